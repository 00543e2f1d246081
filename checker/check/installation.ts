// Finds and loads the project's own TypeScript.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, resolve } from "node:path";
import type { Compiler } from "./compiler.js";
import { Refusal } from "./refusal.js";

export interface Installation {
  folder: string;
  version: string;
}

/** Looks from the folder that `-p` names, if any, and then from the current one. */
export function findTypeScript(args: string[]): Installation {
  const flag = args.findIndex((arg) => /^--?(?:p|project)$/i.test(arg));
  const paths = [resolve(flag < 0 ? "." : (args[flag + 1] ?? ".")), process.cwd()];
  let manifest: string;
  try {
    manifest = require.resolve("typescript/package.json", { paths });
  } catch {
    throw new Refusal("TypeScript is not installed in this project. Add it with `npm install --save-dev typescript`.");
  }
  const { version } = JSON.parse(readFileSync(manifest, "utf8")) as { version: string };
  const [major = 0, minor = 0] = version.split(".").map(Number);
  if (major < 5 || (major === 5 && minor < 9)) {
    throw new Refusal(`This needs TypeScript 5.9 or later, but the project has ${version}.`);
  }
  return { folder: dirname(manifest), version };
}

export async function loadCompiler({ folder, version }: Installation): Promise<Compiler> {
  const load = createRequire(join(folder, "package.json"));
  if (parseInt(version) < 7) return (await import("./classic-compiler.js")).classicCompiler(load(folder));
  if (version.startsWith("7.0.")) return (await import("./native/first-compiler.js")).firstCompiler(load, version);
  return (await import("./native/compiler.js")).nativeCompiler(load, version);
}

/** For what involves no types, such as `--showConfig` or the message about a wrong argument. */
export function runTsc({ folder }: Installation, args: string[]): number {
  return spawnSync(process.execPath, [join(folder, "bin/tsc"), ...args], { stdio: "inherit" }).status ?? 1;
}
