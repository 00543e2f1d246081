// What a project's configuration says about the files in a folder.
import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { parseTsconfig } from "get-tsconfig";
import { entriesOf, manifestIn } from "../../host/files.js";
import type { Options } from "../../refactor/index.js";

type Found = Omit<Options, "filename">;

export class Settings {
  readonly #known = new Map<string, Found>();

  /** The nearest package.json counts, and any of TypeScript's configurations that turns `checkJs` on. */
  of(folder: string): Found {
    let found = this.#known.get(folder);
    if (found) return found;
    const outer = folder === dirname(folder) ? { commonJs: true } : this.of(dirname(folder));
    const configs = configsIn(folder).map(optionsIn);
    found = {
      commonJs: existsSync(join(folder, "package.json")) ? manifestIn(folder).type !== "module" : outer.commonJs,
      checkJs: outer.checkJs || configs.some(({ checkJs }) => checkJs),
    };
    this.#known.set(folder, found);
    return found;
  }
}

/** The usual name comes first. Vite's templates keep their options in a `tsconfig.app.json`. */
export function configsIn(folder: string): string[] {
  const names = entriesOf(folder).flatMap(({ name }) => (/^[jt]sconfig(?:\..+)?\.json$/.test(name) ? name : []));
  return names.sort((a, b) => a.length - b.length || (a < b ? 1 : -1)).map((name) => join(folder, name));
}

function optionsIn(config: string): Found {
  try {
    return parseTsconfig(config).compilerOptions ?? {};
  } catch {
    // With a base that cannot be found, caution costs least.
    return { checkJs: true };
  }
}
