// V8 optimises a function once it has run a few thousand times. In a command that lasts seconds, that takes about as much
// processor time as the work itself, and most of the optimised code comes too late or is thrown away.
import { setFlagsFromString } from "node:v8";

/** By V8's major version, flags that have it wait four times as long. V8 complains of one that it does not know. */
function flagsFor(major: number): string | undefined {
  if (major === 11) return "--interrupt-budget=270000";
  return major >= 12 && major <= 14 ? "--invocation-count-for-turbofan=12000" : undefined;
}

/** Only for a process that is our own: it holds for all code and all threads. Bytecode from before it is refused after it. */
export function delayOptimiser(): void {
  const flags = flagsFor(parseInt(process.versions.v8));
  const isChosen = process.execArgv.some((arg) => /^--(?:interrupt|invocation)[-_]/.test(arg));
  if (flags && !isChosen && isPlainNode()) setFlagsFromString(flags);
}

/** The others only imitate V8, or have frozen its flags. */
function isPlainNode(): boolean {
  return !["bun", "deno", "electron"].some((name) => process.versions[name]);
}
