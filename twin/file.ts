// A file as TypeScript gets to see it, and the way between its positions and the user's.
import { firstWhere } from "../text/search.js";
import { isGenerated } from "./marker.js";
import type { Blame, Mapped, Typed } from "./emit/emitter.js";
import type { Renaming } from "./emit/names.js";
import type { Range } from "../text/range.js";

/** Diagnostic codes, in a range that TypeScript does not use. */
export const MACRO_ERROR = 990001;
export const UNREADABLE = 990002;
export const MACRO_WARNING = 990003;

export type { Blame, Typed };

/**
 * - `copy`: the source text itself.
 * - `name`: another spelling of a name of the user's.
 * - `hole`: a read of the constant that holds a step's value. `value`: the declaration of that constant.
 * - `glue`: any other generated text.
 * - `probe`: generated text that exists only to find excess properties.
 * - `aside`: generated text that only informs TypeScript. Its errors are dropped, as any code of the user's in it is checked elsewhere.
 * - `trap`: copies of statements at the end, which exist only for the `traps`.
 */
export type Kind = "copy" | "name" | "hole" | "value" | "glue" | "probe" | "aside" | "trap";

export interface Segment extends Mapped {
  kind: Kind;
  /** `{ x }` is a key and a variable. To rename only the variable to `y`, put `x: ` before it. */
  affix?: { prefixText?: string; suffixText?: string };
}

export interface Fault extends Range {
  code: number;
  message: string;
  fix: string;
}

/** A warning that holds only if TypeScript misses an argument at the twin's offset `at`, or a property of `void`. */
export interface Trap extends Fault {
  at: number;
  signal: "argument" | "property";
}

/** `@ts-ignore` or `@ts-expect-error`. */
export interface Directive extends Range {
  expectsError: boolean;
}

/** Plain data. `start` and `end` are always the source's, and `from` and `to` the twin's. */
export interface Twin {
  source: string;
  text: string;
  /** In the order of `text`, all of which they cover. */
  segments: Segment[];
  /** An outer one comes before those inside it. The same holds for `blames`. */
  typed: Typed[];
  blames: Blame[];
  faults: Fault[];
  warnings: Fault[];
  /** The syntax error that a build stops at. TypeScript mostly reports it too. */
  buildError?: Fault | undefined;
  traps: Trap[];
  directives: Directive[];
  renamings: Renaming[];
  /** The heads of the functions whose `return` statements are generated. */
  returning: Range[];
  /** The names that the macros are imported under. */
  imports: Range[];
}

/** The twin that is the text itself. */
export function untranslated(source: string, faults: Fault[] = []): Twin {
  const segments: Segment[] = [{ kind: "copy", start: 0, end: source.length, from: 0, to: source.length }];
  const none = { typed: [], blames: [], directives: [], renamings: [], returning: [], imports: [], traps: [] };
  return { source, text: source, segments, faults, warnings: [], ...none };
}

export function segmentAt({ segments }: Twin, position: number): Segment {
  return segments[firstWhere(segments, ({ to }) => to > position)] ?? segments.at(-1)!;
}

/** Where an edit at an offset of a segment goes in the source. In any but a `copy`, only the two ends have a place. */
export function offsetInSource({ kind, from, to, start, end }: Segment, offset: number): number | undefined {
  if (offset === to) return end;
  return kind === "copy" || offset === from ? start + offset - from : undefined;
}

/** Every range of the twin has an answer: generated text stands for the form that it was made from. */
export function toSource(file: Twin, from: number, to: number): Range {
  const first = segmentAt(file, from);
  let start = first.kind === "copy" ? first.start + from - first.from : first.start;
  if (to <= from) return { start, end: start };
  const last = segmentAt(file, to - 1);
  let end = last.kind === "copy" ? last.start + to - last.from : last.end;
  if (first !== last) {
    // In `thread(f(), above + 1)`, the twin's `f() + 1` is the source's `above + 1`, and does not start at `f`.
    const { typed } = file;
    const inside = typed.slice(
      firstWhere(typed, (it) => it.from >= from),
      firstWhere(typed, (it) => it.from >= to),
    );
    const forms = inside.filter((it) => it.kind !== "step" && !it.returns && it.to <= to);
    const isPart = (it: Typed): boolean => /[^()]/.test(file.text.slice(from, it.from) + file.text.slice(it.to, to));
    start = forms.find((it) => it.from <= from + 1 && isBracket(file, from, it.from) && isPart(it))?.start ?? start;
    end = forms.find((it) => it.to >= to - 1 && isBracket(file, it.to, to) && isPart(it))?.end ?? end;
  }
  // Pasting can put the end of a range before its start.
  return { start, end: end > start ? end : first.end };
}

/** Whether there is nothing from `from` to `to`, or only a parenthesis that pasting needed. */
function isBracket(file: Twin, from: number, to: number): boolean {
  return from === to || (/[()]/.test(file.text[from]!) && segmentAt(file, from).kind === "glue");
}

/**
 * Where a position of the source is in the twin. Between two pieces, `side` says which is preferred. Macro
 * names and the commas between steps are nowhere.
 */
export function toTwin(file: Twin, position: number, side: "before" | "after"): number | undefined {
  let other: number | undefined;
  for (const { kind, start, end, from, to, affix } of file.segments) {
    if (position < start || position > end || (kind !== "copy" && kind !== "name" && kind !== "hole")) continue;
    // Of the two roles of `{ x }`, the variable is meant.
    if (affix && !isGenerated(file.text.slice(from, to))) continue;
    const found = position === end ? to : Math.min(from + position - start, to - 1);
    if (position !== (side === "before" ? start : end)) return found;
    other ??= found;
  }
  return other;
}
