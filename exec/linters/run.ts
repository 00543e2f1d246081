// oxlint and Biome take no plugin that could show them a twin. So they run in a mirror of the project, on the sources
// and on the twins, and their reports are put together as the ESLint plugin puts ESLint's.
import { fix } from "./fix.js";
import { lint, type Result, type Run } from "./lint.js";
import { Refusal, type Linter } from "./linter.js";
import { Mirror } from "./mirror.js";
import { mirrorProject } from "./project.js";
import { fileAt, Interruption, Stage } from "./stage.js";

const SIGNALS: NodeJS.Signals[] = ["SIGINT", "SIGTERM", "SIGHUP"];

export async function runInMirror(linter: Linter, command: string[], args: string[]): Promise<number | NodeJS.Signals> {
  const stop = new AbortController();
  const abort = (signal: NodeJS.Signals): void => stop.abort(signal);
  for (const signal of SIGNALS) process.on(signal, abort);
  const mirror = new Mirror();
  try {
    const run = {
      ...mirrorProject(mirror, linter, args),
      linter,
      args,
      stage: new Stage(mirror, command, stop.signal),
    };
    const { verdict, reports, fixedFiles } = await (linter.around?.(run, lintOrFix) ?? lintOrFix(run));
    return await verdict.print(reports, { fixedFiles, hasMacros: (path) => run.macroFiles.has(fileAt(path)) });
  } catch (error) {
    if (error instanceof Interruption) return error.signal;
    if (!(error instanceof Refusal)) throw error;
    process.stdout.write(error.output.stdout);
    process.stderr.write(error.output.stderr);
    return error.output.status;
  } finally {
    mirror.remove();
    for (const signal of SIGNALS) process.off(signal, abort);
  }
}

async function lintOrFix(run: Run): Promise<Result & { fixedFiles: number }> {
  return run.linter.wantsFixes(run.args) ? fix(run) : { ...(await lint(run)), fixedFiles: 0 };
}
