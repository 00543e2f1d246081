// What `check` and `build` share as commands that stand in for `tsc`.
import { loadCompiler, Refusal, runTsc, WrongArguments, type Compiler, type Installation } from "../ts-host/index.js";
import { isBuild } from "./request.js";

/** The exit codes of `tsc`. */
export const OUTPUTS_SKIPPED = 1;
export const ERRORS_FOUND = 2;

/** Gives the exit code, unless another tool is to decide it. */
export async function runCommand(name: string, run: () => Promise<number | undefined>): Promise<number | undefined> {
  process.stdout.on("error", (error: NodeJS.ErrnoException) => {
    // The reader has seen enough, as in `check | head`.
    if (error.code !== "EPIPE") throw error;
    process.exit(ERRORS_FOUND);
  });
  try {
    return await run();
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    console.error(`above-below ${name}: ${error.message}`);
    return OUTPUTS_SKIPPED;
  }
}

/** Wrong arguments are left to `tsc` to explain, which is kept from writing anything. */
export async function withCompiler(
  installation: Installation,
  args: string[],
  run: (compiler: Compiler) => Promise<number>,
): Promise<number> {
  const compiler = await loadCompiler(installation, { isAlone: true });
  try {
    return await run(compiler);
  } catch (error) {
    if (!(error instanceof WrongArguments)) throw error;
    const harmless = isBuild(args) ? [args[0]!, "--dry", ...args.slice(1)] : ["--noEmit", ...args];
    // Nothing was checked, so this must fail whatever `tsc` says.
    return runTsc(installation, harmless) || OUTPUTS_SKIPPED;
  } finally {
    compiler.close();
  }
}
