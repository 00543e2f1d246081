// Finds the project's TypeScript: the one that `npx tsc` would run, under whatever name it is installed.
import { spawnSync } from "node:child_process";
import { existsSync, lstatSync, readFileSync, realpathSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, resolve } from "node:path";
import type * as ts from "typescript";
import { manifestIn } from "../host/files.js";
import { findPackage, foldersFrom, type Package } from "../host/packages.js";
import type { TypeScript } from "./classic/private.js";
import { Refusal } from "./refusal.js";

export interface Installation extends Package {
  version: string;
  major: number;
}

/** Looks from each folder in turn. */
export function findTypeScript(folders: string[]): Installation {
  for (const folder of folders) {
    const installed = [behindCommand(folder), ...declared(folder), findPackage("typescript", folder)];
    const [found] = installed.flatMap((it) => asTypeScript(it) ?? []);
    if (!found) continue;
    if (found.major > 5 || found.version.startsWith("5.9.")) return found;
    throw new Refusal(`This needs TypeScript 5.9 or later, but the project has ${found.version}.`);
  }
  throw new Refusal("TypeScript is not installed in this project. Add it with `npm install --save-dev typescript`.");
}

/** For a command line of `tsc`: from the folder that `-p` names, if any, and then from the current one. */
export function findTypeScriptFor(args: string[]): Installation {
  const flag = args.findIndex((arg) => /^--?(?:p|project)$/i.test(arg));
  return findTypeScript([resolve(flag < 0 ? "." : (args[flag + 1] ?? ".")), process.cwd()]);
}

/** `@typescript/typescript6` only passes on the package that it depends on. */
function asTypeScript(found: Package | undefined): Installation | undefined {
  if (found?.manifest.name === "@typescript/typescript6") {
    return asTypeScript(findPackage("@typescript/old", found.folder));
  }
  if (found?.manifest.name !== "typescript") return undefined;
  return { ...found, version: found.manifest.version, major: parseInt(found.manifest.version) };
}

/** `node_modules/.bin/tsc` is a link, or with pnpm and on Windows a script that names `$basedir/../typescript/bin/tsc`. */
function behindCommand(from: string): Package | undefined {
  for (const modules of foldersFrom(from).map((folder) => join(folder, "node_modules"))) {
    const command = join(modules, ".bin/tsc");
    if (existsSync(command)) {
      const isLink = lstatSync(command).isSymbolicLink();
      const named = isLink ? "tsc" : /"\$basedir\w*\/([^"]*\/bin\/tsc)"/.exec(readFileSync(command, "utf8"))?.[1];
      const script = resolve(modules, ".bin", named ?? "");
      const folder = named && existsSync(script) ? dirname(dirname(realpathSync(script))) : undefined;
      return folder ? { folder, manifest: { name: "", version: "", ...manifestIn(folder) } } : undefined;
    }
    if (existsSync(join(modules, "typescript/bin/tsc"))) break;
  }
  return undefined;
}

/** Plug'n'Play has no `.bin`. There `tsc` is that of a dependency such as `"native": "npm:typescript@7"`. */
function declared(from: string): Package[] {
  const folder = foldersFrom(from).find((it) => existsSync(join(it, "package.json")));
  if (!folder) return [];
  const { dependencies, devDependencies } = manifestIn(folder);
  const names = Object.entries({ ...(dependencies as object), ...(devDependencies as object) })
    .filter(([name, range]) => name !== "typescript" && /^(?:npm:typescript(?:@|$)|catalog:)/.test(String(range)))
    .map(([name]) => name);
  const found = ["typescript", ...names].flatMap((name) => findPackage(name, folder) ?? []);
  return found.filter(({ manifest }) => manifest.name === "typescript");
}

/** The very TypeScript that made the program, which lies beside its libraries. */
export function typeScriptOf(program: ts.Program): TypeScript {
  const files = program.getSourceFiles();
  const library = files.find(({ fileName }) => /\/lib\/lib\.(?:es5|decorators)\.d\.ts$/.test(fileName));
  return library
    ? createRequire(library.fileName)("./typescript.js")
    : createRequire(files.at(-1)!.fileName)("typescript");
}

/** For what involves no types, such as `--showConfig` or the message about a wrong argument. */
export function runTsc({ folder }: Installation, args: string[]): number {
  return spawnSync(process.execPath, [join(folder, "bin/tsc"), ...args], { stdio: "inherit" }).status ?? 1;
}
