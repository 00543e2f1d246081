// Runs the bundle of TypeScript 5 or 6 from V8's bytecode of an earlier run. Compiling its 9 MB takes a tenth of a small check.
import { readFileSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { Script } from "node:vm";
import { Cache } from "../../host/cache.js";
import type { TypeScript } from "./private.js";

/** In milliseconds. V8 compiles a function when it is first called, so a run such as `--version` has little to keep. */
const SHORTEST_RUN = 1000;

export interface Patch {
  /** Tells this patch from any other. V8 itself compares only the lengths of two texts. */
  key: string;
  apply(text: string, filename: string): string;
}

/** Gives a copy of its own, which no `require` shares. */
export function loadClassic(folder: string, patch?: Patch): TypeScript {
  const filename = join(folder, "lib/typescript.js");
  const { size, mtimeMs, ino } = statSync(filename);
  const text = readFileSync(filename, "utf8");
  const input = [size, mtimeMs, ino, process.arch, process.versions.v8, patch?.key];
  const { value, keep } = new Cache("bytecode").find<string>(`${patch ? "patched" : "plain"} ${filename}`, input);

  const module = { exports: {} as TypeScript };
  const scope = { module, require: createRequire(filename), __filename: filename, __dirname: dirname(filename) };
  const wrapped = `(function (${Object.keys(scope).join()}) {${patch?.apply(text, filename) ?? text}\n})`;
  const script = new Script(wrapped, { filename, cachedData: value ? Buffer.from(value, "base64") : undefined });
  if (!value || script.cachedDataRejected) {
    process.once("exit", () => performance.now() > SHORTEST_RUN && keep(script.createCachedData().toString("base64")));
  }
  script.runInThisContext()(...Object.values(scope));
  return module.exports;
}
