// V8 optimises a function once it has run a few thousand times. In a command that lasts seconds, that takes about as much
// processor time as the work itself, and most of the optimised code comes too late or is thrown away.
import { setFlagsFromString } from "node:v8";

/** The flag that has it wait four times as long. V8 complains of one that it does not know, so only tested ones get any. */
function flagFor(version: string): string | undefined {
  if (version.startsWith("11.3.")) return "--interrupt-budget=270000";
  return /^1[2-4]\./.test(version) ? "--invocation-count-for-turbofan=12000" : undefined;
}

/** The user has chosen when to optimise, or has made it fatal to set a flag. */
const USERS_FLAG = /^--?(?:interrupt|invocation|freeze)[-_]/;

let isDone = false;

/** Only for a process that is our own: it holds for all code and all threads. Bytecode from before it is refused after it. */
export function delayOptimiser(): void {
  if (isDone) return;
  isDone = true;
  const flag = flagFor(process.versions.v8);
  if (flag && isPlainNode() && !process.execArgv.some((arg) => USERS_FLAG.test(arg))) setFlagsFromString(flag);
}

/** The others only imitate V8, or may have frozen its flags. */
function isPlainNode(): boolean {
  return !["bun", "deno", "electron"].some((name) => process.versions[name]);
}
