// `above-below exec TOOL [ARGS]`
import { constants } from "node:os";
import { execTool } from "../exec/index.js";
import { UsageError } from "./usage.js";

export async function exec(given: string[]): Promise<number> {
  const mirror = given[0] === "--mirror";
  const args = given.slice(mirror ? 1 : 0);
  const [tool, ...rest] = args[0] === "--" ? args.slice(1) : args;
  if (!tool) throw new UsageError("`exec` needs a tool.");
  if (args[0] === tool && tool.startsWith("-")) throw new UsageError(`Unknown option '${tool}'.`);
  const status = await execTool(tool, rest, { mirror });
  if (typeof status === "number") return status;
  // Node ignores SIGPIPE, and takes SIGUSR1 for a call to its debugger.
  if (status !== "SIGUSR1") process.kill(process.pid, status);
  return 128 + constants.signals[status];
}
