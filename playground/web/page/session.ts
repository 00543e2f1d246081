// Keeps the expansion, the problems, the output and the values in step with the source.
import type { Program, Runnable } from "../model.js";
import { createCompiler } from "./compiler.js";
import type { SourceEditor } from "./editor.js";
import { createExpansionPane } from "./expansion.js";
import { createOutputPane } from "./output.js";
import { createReport } from "./report.js";
import { startFaithfulRun } from "./rerun.js";

const TYPING_DELAY = 200;

/** Only `run: true` ever runs code, and only this program: a later call takes its place. */
type Update = (program: Program, options: { run: boolean; typing?: boolean }) => void;

export function createSession(editor: SourceEditor): Update {
  const compile = createCompiler();
  const showExpansion = createExpansionPane(editor);
  const output = createOutputPane();
  let latest = new AbortController();

  function run(program: Program, runnable: Runnable, signal: AbortSignal): void {
    const report = createReport(runnable, editor, output, signal);
    const compilePlain = async () => (await compile({ task: "plain", program }))?.runnable;
    const dispose = startFaithfulRun(runnable, compilePlain, report);
    signal.addEventListener("abort", dispose);
    output.setRunning(() => {
      dispose();
      report({ type: "cancelled" });
    });
  }

  function skipRun(reason: string): void {
    editor.showValues([]);
    output.clear();
    output.setStatus("idle", reason);
  }

  async function refresh(program: Program, shouldRun: boolean, signal: AbortSignal): Promise<void> {
    const compilation = signal.aborted ? undefined : await compile({ task: "compile", program });
    if (!compilation || signal.aborted) return;
    showExpansion(compilation, program);
    editor.showProblems(compilation.problems);
    if (!compilation.runnable) skipRun("Nothing to run");
    else if (shouldRun) run(program, compilation.runnable, signal);
    else skipRun("Not run yet");
  }

  return (program, { run, typing = false }) => {
    latest.abort();
    latest = new AbortController();
    // While typing, what is shown stays until there is something to replace it, so that nothing flickers.
    if (!typing) output.clear();
    output.setStatus("waiting", "Compiling…");
    setTimeout(refresh, typing ? TYPING_DELAY : 0, program, run, latest.signal);
  };
}
