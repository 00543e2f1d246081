import gallery from "../gallery.md";
import type { Language, Program } from "../model.js";
import { byId, prose } from "./dom.js";

export interface Example extends Program {
  name: string;
  title: string;
  lesson: string;
}

const SECTION = /^## (.+)\n\n<!-- (.+) -->\n\n(.+)\n\n```(\w+)\n([^]*?)^```/gm;

export const EXAMPLES: Example[] = Array.from(
  gallery.replaceAll("\r", "").matchAll(SECTION),
  ([, title, name, lesson, language, source]) => ({
    title: title!,
    name: name!,
    lesson: lesson!,
    language: language as Language,
    source: source!,
  }),
);

const FROM_LINK = "This program came from a link, so it does not run by itself. Read it, and then press Run.";

export function createGallery(onChoose: (example: Example) => void) {
  const select = byId<HTMLSelectElement>("example");
  const reset = byId("reset");
  const shared = new Option("Program from a link");
  const options = EXAMPLES.map(({ name, title }, index) => new Option(`${index + 1}. ${title}`, name));
  const buttons = [
    [byId("previous"), -1],
    [byId("next"), 1],
  ] as const;
  let current = 0;

  function choose(index: number): void {
    const example = EXAMPLES[index];
    if (example) onChoose(example);
  }
  select.onchange = () => choose(EXAMPLES.findIndex(({ name }) => name === select.value));
  for (const [button, offset] of buttons) button.onclick = () => choose(current + offset);
  reset.onclick = () => {
    byId("language").focus();
    choose(current);
  };
  select.append(...options);

  return {
    /** Without an example, the program came from a link. */
    show(example: Example | undefined) {
      current = example ? EXAMPLES.indexOf(example) : -1;
      if (example) shared.remove();
      else select.prepend(shared);
      (options[current] ?? shared).selected = true;
      // A button that is really disabled would drop the keyboard's focus.
      for (const [button, offset] of buttons) button.ariaDisabled = String(!EXAMPLES[current + offset]);
      reset.hidden = true;
      byId("lesson").replaceChildren(...prose(example?.lesson ?? FROM_LINK));
      byId("lesson").classList.toggle("caution", !example);
    },
    markEdited() {
      reset.hidden = current < 0;
    },
  };
}
