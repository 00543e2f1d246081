// Which tsconfig.json a file belongs to, and what it says about running the file.
import { existsSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { createFilesMatcher, createPathsMatcher, parseTsconfig, type TsConfigJson } from "get-tsconfig";
import { shownPath } from "../host/source-error.js";
import { warn } from "./expand.js";

export type CompilerOptions = TsConfigJson.CompilerOptions;

export interface Tsconfig {
  folder: string;
  options: CompilerOptions;
  includes(file: string): boolean;
  /** The paths that `paths` and `baseUrl` offer for a specifier. */
  paths(specifier: string): string[];
}

export class Tsconfigs {
  readonly #byFolder = new Map<string, Tsconfig[]>();

  /** As in an editor: the nearest one that includes the file, itself or by a reference. Failing that, the nearest. */
  of(file: string): Tsconfig | undefined {
    const candidates = this.#above(dirname(file));
    return candidates.length > 1 ? (candidates.find((it) => it.includes(file)) ?? candidates[0]) : candidates[0];
  }

  #above(folder: string): Tsconfig[] {
    let found = this.#byFolder.get(folder);
    if (!found) {
      const outer = folder === dirname(folder) ? [] : this.#above(dirname(folder));
      found = [...withReferences(join(folder, "tsconfig.json"), new Set()), ...outer];
      this.#byFolder.set(folder, found);
    }
    return found;
  }
}

function withReferences(path: string, seen: Set<string>): Tsconfig[] {
  if (seen.has(path) || !existsSync(path)) return [];
  seen.add(path);
  try {
    const folder = dirname(path);
    const config = parseTsconfig(path);
    const matches = createFilesMatcher({ path, config }, true);
    const own = {
      folder,
      options: config.compilerOptions ?? {},
      includes: (file: string) => matches(file) !== undefined,
      paths: createPathsMatcher({ path, config }) ?? (() => []),
    };
    const references = (config.references ?? []).map(({ path }) =>
      resolve(folder, path, path.endsWith(".json") ? "" : "tsconfig.json"),
    );
    return [own, ...references.flatMap((reference) => withReferences(reference, seen))];
  } catch (error) {
    // What it extends is often a development dependency, and most programs run without it.
    warn(`${shownPath(path)}: warning: This file is ignored. ${(error as Error).message}`);
    return [];
  }
}
