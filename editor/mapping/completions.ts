// A completion may replace the code before the cursor with a copy of it, as in `(await promise).name`.
import type { Range } from "../../text/range.js";
import { toSource, withoutMarkers, type Twin } from "../../twin/index.js";
import { separated } from "./semicolons.js";

const AWAIT = /^;?\(await /;
const MEMBER = /\??\.\s*[\p{ID_Continue}$]*\s*$/u;

/** What to insert in the source, given what TypeScript would put in a range of the twin. Nothing if unknown. */
export function insertionFor(file: Twin, filename: string, range: Range, text: string): string | undefined {
  const [head] = AWAIT.exec(text) ?? [];
  if (!head) return withoutMarkers(text);
  const { start, end } = toSource(file, range.start, range.end);
  const [seen, written] = [file.text.slice(range.start, range.end), file.source.slice(start, end)];
  const [copied, own] = [seen.replace(MEMBER, "").trimEnd(), written.replace(MEMBER, "").trimEnd()];
  if (copied === own) return separated(file, filename, start, withoutMarkers(text));
  if (!own || !text.startsWith(`${copied})`, head.length)) return undefined;
  return separated(file, filename, start, head + own + withoutMarkers(text.slice(head.length + copied.length)));
}
