// The file system as TypeScript is to see it: with declaration files that were made in memory, and watched over.
import { existsSync, realpathSync } from "node:fs";
import { basename, dirname, join } from "node:path";

/** Each question has the answer `undefined` where the real file system is to be asked. */
export class Disk {
  readonly #files = new Map<string, string>();
  readonly #folders = new Set<string>();
  /** The last parts of all those paths, which spare most questions a search for links. */
  readonly #names = new Set<string>();
  readonly #onLook: ((path: string) => void) | undefined;

  /** `onLook` hears of each path just before TypeScript reads it or asks whether it exists. */
  constructor(onLook?: (path: string) => void) {
    this.#onLook = onLook;
  }

  /** Whether TypeScript may as well go straight to the real one. */
  get isPlain(): boolean {
    return this.#files.size === 0 && !this.#onLook;
  }

  add({ fileName, text }: { fileName: string; text: string }): void {
    let path = realPath(fileName);
    this.#files.set(path, text.replace(/^\ufeff/, ""));
    for (; dirname(path) !== path; path = dirname(path)) {
      this.#names.add(basename(path));
      this.#folders.add(dirname(path));
    }
  }

  readonly readFile = (path: string): string | undefined => this.#files.get(this.#locate(path));
  readonly fileExists = (path: string): true | undefined => this.#files.has(this.#locate(path)) || undefined;
  readonly directoryExists = (path: string): true | undefined => this.#folders.has(this.#locate(path)) || undefined;

  /** A workspace's package is reached through a link, also to files that are not there. */
  readonly realpath = (path: string): string | undefined => {
    const real = this.#locate(path);
    return this.#files.has(real) ? real : undefined;
  };

  #locate(path: string): string {
    this.#onLook?.(path);
    return this.#names.has(basename(path)) ? realPath(path) : "";
  }
}

/** Follows the links in as much of the path as exists. */
function realPath(path: string): string {
  if (existsSync(path)) return withSlashes(realpathSync(path));
  return dirname(path) === path ? path : withSlashes(join(realPath(dirname(path)), basename(path)));
}

export function withSlashes(path: string): string {
  return process.platform === "win32" ? path.replaceAll("\\", "/") : path;
}
