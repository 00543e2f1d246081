import gallery from "../gallery.md";
import type { Language, Program } from "../model.js";
import { byId, prose } from "./dom.js";
import { drafts } from "./store.js";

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

export function isEdit({ language, source }: Program, example: Example): boolean {
  return language !== example.language || source !== example.source;
}

interface Listener {
  /** Without an example, the choice is the program from a link. */
  onChoose(example: Example | undefined): void;
  onReset(example: Example): void;
}

export function createGallery({ onChoose, onReset }: Listener) {
  const select = byId<HTMLSelectElement>("example");
  const reset = byId("reset");
  const shared = new Option("Program from a link");
  const options = EXAMPLES.map((example) => new Option(labelOf(example, !!drafts.get(example.name)), example.name));
  const buttons = [
    [byId("previous"), -1],
    [byId("next"), 1],
  ] as const;
  /** The program from a link is at -1. */
  let current = 0;

  const exists = (index: number): boolean => (index === -1 ? shared.isConnected : index in EXAMPLES);
  function choose(index: number): void {
    if (exists(index)) onChoose(EXAMPLES[index]);
  }
  select.onchange = () => choose(EXAMPLES.findIndex(({ name }) => name === select.value));
  for (const [button, offset] of buttons) button.onclick = () => choose(current + offset);
  reset.onclick = () => {
    // Reset is about to be hidden, and Undo takes it back.
    byId("undo").focus();
    onReset(EXAMPLES[current]!);
  };
  select.append(...options);

  return {
    /** Without an example, the program came from a link. */
    show(example: Example | undefined) {
      current = example ? EXAMPLES.indexOf(example) : -1;
      if (!example) select.prepend(shared);
      (options[current] ?? shared).selected = true;
      // A button that is really disabled would drop the keyboard's focus.
      for (const [button, offset] of buttons) button.ariaDisabled = String(!exists(current + offset));
      byId("lesson").replaceChildren(...prose(example?.lesson ?? FROM_LINK));
      byId("lesson").classList.toggle("caution", !example);
    },
    markEdited(example: Example | undefined, isEdited: boolean) {
      reset.hidden = !isEdited;
      if (example) options[EXAMPLES.indexOf(example)]!.text = labelOf(example, isEdited);
    },
  };
}

function labelOf(example: Example, isEdited: boolean): string {
  return `${EXAMPLES.indexOf(example) + 1}. ${example.title}${isEdited ? " (edited)" : ""}`;
}
