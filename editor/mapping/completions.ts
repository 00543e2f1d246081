// A completion may replace the code before the cursor with a copy of it, as in `(await promise).name`.
import { toSource, withoutMarkers, type Range, type VirtualFile } from "../../checker/index.js";

const MEMBER = /\??\.\s*[\p{ID_Continue}$]*\s*$/u;

/** What to insert in the source, given what TypeScript would put in a range of the virtual code. Nothing if unknown. */
export function insertionFor(file: VirtualFile, range: Range, text: string): string | undefined {
  const { start, end } = toSource(file, range.start, range.end);
  const [seen, written] = [file.text.slice(range.start, range.end), file.source.slice(start, end)];
  const [copied, own] = [seen.replace(MEMBER, "").trimEnd(), written.replace(MEMBER, "").trimEnd()];
  if (copied === own || !MEMBER.test(seen)) return withoutMarkers(text);
  const at = text.indexOf(`await ${copied}`) + "await ".length;
  if (!own || !text.startsWith(copied, at)) return undefined;
  return text.slice(0, at) + own + withoutMarkers(text.slice(at + copied.length));
}
