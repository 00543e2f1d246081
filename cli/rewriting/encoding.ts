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
  if (encoding === "latin1" && all.includes("\\u")) return keepingEscapes(mark, all.slice(mark.length));
  return { mark, text: all.slice(mark.length), encode: (text) => ordered(Buffer.from(mark + text, encoding)) };
}

/** Letters that stand in for the bytes from 0x80 on. */
const STAND_INS = 0x3400;

/**
 * The compiler spells a name such as `caf\u00e9` out when it renames it, and in such a file that would be a stray byte.
 * So the file's own bytes are told apart from it, and it is escaped again.
 */
function keepingEscapes(mark: string, text: string): Decoded {
  const restore = (letter: string): string => {
    const code = letter.codePointAt(0)!;
    if (code >= STAND_INS + 0x80 && code <= STAND_INS + 0xff) return String.fromCharCode(code - STAND_INS);
    return code > 0xffff ? `\\u{${code.toString(16)}}` : `\\u${code.toString(16).padStart(4, "0")}`;
  };
  return {
    mark,
    // 0xa0 is a space.
    text: text.replace(/[\x80-\x9f\xa1-\xff]/g, (byte) => String.fromCharCode(STAND_INS + byte.charCodeAt(0))),
    encode: (code) => Buffer.from(mark + code.replace(/[^\0-\x7f\xa0]/gu, restore), "latin1"),
  };
}
