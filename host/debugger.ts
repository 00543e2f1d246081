// Whether to compile in the debugging mode.
import { createRequire } from "node:module";

/** What `ABOVE_BELOW_DEBUGGING` says: `1` or `0`. */
export function debuggingForced(): boolean | undefined {
  const value = process.env.ABOVE_BELOW_DEBUGGING;
  return value ? value !== "0" && value !== "false" : undefined;
}

/** Whether a debugger is attached to this process, or may come. */
export function isUnderDebugger(): boolean {
  const { VSCODE_INSPECTOR_OPTIONS, NODE_OPTIONS = "" } = process.env;
  // A worker has no inspector of its own, and `--inspect-port` starts none.
  const flags = [NODE_OPTIONS, ...process.execArgv].join(" ");
  if (VSCODE_INSPECTOR_OPTIONS || /(?:^|\s)--inspect(?:[-_](?:brk|wait))?(?:[=\s]|$)/.test(flags)) return true;
  try {
    return !!(createRequire(process.execPath)("node:inspector") as typeof import("node:inspector")).url();
  } catch {
    // Node can be built without it, and its permission model refuses it.
    return false;
  }
}

/** For the hosts that run a file in this process. */
export function wantsDebugging(): boolean {
  return debuggingForced() ?? isUnderDebugger();
}
