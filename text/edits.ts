// Changes to a text, as ranges and what replaces them.
import type { Range } from "./range.js";

export interface TextEdit extends Range {
  text: string;
}

export function inOrder(edits: readonly TextEdit[]): TextEdit[] {
  return edits.toSorted((a, b) => a.start - b.start || a.end - b.end);
}

/** Insertions at one place keep their order. */
export function applyEdits(source: string, edits: readonly TextEdit[]): string {
  let result = "";
  let done = 0;
  for (const { start, end, text } of inOrder(edits)) {
    result += source.slice(done, start) + text;
    done = end;
  }
  return result + source.slice(done);
}
