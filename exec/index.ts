// `above-below exec`: any tool, run on the expansion.
import { statSync } from "node:fs";
import { basename } from "node:path";
import { Cache } from "../host/cache.js";
import { shownPath } from "../host/source-error.js";
import { warn } from "../loader/expand.js";
import { findTool } from "./find-tool.js";
import { launch, type Ending } from "./launch.js";
import { findLinter, runLinter } from "./linters/index.js";
import { projectRoot } from "./project.js";
import { RunFolder } from "./run-folder.js";
import { findLeftovers, reportFaults, restoreSources } from "./verify.js";
import type * as Trial from "./linters/trial.js";

export { hasLeftovers, holdsPackage, importsMacros } from "./leftovers.js";
export const lintTexts: typeof Trial.lintTexts = async (...args) =>
  (await import("./linters/trial.js")).lintTexts(...args);

/** As in a shell. */
const NOT_FOUND = 127;

/** They start in Node and read natively. Any other such tool is found out by what it writes, but only once it ends. */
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
  const needsMirror = new Cache("exec").find<true>(JSON.stringify([process.cwd(), command]), "mirror");
  let outcome = await attempt(command, isNative || !!needsMirror.value, []);
  if (outcome.leftovers.length > 0 && !isNative && !needsMirror.value) {
    warn(
      `above-below exec: \`${name}\` read past Node, and left macros in ${listOf(outcome.leftovers)}. Running it again, in a mirror.`,
    );
    outcome = await attempt(command, true, outcome.leftovers);
    if (outcome.status === 0 && outcome.leftovers.length === 0) needsMirror.keep(true);
  }
  if (outcome.leftovers.length === 0) return outcome.status;
  warn(
    `above-below exec: \`${name}\` left macros in ${listOf(outcome.leftovers)}. Give it paths relative to the project.`,
  );
  return 1;
}

async function attempt(command: string[], inMirror: boolean, oldOutput: string[]) {
  const [root, run] = [projectRoot(), new RunFolder()];
  try {
    const startMs = statSync(run.path).ctimeMs;
    const { status, wasSignalled } = inMirror
      ? await (await import("./mirror/index.js")).runInMirror(command, root, run, oldOutput)
      : await launch(command, run);
    if (inMirror) run.note("native", command[0]!);
    restoreSources(run, wasSignalled);
    if (status !== 0) return { status, leftovers: [] };
    if (reportFaults(run, run.noted("faulty")) || run.noted("refused").length > 0) return { status: 1, leftovers: [] };
    const leftovers = findLeftovers(run, { root, args: command.slice(1), startMs });
    // A watch mode that was told to stop must not start again.
    if (!wasSignalled || leftovers.length === 0) return { status, leftovers };
    warn(`above-below exec: macros were left in ${listOf(leftovers)}. Use \`above-below exec --mirror\`.`);
    return { status: 1, leftovers: [] };
  } finally {
    run.remove();
  }
}

function listOf([first, ...others]: string[]): string {
  return shownPath(first!) + (others.length > 0 ? ` and ${others.length} more` : "");
}
