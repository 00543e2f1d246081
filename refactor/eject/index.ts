import { applyEdits } from "../../text/edits.js";
import { Lines } from "../../text/lines.js";
import { firstWhere } from "../../text/search.js";
import { Shifts } from "../shifts.js";
import { withCompileErrors, type Options } from "../source-file.js";
import { followDirectives } from "./directives.js";
import { withoutEmptyImports } from "./empty-imports.js";
import { plainCode, type PlainCode } from "./plain-code.js";

export interface Note {
  /** Both count from 1, in the new text. */
  line: number;
  column: number;
  message: string;
}

export interface Ejected {
  code: string;
  /** How many threads, defines and pipes it expanded. */
  forms: number;
  /** The places that need a look. */
  notes: Note[];
}

const DEBUG = "This was a `thread.debug`, and still prints its steps.";
const PIPE = "This call stays, since its steps may take their types from it.";

/**
 * Rewrites the macros as plain code, in the form that keeps most types. No pipe stays if the caller `checksTypes`
 * afterwards. Throws a `CompileError` for a fault in the source.
 */
export function ejectSource(text: string, options: Options, checksTypes = false): Ejected {
  const source = withoutEmptyImports(text, options);
  const steering = checksTypes ? { stayingPipes: new Set<number>() } : {};
  const plain = withCompileErrors(source, options, () => plainCode(source, options, steering));
  if (!plain) return { code: source, forms: 0, notes: [] };
  const edits = followDirectives(plain, options);
  const code = applyEdits(plain.code, edits);
  return { code, forms: plain.forms, notes: notesOf(code, plain, new Shifts(edits)) };
}

/** `shifts` lead from the expansion to `code`, in which the `others` have their places. */
export function notesOf(
  code: string,
  { spans, debugs, pipes }: PlainCode,
  shifts: Shifts,
  others: { at: number | undefined; message: string }[] = [],
): Note[] {
  const own = [
    ...debugs.map((at) => ({ at, message: DEBUG })),
    ...pipes.flatMap(({ start, stays }) => (stays ? { at: start, message: PIPE } : [])),
  ];
  const copies = own.length > 0 ? spans.filter(({ kind }) => kind === "copy").sort((a, b) => a.end - b.end) : [];
  // A note goes to the first text that was copied from its place or after it.
  const placed = own.map(({ at, message }) => {
    const nearest = copies[firstWhere(copies, ({ end }) => end > at)];
    return { at: nearest && shifts.forth(nearest.from + Math.max(0, at - nearest.start)), message };
  });
  const lines = new Lines(code);
  return [...placed, ...others]
    .map(({ at = 0, message }) => ({ line: lines.at(at).line + 1, column: lines.at(at).character + 1, message }))
    .sort((a, b) => a.line - b.line || a.column - b.column);
}
