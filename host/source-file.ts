// The one place where bytes become source text.
import { isUtf8 } from "node:buffer";
import { readFileSync } from "node:fs";
import { getSystemErrorMap } from "node:util";
import { shownPath, sourceError } from "./source-error.js";

export function readBytes(file: string): Buffer {
  try {
    return readFileSync(file);
  } catch (error) {
    const { code, errno = 0, message } = error as NodeJS.ErrnoException;
    const reason = code === "EISDIR" ? "it is a directory" : (getSystemErrorMap().get(errno)?.[1] ?? message);
    throw sourceError(`Cannot read ${shownPath(file)}: ${reason}.`);
  }
}

/** Without a byte-order mark, a program's first character is ASCII, so its zero bytes tell the encoding. */
export function encodingOf(bytes: Buffer): "UTF-8" | "UTF-16LE" | "UTF-16BE" | "UTF-32" {
  const start = bytes.toString("hex", 0, 4);
  if (/^(?:(?:fffe|..00)0000|0000(?:feff|00..))/.test(start)) return "UTF-32";
  if (/^(?:fffe|..00)/.test(start)) return "UTF-16LE";
  return /^(?:feff|00..)/.test(start) ? "UTF-16BE" : "UTF-8";
}

/** Drops the byte-order mark, and ends every line with `\n`, as JavaScript itself does inside a template literal. */
export function decode(bytes: Buffer, file: string): string {
  return decodeExactly(bytes, file).replace(/\r\n?/g, "\n");
}

/** Drops only the byte-order mark. */
export function decodeExactly(bytes: Buffer, file: string): string {
  const refuse = (reason: string) => sourceError(`Cannot read ${shownPath(file)}: ${reason}. Save it as UTF-8.`);
  const encoding = encodingOf(bytes);
  if (encoding === "UTF-32") throw refuse("it is in UTF-32");
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    throw refuse(`${encoding === "UTF-8" ? `line ${firstInvalidLine(bytes)}` : "it"} is not valid ${encoding}`);
  }
}

function firstInvalidLine(bytes: Buffer): number {
  const lines = bytes.toString("latin1").split(/\r\n?|\n/);
  return lines.findIndex((line) => !isUtf8(Buffer.from(line, "latin1"))) + 1;
}
