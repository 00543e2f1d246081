// The address is the only place where a program is kept. So a reload or the Back button brings edits back, and brings
// them back as a link, which does not run by itself.
import type { Program } from "../model.js";
import { decodeLink, encodeLink, LinkError } from "../share-link.js";
import { EXAMPLES, type Example } from "./gallery.js";

const EXAMPLE = "example.";
const SAVE_DELAY = 400;

interface Listener {
  onExample(example: Example): void;
  onLink(program: Program): void;
  onRefusal(message: string): void;
}

export function createAddress({ onExample, onLink, onRefusal }: Listener) {
  let unsaved: Program | undefined;
  let timer: number | undefined;
  let saving = Promise.resolve();

  /** Opens what the address names. */
  async function open(): Promise<void> {
    unsaved = undefined;
    const { hash } = location;
    try {
      if (hash === "" || hash.startsWith(`#${EXAMPLE}`)) return onExample(exampleAt(hash));
      const program = await decodeLink(hash.slice(1));
      if (location.hash === hash) onLink(program);
    } catch (error) {
      if (!(error instanceof LinkError)) throw error;
      if (location.hash === hash) onRefusal(error.message);
    }
  }

  async function write(): Promise<void> {
    const { hash } = location;
    const program = unsaved;
    if (!program) return;
    unsaved = undefined;
    // For a program that is too large, no link is better than a link to an older one.
    const fragment = await encodeLink(program).catch(() => "");
    if (location.hash === hash) history.replaceState(null, "", `#${fragment}`);
  }

  function save(): Promise<void> {
    return (saving = saving.then(write).catch(console.error));
  }

  addEventListener("hashchange", open);
  return {
    open,
    async goTo(example: Example) {
      await save();
      const hash = `#${EXAMPLE}${example.name}`;
      if (location.hash !== hash) history.pushState(null, "", hash);
      await open();
    },
    /** Writes an edited program to the address, once typing pauses. */
    remember(program: Program) {
      unsaved = program;
      clearTimeout(timer);
      timer = window.setTimeout(save, SAVE_DELAY);
    },
  };
}

function exampleAt(hash: string): Example {
  const example = hash ? EXAMPLES.find(({ name }) => hash === `#${EXAMPLE}${name}`) : EXAMPLES[0];
  if (!example) throw new LinkError("This link names an example that is not in the gallery.");
  return example;
}
