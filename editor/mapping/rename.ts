// Turns TypeScript's rename in a twin into one in the user's text, or refuses.
import type { TextEdit } from "../../text/edits.js";
import { segmentAt, toSource, withoutMarkers, type Twin } from "../../twin/index.js";
import { isWhole } from "./edits.js";
import { isOwn, wordAround } from "./positions.js";

export const RENAME_REFUSAL =
  "A file that has this name has an error in its syntax or its macros, or a `case` that may mean two variables by it. Fix that first.";

/** Gives nothing if the twin may lack a use of the name, or bind one wrongly. */
export function mapRename(file: Twin, edits: TextEdit[], name: string): TextEdit[] | undefined {
  if (!isWhole(file) || meansTwo(file, edits)) return undefined;
  const mapped = new Map<number, TextEdit>();
  for (const edit of edits.filter(({ start }) => isOwn(file, start))) {
    const { prefixText = "", suffixText = "" } = segmentAt(file, edit.start).affix ?? {};
    const range = toSource(file, edit.start, edit.end);
    const text = prefixText || suffixText ? prefixText + name + suffixText : withoutMarkers(edit.text);
    // Where both roles of a word are renamed, as in `{ x }`, it stays one word.
    mapped.set(range.start, { ...range, text: (mapped.get(range.start)?.text ?? text) === text ? text : name });
  }
  return [...mapped.values()];
}

/** Past a `define` that a `case` falls through, one word stands for the old variable and for the new. */
function meansTwo(file: Twin, edits: TextEdit[]): boolean {
  const renamed = new Map(
    edits.map(({ start, end }) => [toSource(file, start, end).start, file.text.slice(start, end)]),
  );
  return file.segments.some(({ kind, start, from, affix }) => {
    if ((kind !== "name" && kind !== "copy") || affix || !renamed.has(start)) return false;
    const [word, other] = [renamed.get(start)!, file.text.slice(from, wordAround(file.text, from).end)];
    return other !== word && withoutMarkers(other) === withoutMarkers(word);
  });
}

/** In a file with such an error a hole may have no type, and then TypeScript finds none of its properties. */
export function mayHideUse(file: Twin | undefined, word: string): boolean {
  const property = new RegExp(`[.{,]\\s*${word.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&")}(?![\\w$])`);
  return !isWhole(file) && property.test(file!.source);
}
