// Shows each component in a section named after its file, with a prop that the button beside it changes.
import { createApp, h, reactive } from "vue";
import { mountSvelte } from "./mount.svelte.js";

function mountVue(component, target, initial) {
  const props = reactive(initial);
  createApp(() => h(component, props)).mount(target);
  return props;
}

const components = import.meta.glob(["./vue/*.vue", "./svelte/*.svelte"], { eager: true, import: "default" });
for (const [file, component] of Object.entries(components)) {
  const section = document.body.appendChild(document.createElement("section"));
  section.dataset.file = file.slice(2);
  section.innerHTML = `<div></div><button class="prop">Prop</button>`;
  const props = (file.endsWith(".vue") ? mountVue : mountSvelte)(component, section.firstChild, { value: " old " });
  section.lastChild.onclick = () => (props.value = " new ");
}
