// Runs large scripts from V8's bytecode of an earlier run. Node's own compile cache starts at 22.8, and lacks the
// functions that V8 compiles only when they are first called, which is nearly all.
import { readFileSync, statSync } from "node:fs";
import Module, { createRequire } from "node:module";
import { dirname } from "node:path";
import { Script } from "node:vm";
import { Cache } from "./cache.js";
import { delayOptimiser } from "./optimiser.js";

export interface Patch {
  /** Tells this patch from any other. V8 itself compares only the lengths of two texts. */
  key: string;
  apply(text: string, filename: string): string;
}

interface Options {
  patch?: Patch | undefined;
  /** In milliseconds. A process that ends sooner has called too few functions for its bytecode to be kept. */
  shortestRun?: number;
}

/** Gives the exports of a CommonJS file, in a copy that no `require` shares. Only our own commands may call it. */
export function runFromBytecode(filename: string, { patch, shortestRun = 0 }: Options = {}): unknown {
  const { size, mtimeMs, ino } = statSync(filename);
  const text = readFileSync(filename, "utf8");
  const input = [size, mtimeMs, ino, process.arch, process.versions.v8, patch?.key];
  const { value, keep } = new Cache("bytecode").findBytes(`${patch ? "patched" : "plain"} ${filename}`, input);

  const module = { exports: {} };
  const places = { __filename: filename, __dirname: dirname(filename) };
  const scope = { module, exports: module.exports, require: createRequire(filename), ...places };
  const wrapped = `(function (${Object.keys(scope).join()}) {${patch?.apply(text, filename) ?? text}\n})`;
  // Not at the start of the process, or Node would refuse the bytecode of each of its own modules that is still to come.
  delayOptimiser();
  const script = new Script(wrapped, { filename, cachedData: value });
  if (!value || script.cachedDataRejected) {
    process.once("exit", () => performance.now() > shortestRun && keep(script.createCachedData()));
  }
  script.runInThisContext()(...Object.values(scope));
  return module.exports;
}

/** From now on, `require` of this file goes through `runFromBytecode`. Until one asks, it is neither read nor listed as loaded. */
export function requireFromBytecode(filename: string): void {
  // This file's own `require` has no `cache` if a hook has supplied its text, as Yarn's does.
  const { cache } = createRequire(filename);
  if (cache[filename]) return;
  function get(): Module {
    const exports = runFromBytecode(filename);
    return set(Object.assign(new Module(filename), { filename, exports, loaded: true }));
  }
  function set(value: Module): Module {
    delete cache[filename];
    return (cache[filename] = value);
  }
  Object.defineProperty(cache, filename, { configurable: true, get, set });
}
