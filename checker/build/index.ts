// `above-below build [tsc arguments]`
import { findTypeScriptFor, Refusal, runPatchedTsc } from "../../ts-host/index.js";

/** Gives the exit code, unless TypeScript is to decide it. */
export async function build(args: string[]): Promise<number | undefined> {
  try {
    const installation = findTypeScriptFor(args);
    if (installation.major >= 7) throw new Refusal("This does not yet work with TypeScript 7.");
    return void runPatchedTsc(installation.folder, args);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    console.error(`above-below build: ${error.message}`);
    return 1;
  }
}
