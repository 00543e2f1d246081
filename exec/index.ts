// `above-below exec`: any tool, run on the expansion.
import { basename } from "node:path";
import { Cache } from "../host/cache.js";
import { shownPath } from "../host/source-error.js";
import { warn } from "../loader/expand.js";
import { attempt } from "./attempt.js";
import { findTool } from "./find-tool.js";
import type { Ending } from "./launch.js";
import { findLinter, runLinter } from "./linters/index.js";
import type * as Trial from "./linters/trial.js";

export { hasLeftovers, holdsPackage, importsMacros } from "./leftovers.js";
export const lintTexts: typeof Trial.lintTexts = async (...args) =>
  (await import("./linters/trial.js")).lintTexts(...args);

/** As in a shell. */
const NOT_FOUND = 127;

/** They start in Node and read natively. Any other such tool is found out by what it writes. */
const NATIVE_INSIDE = new Set([
  "esbuild",
  "rolldown",
  "tsdown",
  "vite",
  "rspack",
  "rsbuild",
  "rslib",
  "swcx",
  "tsgo",
  "bun",
  "deno",
]);

/** Gives the exit code, or the signal that killed the tool. */
export async function execTool(name: string, args: string[], { mirror = false } = {}): Promise<Ending["status"]> {
  const tool = findTool(name === "@biomejs/biome" ? "biome" : name);
  if (!tool) {
    warn(`above-below exec: cannot find \`${name}\`, in node_modules/.bin or on the PATH.`);
    return NOT_FOUND;
  }
  const linting = findLinter(name, args);
  if (linting) return runLinter(linting.linter, [...tool.command, ...linting.before], linting.args);
  const command = [...tool.command, ...args];
  const isNative = mirror || !tool.runsInNode || NATIVE_INSIDE.has(basename(name));
  const leftIn = (files: string[]) => `above-below exec: \`${name}\` left macros in ${listOf(files)}`;
  const { value: known, keep } = new Cache("exec").find<string[]>(JSON.stringify([process.cwd(), command]), "mirror");
  const onLeftovers = (files: string[]) => warn(`${leftIn(keep(files))}. From now on it runs in a mirror.`);
  const inMirror = isNative || known !== undefined;
  let outcome = await attempt(command, inMirror ? { mirror: known ?? [] } : { onLeftovers });
  // A watch mode that was told to stop must not start again.
  if (outcome.leftovers.length > 0 && !inMirror && !outcome.wasSignalled) {
    warn(`${leftIn(outcome.leftovers)}, since it reads past Node. Running it again, in a mirror.`);
    outcome = await attempt(command, { mirror: keep(outcome.leftovers) });
  }
  if (outcome.leftovers.length === 0) return outcome.status;
  warn(`${leftIn(outcome.leftovers)}. Give it paths relative to the project, and use \`above-below exec --mirror\`.`);
  return 1;
}

function listOf([first, ...others]: string[]): string {
  return shownPath(first!) + (others.length > 0 ? ` and ${others.length} more` : "");
}
