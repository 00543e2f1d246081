// One run of the tool, and the checks after it.
import { launch, type Ending } from "./launch.js";
import { projectRoot } from "./project.js";
import { RunFolder } from "./run-folder.js";
import { findLeftovers, reportFaults, restoreSources } from "./verify.js";

export interface Outcome {
  status: Ending["status"];
  /** The files that a tool which succeeded has built with macros in them. */
  leftovers: string[];
}

export interface Way {
  /** Runs it in a mirror. The list has the files with macros that an earlier run built. */
  mirror?: string[];
  /** Hears of leftovers while the tool still runs, since a watch mode never ends. */
  onLeftovers?(files: string[]): void;
}

/** Each search reads the state of every script in the project, so they grow rare and then stop. */
const SEARCHES_MS = [3_000, 10_000, 30_000, 120_000];

export async function attempt(command: string[], { mirror, onLeftovers }: Way): Promise<Outcome> {
  const [root, run] = [projectRoot(), new RunFolder()];
  const search = () => findLeftovers(run, root, command.slice(1));
  const timers = SEARCHES_MS.map((delay) =>
    setTimeout(() => {
      const files = onLeftovers ? search() : [];
      if (files.length === 0) return;
      timers.forEach(clearTimeout);
      onLeftovers!(files);
    }, delay),
  );
  try {
    if (mirror) run.note("native", command[0]!);
    const { status, wasSignalled } = mirror
      ? await (await import("./mirror/index.js")).runInMirror(command, root, run, mirror)
      : await launch(command, run);
    restoreSources(run, wasSignalled);
    const fails = status === 0 && (reportFaults(run, run.noted("faulty")) || run.noted("refused").length > 0);
    return { status: fails ? 1 : status, leftovers: status === 0 && !fails ? search() : [] };
  } finally {
    timers.forEach(clearTimeout);
    run.remove();
  }
}
