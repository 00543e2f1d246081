import { applyEdits } from "../../text/edits.js";
import { Lines } from "../../text/lines.js";
import { withCompileErrors, type Options } from "../source-file.js";
import { followDirectives } from "./directives.js";
import type { Doubt } from "./doubts.js";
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
  /** The places where types may not have survived, or that need a look for another reason. */
  notes: Note[];
}

const MESSAGES: Record<Doubt["kind"], string> = {
  context: "This value may have taken its type from where it was used, and so need a written one.",
  narrowing: "This value is now in a variable, which no longer shares its narrowing with the code that it came from.",
  circle: "This value is now in a variable that a loop feeds back into, and so may need a written type.",
  ending: "This function may end without a value, and so need a `return undefined` under `noImplicitReturns`.",
  idle: "This step has no effect, and TypeScript refuses it before a comma.",
  fragile: "This value is now assigned to a `let`, where it may have a wider type than it had.",
  captured: "This variable is assigned in an expression and read in a closure, so it may need a written type.",
  result: "This result is assigned to a variable, which may need a written type.",
  excess: "This object is now an argument, where TypeScript refuses a property that the function does not name.",
  wrapped: "This function is now inside an expression, where a JSDoc comment before that does not type it.",
  pipe: "This call stays, since its steps take their types from it.",
  directive: "The code that this comment was about may have moved to another line.",
  debug: "This was a `thread.debug`, and still prints its steps.",
};

/** Rewrites the macros as plain code. Throws a `CompileError` for a fault in the source. */
export function ejectSource(source: string, options: Options): Ejected {
  const plain = withCompileErrors(source, options, () => plainCode(source, options));
  if (!plain) return { code: source, forms: 0, notes: [] };
  const code = applyEdits(plain.code, followDirectives(plain, options));
  const lines = new Lines(code);
  const notes = plain.doubts.map(({ kind, at }) => {
    const offset = placeOf(plain, at);
    const { line, character } = lines.at(offset);
    return { line: line + 1, column: character + 1, message: MESSAGES[kind] };
  });
  return { code, forms: plain.forms, notes: notes.sort((a, b) => a.line - b.line || a.column - b.column) };
}

/** Where the first text that was copied from `at` or after it has gone. */
function placeOf({ spans }: PlainCode, at: number): number {
  const [nearest] = spans.filter(({ kind, end }) => kind === "copy" && end > at).sort((a, b) => a.start - b.start);
  return nearest ? nearest.from + Math.max(0, at - nearest.start) : 0;
}
