// Reads a file so that it can be written back with the same bytes wherever its text is the same.
import { isUtf8 } from "node:buffer";
import { shownPath, sourceError } from "../../host/source-error.js";
import { encodingOf } from "../../host/source-file.js";

export interface Decoded {
  /** The byte-order mark, or nothing. */
  mark: string;
  /** What follows it, with the line ends as they are. */
  text: string;
  encode(text: string): Buffer;
}

export function decodeExactly(bytes: Buffer, file: string): Decoded {
  const found = encodingOf(bytes);
  if (found === "UTF-32" || (found !== "UTF-8" && bytes.length % 2 === 1)) {
    const reason = found === "UTF-32" ? "in UTF-32" : `not valid ${found}`;
    throw sourceError(`Cannot read ${shownPath(file)}: it is ${reason}. Save it as UTF-8.`);
  }
  // Latin-1 carries the bytes of any old code page through unchanged.
  const encoding = found !== "UTF-8" ? "utf16le" : isUtf8(bytes) ? "utf8" : "latin1";
  const ordered = (buffer: Buffer) => (found === "UTF-16BE" ? Buffer.from(buffer).swap16() : buffer);
  const all = ordered(bytes).toString(encoding);
  const mark = (encoding === "latin1" ? /^\xef\xbb\xbf/ : /^\ufeff/).exec(all)?.[0] ?? "";
  return { mark, text: all.slice(mark.length), encode: (text) => ordered(Buffer.from(mark + text, encoding)) };
}
