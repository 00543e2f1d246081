// The closed files of the loaded projects, as they are on the disk.
import { readFileSync, watch, type FSWatcher } from "node:fs";
import { dirname } from "node:path";
import { encodingOf } from "../../../host/source-file.js";
import { isSourceFile, SCRIPT_NAME } from "../../../text/file-kinds.js";
import { importsPackage } from "../../../twin/index.js";
import { mayBeGlobal } from "./demands.js";
import type * as Surfaces from "./surface.js";

interface Facts {
  hasMacros: boolean;
  isGlobal: boolean;
  surface?: { value: Surfaces.Surface | undefined };
}

export class Files {
  readonly #facts = new Map<string, Facts>();
  readonly #watchers = new Map<string, FSWatcher>();

  /** Some editors report no changes, so the folder of each file that is read is watched. */
  constructor(private readonly onChange: (path: string, isKnown: boolean) => void) {}

  text(path: string): string {
    const folder = dirname(path);
    if (!this.#watchers.has(folder)) this.#watch(folder);
    try {
      const bytes = readFileSync(path);
      return new TextDecoder(encodingOf(bytes)).decode(bytes);
    } catch {
      // TypeScript reports a file that it cannot read.
      return "";
    }
  }

  facts(path: string): Facts {
    if (!this.#facts.has(path)) {
      const text = this.text(path);
      this.#facts.set(path, { hasMacros: isSourceFile(path) && importsPackage(text), isGlobal: mayBeGlobal(text) });
    }
    return this.#facts.get(path)!;
  }

  surface(path: string): Surfaces.Surface | undefined {
    // Loaded here, since it brings in Babel's parser.
    const { Surface } = module.require("./surface.js") as typeof Surfaces;
    return (this.facts(path).surface ??= { value: Surface.of(this.text(path), path) }).value;
  }

  /** Gives the files that were known at or under a path. */
  forget(path: string): string[] {
    const known = this.#facts.has(path) ? [path] : [...this.#facts.keys()].filter((it) => it.startsWith(`${path}/`));
    for (const file of known) this.#facts.delete(file);
    // A folder that is made again is another folder.
    for (const [folder, watcher] of this.#watchers) {
      if (!`${folder}/`.startsWith(`${path}/`)) continue;
      watcher.close();
      this.#watchers.delete(folder);
    }
    return known;
  }

  #watch(folder: string): void {
    try {
      const watcher = watch(folder, { persistent: false }, (_, name) => {
        const path = `${folder}/${name}`;
        if (SCRIPT_NAME.test(path) || this.#watchers.has(path)) this.onChange(path, this.#facts.has(path));
      });
      watcher.on("error", () => {});
      this.#watchers.set(folder, watcher);
    } catch {
      // The editor's reports will have to do.
    }
  }
}
