// Which tsconfig.json a file belongs to, and what it says about running the file.
import { existsSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { createFilesMatcher, createPathsMatcher, parseTsconfig, type TsConfigJson } from "get-tsconfig";
import { shownPath, sourceError } from "../host/source-error.js";
import { warn } from "./expand.js";

export type CompilerOptions = TsConfigJson.CompilerOptions;

export interface Tsconfig {
  folder: string;
  options: CompilerOptions;
  references: string[];
  includes(file: string): boolean;
  /** The paths that `paths` and `baseUrl` offer for a specifier. */
  paths(specifier: string): string[];
}

export class Tsconfigs {
  readonly #byFolder = new Map<string, Tsconfig[]>();
  readonly #named = namedTsconfig();

  /** As in an editor: the nearest one that includes the file, itself or by a reference. Failing that, the nearest. */
  of(file: string): Tsconfig | undefined {
    if (this.#named) return this.#named;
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

/** Scripts that once ran tsx may name a configuration for all files. Its `paths` may matter, so no other stands in. */
function namedTsconfig(): Tsconfig | undefined {
  const name = process.env.TSX_TSCONFIG_PATH;
  if (!name) return undefined;
  try {
    // A child process may start in another folder.
    return read((process.env.TSX_TSCONFIG_PATH = resolve(name)));
  } catch (error) {
    throw sourceError(`Cannot use ${name}, which TSX_TSCONFIG_PATH names. ${(error as Error).message}`);
  }
}

function withReferences(path: string, seen: Set<string>): Tsconfig[] {
  if (seen.has(path) || !existsSync(path)) return [];
  seen.add(path);
  try {
    const own = read(path);
    return [own, ...own.references.flatMap((reference) => withReferences(reference, seen))];
  } catch (error) {
    // What it extends is often a development dependency, and most programs run without it.
    warn(`${shownPath(path)}: warning: This file is ignored. ${(error as Error).message}`);
    return [];
  }
}

function read(path: string): Tsconfig {
  const folder = dirname(path);
  const config = parseTsconfig(path);
  const matches = createFilesMatcher({ path, config }, true);
  return {
    folder,
    options: config.compilerOptions ?? {},
    references: (config.references ?? []).map(({ path }) =>
      resolve(folder, path, path.endsWith(".json") ? "" : "tsconfig.json"),
    ),
    includes: (file) => matches(file) !== undefined,
    paths: createPathsMatcher({ path, config }) ?? (() => []),
  };
}
