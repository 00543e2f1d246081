// Runs a tool that reads files natively, in a mirror of the project.
import type { ChildProcess } from "node:child_process";
import { existsSync, statSync, watch, type FSWatcher } from "node:fs";
import { join } from "node:path";
import { finished } from "node:stream/promises";
import { setTimeout as sleep } from "node:timers/promises";
import { foldersFrom } from "../../host/packages.js";
import { launch, type Ending } from "../launch.js";
import type { RunFolder } from "../run-folder.js";
import { reportFaults } from "../verify.js";
import { Mirror } from "./mirror.js";

/** Changes come in bursts. */
const DELAY_MS = 150;
/** For when the system allows no more watchers. */
const POLL_MS = 1000;
/** How long to wait for the end of the output, which a process that the tool has left running keeps open. */
const LINGER_MS = 1000;

class Watcher {
  readonly #watchers = new Map<string, { inode: string; watcher: FSWatcher }>();
  #soon: NodeJS.Timeout | undefined;
  #polling: NodeJS.Timeout | undefined;

  constructor(private readonly onChange: () => void) {}

  readonly add = (folder: string): void => {
    try {
      // A folder that was removed and made again needs a new watcher.
      const { ino, birthtimeMs } = statSync(folder);
      const [inode, old] = [`${ino} ${birthtimeMs}`, this.#watchers.get(folder)];
      if (old?.inode === inode) return;
      old?.watcher.close();
      this.#watchers.set(folder, { inode, watcher: watch(folder, this.#changed).on("error", this.#changed) });
    } catch {
      this.#polling ??= setInterval(this.#changed, POLL_MS);
    }
  };

  readonly #changed = (): void => {
    this.#soon ??= setTimeout(() => ((this.#soon = undefined), this.onChange()), DELAY_MS);
  };

  close(): void {
    clearTimeout(this.#soon);
    clearInterval(this.#polling);
    for (const { watcher } of this.#watchers.values()) watcher.close();
  }
}

export async function runInMirror(
  command: string[],
  root: string,
  run: RunFolder,
  oldOutput: string[],
): Promise<Ending> {
  const watcher = new Watcher(() => {
    try {
      mirror.sync();
      reportFaults(run, [...mirror.faulty]);
    } catch {
      // Files come and go while the tool runs. The last `sync` reports what lasts.
    }
  });
  let mirror: Mirror;
  try {
    mirror = new Mirror(root, run, oldOutput, watcher.add);
    const ending = await launchIn(mirror, command, run);
    mirror.sync();
    if (ending.status !== 0) reportFaults(run, [...mirror.faulty]);
    return ending;
  } finally {
    watcher.close();
  }
}

async function launchIn(mirror: Mirror, [program, ...args]: string[], run: RunFolder): Promise<Ending> {
  const { paths } = mirror;
  const cwd = paths.inMirror(process.cwd());
  // Git must not take the expansions for the work tree, or `git commit -a` would commit them.
  const workTree = foldersFrom(process.cwd()).find((folder) => existsSync(join(folder, ".git")));
  const env = { PWD: cwd, ...(workTree && { GIT_WORK_TREE: workTree }) };
  // A terminal stays the tool's own. Elsewhere its messages get the real paths.
  const streams = ["stdout", "stderr"] as const;
  const stdio = ["inherit" as const, ...streams.map((name) => (process[name].isTTY ? "inherit" : "pipe"))];
  const outputs: Promise<unknown>[] = [];
  let tool: ChildProcess | undefined;
  const onStart = (child: ChildProcess) => {
    tool = child;
    for (const name of streams) {
      const filtered = child[name]?.pipe(paths.outputFilter());
      if (!filtered) continue;
      filtered.on("data", (bytes) => mirror.noticeFault(bytes)).pipe(process[name], { end: false });
      outputs.push(finished(filtered).catch(() => {}));
      // The reader has seen enough, as in `| head`.
      process[name].on("error", () => (child[name]!.destroy(), filtered.destroy()));
    }
  };
  const command = [program!, ...args].map((word) => paths.argument(word));
  const ending = await launch(command, run, { cwd, env, stdio }, onStart);
  const isDone = Promise.all(outputs).then(() => true);
  const isBlocked = () => streams.some((name) => process[name].writableNeedDrain);
  while (!(await Promise.race([isDone, sleep(LINGER_MS, false, { ref: false })])) && isBlocked());
  for (const name of streams) tool![name]?.destroy();
  return ending;
}
