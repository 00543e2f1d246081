import { mount } from "svelte";

export function mountSvelte(component, target, initial) {
  const props = $state(initial);
  mount(component, { target, props });
  return props;
}
