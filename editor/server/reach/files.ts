// The closed files of the loaded projects, as they are on the disk.
import { readFileSync } from "node:fs";
import { encodingOf } from "../../../host/source-file.js";
import { isSourceFile } from "../../../text/file-kinds.js";
import { importsPackage } from "../../../twin/index.js";
import type { Watcher } from "../watcher.js";
import { mayBeGlobal } from "./demands.js";
import type * as Surfaces from "./surface.js";

interface Facts {
  hasMacros: boolean;
  isGlobal: boolean;
  surface?: { value: Surfaces.Surface | undefined };
}

export class Files {
  readonly #facts = new Map<string, Facts>();

  constructor(private readonly watcher: Watcher) {}

  text(path: string): string {
    this.watcher.add(path);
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
    return known;
  }
}
