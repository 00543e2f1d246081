import { thread, above, tap } from "above-below";

class Model {
  n = $state(2);
  read = $derived(thread(this.n + 1, () => above));
}

function run(): string {
  let n = $state(2);
  const read = $derived(thread(n + 1, () => above));
  const double = $derived(n * 2);
  const [model, first] = [new Model(), read];
  const firstOfModel = model.read;
  model.n++;
  const before = thread(double, tap(n++), above);
  return [read(), first(), model.read(), firstOfModel(), before].join(" ");
}

export const outcome = run();
