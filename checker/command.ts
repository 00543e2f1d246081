// `above-below check [tsc arguments]`, and `above-below check --with TOOL [its arguments]`
import Module from "node:module";
import {
  cachedTranslate,
  Disk,
  findTypeScriptFor,
  loadCompiler,
  Refusal,
  runTsc,
  WrongArguments,
  type Installation,
} from "../ts-host/index.js";
import { isBuild, readRequest } from "./check/request.js";
import { runRound } from "./check/round.js";
import { summarise } from "./check/summary.js";

/** The exit codes of `tsc`. */
const OUTPUTS_SKIPPED = 1;
const ERRORS_FOUND = 2;

/** Gives the exit code, unless another tool is to decide it. */
export async function check(args: string[]): Promise<number | undefined> {
  // As `tsc` does, where Node can.
  (Module as { enableCompileCache?(): unknown }).enableCompileCache?.();
  process.stdout.on("error", (error: NodeJS.ErrnoException) => {
    // The reader has seen enough, as in `check | head`.
    if (error.code !== "EPIPE") throw error;
    process.exit(ERRORS_FOUND);
  });
  try {
    if (args[0] === "--with") return await (await import("./components/index.js")).checkWithTool(args.slice(1));
    return await checkWith(findTypeScriptFor(args), args);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    console.error(`above-below check: ${error.message}`);
    return OUTPUTS_SKIPPED;
  }
}

async function checkWith(installation: Installation, args: string[]): Promise<number> {
  const compiler = await loadCompiler(installation);
  try {
    const request = readRequest(compiler, args);
    if (request.informs) return runTsc(installation, args);
    const translate = cachedTranslate(process.cwd());
    if (request.options.watch) return await (await import("./check/watch.js")).watch(compiler, request, translate);
    const { errors, pretty, hasFiles } = await runRound(compiler, request, translate, new Disk());
    if (pretty) process.stdout.write(summarise(errors, request.build, compiler));
    if (errors.length === 0) return 0;
    const skips = request.emits || (compiler.noEmitSkips && hasFiles && !request.build);
    return skips ? OUTPUTS_SKIPPED : ERRORS_FOUND;
  } catch (error) {
    if (!(error instanceof WrongArguments)) throw error;
    // Nothing was checked, so this must fail whatever `tsc` says.
    const [first = [], ...others] = isBuild(args) ? [[args[0]!, "--dry"], ...args.slice(1)] : ["--noEmit", ...args];
    return runTsc(installation, [first, others].flat()) || OUTPUTS_SKIPPED;
  } finally {
    compiler.close();
  }
}
