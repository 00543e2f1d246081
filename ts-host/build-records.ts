// A `.tsbuildinfo` says that outputs are up to date, but not who wrote them, and those of plain `tsc` throw when run.
// So each build records what it left, and build information counts only while all of that is still there.
import { createHash } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { Cache } from "../host/cache.js";
import { foldersFrom } from "../host/packages.js";

/** The hash of each file, by its path. */
export type Hashes = Record<string, string>;

export function hashOf(contents: string | Buffer): string {
  return createHash("sha1").update(contents).digest("base64");
}

/** Empty for a file that cannot be read. */
export function hashOfFile(path: string): string {
  try {
    return hashOf(readFileSync(path));
  } catch {
    return "";
  }
}

export function firstChanged(files: Hashes): string | undefined {
  return Object.keys(files).find((path) => hashOfFile(path) !== files[path]);
}

/** The records are in the cache, so that the outputs can be just those of `tsc`. */
export class BuildRecords<Kept extends { outputs: Hashes }> {
  readonly #caches = new Map<string, Cache>();

  /** What was kept when the build information got its present contents. */
  find(buildInfo: string): Kept | undefined {
    return this.#entry(buildInfo).value;
  }

  keep(buildInfo: string, record: Kept): void {
    this.#entry(buildInfo).keep(record);
  }

  #entry(buildInfo: string) {
    const owner = foldersFrom(dirname(buildInfo)).find((it) => existsSync(join(it, "node_modules"))) ?? process.cwd();
    if (!this.#caches.has(owner)) this.#caches.set(owner, new Cache("built", owner));
    return this.#caches.get(owner)!.find<Kept>(resolve(buildInfo), hashOfFile(buildInfo));
  }
}
