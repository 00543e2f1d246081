// The files as they will be. The packages of a workspace share one set, so a file that they share is edited once.
import { isUtf8 } from "node:buffer";
import { existsSync, readFileSync, realpathSync, statSync } from "node:fs";
import { relative } from "node:path";
import { Unsafe } from "./edit/source.js";

export interface Change {
  /** From the folder in which the command works, with slashes. */
  file: string;
  /** `undefined` for a new file. */
  before: string | undefined;
  /** `undefined` for a file that is deleted. */
  after: string | undefined;
}

export function pathFrom(folder: string, path: string): string {
  return relative(folder, path).replaceAll("\\", "/");
}

/** Two links to one file have one draft. */
const keyOf = (path: string) => (existsSync(path) ? realpathSync(path) : path);

function readText(path: string): string {
  let bytes;
  try {
    bytes = readFileSync(path);
  } catch (error) {
    throw new Unsafe(`it cannot be read (${(error as NodeJS.ErrnoException).code})`);
  }
  if (!isUtf8(bytes) || bytes.includes(0)) throw new Unsafe("it is not in UTF-8");
  return bytes.toString();
}

/** Its paths are absolute. */
export class Drafts {
  readonly #changes: Map<string, Change>;

  /** With `start`, it is a copy to try edits on. */
  constructor(
    readonly root: string,
    start?: Drafts,
  ) {
    this.#changes = new Map(start ? start.#changes : []);
  }

  get changes(): Change[] {
    return [...this.#changes.values()].filter(({ before, after }) => before !== after);
  }

  isChanged(path: string): boolean {
    return this.#changes.has(keyOf(path));
  }

  has(path: string): boolean {
    const change = this.#changes.get(keyOf(path));
    return change ? change.after !== undefined : existsSync(path) && statSync(path).isFile();
  }

  /** A byte-order mark is kept as a character. */
  read(path: string): string {
    const change = this.#changes.get(keyOf(path));
    if (change && change.after === undefined) throw new Unsafe("it is deleted");
    return change?.after ?? readText(path);
  }

  set(path: string, after: string | undefined): void {
    const { file, before } = this.#changes.get(keyOf(path)) ?? {
      file: pathFrom(this.root, path),
      before: this.has(path) ? readText(path) : undefined,
    };
    this.#changes.set(keyOf(path), { file, before, after });
  }
}
