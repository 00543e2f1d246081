// `above-below exec`: any tool, run on the expansion.
import { warn } from "../loader/expand.js";
import { findTool } from "./find-tool.js";
import { launch } from "./launch.js";
import { RunFolder } from "./run-folder.js";

/** As in a shell. */
const NOT_FOUND = 127;

/** Gives the exit code, or the signal that killed the tool. */
export async function execTool(name: string, args: string[]): Promise<number | NodeJS.Signals> {
  const tool = findTool(name);
  if (!tool) {
    warn(`above-below exec: cannot find \`${name}\`, in node_modules/.bin or on the PATH.`);
    return NOT_FOUND;
  }
  const run = new RunFolder();
  try {
    return (await launch([...tool.command, ...args], run)).status;
  } finally {
    run.remove();
  }
}
