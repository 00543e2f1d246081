// `above-below build [tsc arguments]`
import { findTypeScriptFor, runPatchedTsc } from "../../ts-host/index.js";
import { runCommand } from "../command.js";

/** The `tsc` of TypeScript 5.9 and 6 runs here, and decides the exit code. That of 7 is an executable, and is imitated. */
export function build(args: string[]): Promise<number | undefined> {
  return runCommand("build", async () => {
    const installation = findTypeScriptFor(args);
    if (installation.major >= 7) return (await import("./native.js")).buildNatively(installation, args);
    return void runPatchedTsc(installation.folder, args);
  });
}
