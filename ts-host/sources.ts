// The files of one project, with a twin for each of those that use macros.
import { readFileSync } from "node:fs";
import { isSourceFile } from "../text/file-kinds.js";
import { importsPackage, type Twin } from "../twin/index.js";
import type { Disk } from "./disk.js";

export type Translate = (source: string, filename: string) => Twin | undefined;

export function mayHaveMacros(filename: string, source: string): boolean {
  return isSourceFile(filename) && importsPackage(source);
}

export class Sources {
  readonly twins = new Map<string, Twin>();
  /** The text of each file that imports the package. One with only a `pipe` has no twin, and is expanded all the same. */
  readonly importers = new Map<string, string>();
  readonly disk: Disk;
  readonly #translate: Translate;

  constructor(translate: Translate, disk: Disk) {
    this.disk = disk;
    this.#translate = translate;
  }

  /** The text for TypeScript to see in place of `source`. */
  add(filename: string, source: string): string {
    if (!mayHaveMacros(filename, source)) return source;
    this.importers.set(filename, source);
    const file = this.#translate(source, filename);
    if (file) this.twins.set(filename, file);
    return file?.text ?? source;
  }

  readonly find = (filename: string): Twin | undefined => this.twins.get(filename);

  /** The text that the user's diagnostics are about. */
  textOf(filename: string): string {
    return this.find(filename)?.source ?? this.disk.readFile(filename) ?? readText(filename) ?? "";
  }
}

/** Decodes a file as TypeScript does: by its byte order mark, which is no part of the text. */
export function readText(filename: string): string | undefined {
  let bytes: Buffer;
  try {
    bytes = readFileSync(filename);
  } catch {
    // TypeScript reports a file that it cannot read.
    return undefined;
  }
  const even = (): Buffer => bytes.subarray(2, bytes.length & ~1);
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return even().swap16().toString("utf16le");
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return even().toString("utf16le");
  return bytes.toString("utf8", bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? 3 : 0);
}
