// What a project's configuration says about the files in a folder.
import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { parseTsconfig } from "get-tsconfig";
import type { Options } from "../../refactor/index.js";

type Found = Omit<Options, "filename">;

export class Settings {
  readonly #known = new Map<string, Found>();

  /** The nearest package.json counts, and any tsconfig.json or jsconfig.json that asks for `checkJs`. */
  of(folder: string): Found {
    let found = this.#known.get(folder);
    if (found) return found;
    const outer = folder === dirname(folder) ? { commonJs: true } : this.of(dirname(folder));
    const manifest = join(folder, "package.json");
    found = {
      commonJs: existsSync(manifest) ? typeIn(manifest) !== "module" : outer.commonJs,
      checkJs: outer.checkJs || ["tsconfig.json", "jsconfig.json"].some((name) => checksJs(join(folder, name))),
    };
    this.#known.set(folder, found);
    return found;
  }
}

function typeIn(manifest: string): unknown {
  try {
    return JSON.parse(readFileSync(manifest, "utf8").trim()).type;
  } catch {
    // A broken manifest names no type.
    return undefined;
  }
}

function checksJs(config: string): boolean {
  try {
    return existsSync(config) && !!parseTsconfig(config).compilerOptions?.checkJs;
  } catch {
    // With a base that cannot be found, caution costs least.
    return true;
  }
}
