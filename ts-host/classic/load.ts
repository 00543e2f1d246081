// Compiling the 9 MB of TypeScript 5 or 6 takes a tenth of a small check, so its bytecode is kept.
import { join } from "node:path";
import { runFromBytecode, type Patch } from "../../host/bytecode.js";
import type { TypeScript } from "./private.js";

/** Gives a copy of its own, which no `require` shares. A run such as `--version` keeps nothing. */
export function loadClassic(folder: string, patch?: Patch): TypeScript {
  return runFromBytecode(join(folder, "lib/typescript.js"), { patch, shortestRun: 1000 }) as TypeScript;
}
