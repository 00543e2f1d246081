// Carries positions into the twin, and places back. All are offsets.
import type { Range } from "../../text/range.js";
import { segmentAt, toSource, toTwin, type Kind, type Twin } from "../../twin/index.js";

const WORD = /[\p{ID_Continue}$]/u;
/** Strings, comments, and the escapes of a regular expression, whose brackets count for nothing. */
const OPAQUE = /"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|\\.|\/\/.*|\/\*[^]*?(?:\*\/|$)/g;
const OWN: Kind[] = ["copy", "name"];

export function covers({ start, end }: Range, position: number): boolean {
  return start <= position && position <= end;
}

/** The word that a position is in, or just after. It may be empty. */
export function wordAround(text: string, position: number): Range {
  let [start, end] = [position, position];
  while (WORD.test(text[start - 1] ?? "")) start--;
  while (WORD.test(text[end] ?? "")) end++;
  return { start, end };
}

/** Whether the twin at `from` is the user's own. */
export function isOwn(file: Twin, from: number): boolean {
  return OWN.includes(segmentAt(file, from).kind);
}

/** Where the word at a position is in the twin. A macro's name is nowhere. */
export function wordAt(file: Twin, position: number): number | undefined {
  const word = wordAround(file.source, position);
  const isOnWord = position < word.end;
  const found = toTwin(file, position, isOnWord ? "after" : "before");
  if (found === undefined || word.start === word.end) return found;
  const segment = segmentAt(file, isOnWord ? found : found - 1);
  return OWN.includes(segment.kind) && segment.start <= word.start && word.end <= segment.end ? found : undefined;
}

/** The same for what concerns all uses of a name, which for the import of a macro the twin lacks. */
export function nameAt(file: Twin, position: number): number | undefined {
  return file.imports.some((range) => covers(range, position)) ? undefined : wordAt(file, position);
}

/** Where a cursor is in the twin, if it follows there what it follows in the source. */
export function cursorAt(file: Twin, position: number): number | undefined {
  const found = toTwin(file, position, "before");
  if (!found) return found;
  const segment = segmentAt(file, found - 1);
  return OWN.includes(segment.kind) && segment.start < position && position <= segment.end ? found : undefined;
}

/** Where to ask for a signature. A step is nested in calls that the cursor is not in. */
export function argumentAt(file: Twin, position: number): number | undefined {
  const steps = file.typed.filter((it) => it.kind === "step" && covers(it, position));
  if (steps.length > 0) {
    const typed = file.source.slice(Math.max(...steps.map(({ start }) => start)), position).replace(OPAQUE, "");
    const count = (pattern: RegExp): number => typed.match(pattern)?.length ?? 0;
    if (count(/\(/g) <= count(/\)/g) && !/[\w$](?:<[^>]*|`[^`]*)$/.test(typed.slice(-200))) return undefined;
  }
  return toTwin(file, position, "before");
}

/** The twin that an error at a range of the source is about. */
export function rangeAt(file: Twin, { start, end }: Range): Range | undefined {
  const holes = file.typed.filter(({ kind }) => kind === "hole");
  const from = holes.find((it) => it.start === start)?.from ?? toTwin(file, start, "after");
  const to = holes.find((it) => it.end === end)?.to ?? (end === start ? from : toTwin(file, end, "before"));
  return from === undefined || to === undefined || to < from ? undefined : { start: from, end: to };
}

/** The same for a selection, if the twin has the very text that is selected. */
export function selectionAt(file: Twin, range: Range): Range | undefined {
  const found = rangeAt(file, range);
  const back = found && toSource(file, found.start, found.end);
  return found && back!.end - back!.start === found.end - found.start ? found : undefined;
}

/** The source of a name in the twin, unless that is mere scaffolding. */
export function placeOf(file: Twin, { start, end }: Range): Range | undefined {
  return [...OWN, "hole", "value"].includes(segmentAt(file, start).kind) ? toSource(file, start, end) : undefined;
}

/** A hint goes with the text before it: a parameter's name with the bracket or comma, any other with its subject. */
export function hintAt(file: Twin, position: number): number | undefined {
  return isOwn(file, position - 1) ? toSource(file, position - 1, position).end : undefined;
}

/** A step may be copied to several holes, and is then found as often. */
export function unique<Item>(items: Item[], key: (item: Item) => unknown = JSON.stringify): Item[] {
  return [...new Map(items.map((item) => [key(item), item])).values()];
}
