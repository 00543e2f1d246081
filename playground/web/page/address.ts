// Keeps the program in the tab's history, so that a reload or Back brings it back, and a link to it in the address.
import { toProgram, type Program } from "../model.js";
import { decodeLink, encodeLink, LinkError } from "../share-link.js";
import { EXAMPLES, isEdit, type Example } from "./gallery.js";
import { drafts, unsaved } from "./store.js";

const EXAMPLE = "#example.";
/** Browsers refuse a page that changes its history on every key. */
const SAVE_DELAY = 400;

/** What is in the editor: an example, edited or not, or else a program from a link. */
export interface Work {
  program: Program;
  example: Example | undefined;
}

/** The state of a history entry. Unlike a link, it can hold a program of any size. */
interface Entry {
  id: string;
  /** The entry counts only under the fragment that it was written with. */
  hash: string;
  example: string | undefined;
  program?: Program;
}

interface Listener {
  onOpen(work: Work): void;
  onRefusal(message: string): void;
}

export function createAddress({ onOpen, onRefusal }: Listener) {
  let pending: { id: string; work: Work } | undefined;
  let timer: number | undefined;
  let saving = Promise.resolve();

  /** Opens what the history entry holds, or else what the address names. */
  async function open(): Promise<void> {
    const { hash } = location;
    try {
      const work = restore() ?? (hash === "" || hash.startsWith(EXAMPLE) ? exampleAt(hash) : await linkAt(hash));
      if (location.hash !== hash) return;
      onOpen(work);
      if (currentEntry() || (work.example && isEdit(work.program, work.example))) remember(work);
    } catch (error) {
      if (!(error instanceof LinkError)) throw error;
      if (location.hash === hash) onRefusal(error.message);
    }
  }

  /** Stores the program at once, and writes it to the history when typing pauses. */
  function remember(work: Work): void {
    let entry = currentEntry();
    if (!entry) history.replaceState((entry = newEntry(work, location.hash)), "");
    unsaved.set(entry.id, work.program);
    pending = { id: entry.id, work };
    clearTimeout(timer);
    timer = window.setTimeout(save, SAVE_DELAY);
  }

  async function write(): Promise<void> {
    const job = pending;
    if (!job) return;
    const { program, example } = job.work;
    const isOwn = !example || isEdit(program, example);
    // For a program that is too large, no link is better than a link to an older one.
    const hash = isOwn
      ? await encodeLink(program).then(
          (link) => `#${link}`,
          () => "",
        )
      : EXAMPLE + example.name;
    if (pending !== job || currentEntry()?.id !== job.id) return;
    const entry: Entry = { id: job.id, hash, example: example?.name, program: isOwn ? program : undefined };
    history.replaceState(entry, "", hash || "#");
    unsaved.set(job.id, undefined);
    pending = undefined;
  }

  function save(): Promise<void> {
    return (saving = saving.then(write).catch(console.error));
  }

  addEventListener("popstate", open);
  return {
    open,
    remember,
    async goToExample({ name }: Example) {
      await save();
      if (location.hash !== EXAMPLE + name) history.pushState(null, "", EXAMPLE + name);
      await open();
    },
    async goToLinked(program: Program) {
      await save();
      history.pushState({ ...newEntry({ program, example: undefined }, ""), program }, "", "#");
      await open();
    },
  };
}

function newEntry({ example }: Work, hash: string): Entry {
  return { id: Math.random().toString(36).slice(2), hash, example: example?.name };
}

function currentEntry(): Entry | undefined {
  const entry = history.state as Entry | null;
  return entry?.hash === location.hash ? entry : undefined;
}

function restore(): Work | undefined {
  const entry = currentEntry();
  const program = entry && (unsaved.get(entry.id) ?? toProgram(entry.program));
  return program && { program, example: EXAMPLES.find(({ name }) => name === entry.example) };
}

function exampleAt(hash: string): Work {
  const example = hash ? EXAMPLES.find(({ name }) => hash === EXAMPLE + name) : EXAMPLES[0];
  if (!example) throw new LinkError("This link names an example that is not in the gallery.");
  return latestOf(example);
}

export function latestOf(example: Example): Work {
  return { program: drafts.get(example.name) ?? { language: example.language, source: example.source }, example };
}

async function linkAt(hash: string): Promise<Work> {
  return { program: await decodeLink(hash.slice(1)), example: undefined };
}
