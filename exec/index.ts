// `above-below exec`: any tool, run on the expansion.
import { Cache } from "../host/cache.js";
import { shownPath } from "../host/source-error.js";
import { warn } from "../loader/expand.js";
import { attempt } from "./attempt.js";
import { findTool } from "./find-tool.js";
import type { Ending } from "./launch.js";
import { findLinter, runLinter } from "./linters/index.js";
import type * as Trial from "./linters/trial.js";
import { readsNatively } from "./native-tools.js";

export { hasLeftovers, holdsPackage, importsMacros } from "./leftovers.js";
export const lintTexts: typeof Trial.lintTexts = async (...args) =>
  (await import("./linters/trial.js")).lintTexts(...args);

/** As in a shell. */
const NOT_FOUND = 127;

/** Gives the exit code, or the signal that killed the tool. */
export async function execTool(name: string, args: string[], { mirror = false } = {}): Promise<Ending["status"]> {
  const tool = findTool(name === "@biomejs/biome" ? "biome" : name);
  if (!tool) {
    warn(`above-below exec: cannot find \`${name}\`, in node_modules/.bin or on the PATH.`);
    return NOT_FOUND;
  }
  const linting = findLinter(name, args);
  if (linting) return runLinter(tool.command, linting);
  const command = [...tool.command, ...args];
  const memory = () =>
    new Cache("exec", process.cwd(), { isLasting: true }).find<string[]>(
      JSON.stringify([process.cwd(), command]),
      "mirror",
    );
  const known = memory().value;
  const inMirror = mirror || !tool.runsInNode || known !== undefined || readsNatively([name, ...args]);
  const advice = (files: string[]): string => {
    if (inMirror) return "It read them outside the mirror, or from its cache. Give it paths relative to the project.";
    memory().keep(files);
    return (
      "It read the sources past Node, or from its cache, so do not use that output. " +
      (memory().value ? "The next run here will use a mirror of the project. " : "") +
      `To use one on every machine, write \`above-below exec --mirror ${name}\`.`
    );
  };
  const report = (files: string[]) =>
    warn(`above-below exec: \`${name}\` left macros in ${listOf(files)}. ${advice(files)}`);
  // It is never run again unasked: a command may deploy, publish or migrate.
  const { status, leftovers } = await attempt(command, inMirror ? { mirror: known ?? [] } : { onLeftovers: report });
  if (leftovers.length === 0) return status;
  report(leftovers);
  return 1;
}

function listOf([first, ...others]: string[]): string {
  return shownPath(first!) + (others.length > 0 ? ` and ${others.length} more` : "");
}
