// oxlint and Biome take no plugin that could show them a twin. So they run in a mirror of the project, on the sources
// and on the twins, and their reports are put together as the ESLint plugin puts ESLint's.
import { join } from "node:path";
import { Expansions } from "../../expansions/index.js";
import { cacheFolder, digest } from "../../host/cache.js";
import type { Entry } from "./layout.js";
import { lint, type Result, type Run } from "./lint.js";
import { Refusal, type Linter } from "./linter.js";
import { Mirror } from "./mirror.js";
import { readProject } from "./project.js";
import { fileAt, Interruption, Stage } from "./stage.js";

const SIGNALS: NodeJS.Signals[] = ["SIGINT", "SIGTERM", "SIGHUP"];

/** A launcher, such as `npx`, looks for the tool among the dependencies, which only the whole mirror has. */
export async function runInMirror(
  linter: Linter,
  command: string[],
  args: string[],
  hasLauncher: boolean,
): Promise<number | NodeJS.Signals> {
  const stop = new AbortController();
  const abort = (signal: NodeJS.Signals): void => stop.abort(signal);
  for (const signal of SIGNALS) process.on(signal, abort);
  const mirrors: Mirror[] = [];
  const fixes = linter.wantsFixes(args);
  const homes = fixes ? undefined : cacheFolder("lint");
  function stageFor(name: string, entries: Map<string, Entry>): Stage {
    const mirror = new Mirror(homes && join(homes, digest(process.cwd(), linter.name, name)));
    mirrors.push(mirror);
    mirror.lay(entries);
    return new Stage(mirror, command, stop.signal);
  }
  try {
    const project = readProject(linter, args, { kept: new Expansions() });
    let whole: Stage | undefined;
    const stage = (): Stage => (whole ??= stageFor("twins", project.entries));
    const run = { ...project, linter, args, stage, stageAside: fixes || hasLauncher ? undefined : stageFor };
    const { verdict, reports, fixedFiles } = await (linter.around?.(run, lintOrFix) ?? lintOrFix(run));
    return await verdict.print(reports, { fixedFiles, hasMacros: (path) => run.macroFiles.has(fileAt(path)) });
  } catch (error) {
    if (error instanceof Interruption) return error.signal;
    if (!(error instanceof Refusal)) throw error;
    process.stdout.write(error.output.stdout);
    process.stderr.write(error.output.stderr);
    return error.output.status;
  } finally {
    for (const mirror of mirrors) mirror.close();
    for (const signal of SIGNALS) process.off(signal, abort);
  }
}

async function lintOrFix(run: Run): Promise<Result & { fixedFiles: number }> {
  return run.linter.wantsFixes(run.args)
    ? (await import("./fix.js")).fix(run)
    : { ...(await lint(run)), fixedFiles: 0 };
}
