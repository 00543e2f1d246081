// Runs a tool that reads files natively, in a mirror of the project.
import type { ChildProcess } from "node:child_process";
import { rmSync, statSync, watch, type FSWatcher } from "node:fs";
import { delimiter, join } from "node:path";
import { finished } from "node:stream/promises";
import { setTimeout as sleep } from "node:timers/promises";
import { sourceError } from "../../host/source-error.js";
import { searchPath } from "../find-tool.js";
import { launch, type Ending } from "../launch.js";
import type { RunFolder } from "../run-folder.js";
import { reportFaults } from "../verify.js";
import { syncRequests, writeGitLauncher } from "./git.js";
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
  const bin = join(run.path, "bin");
  const watcher = new Watcher(() => {
    const requests = syncRequests(bin);
    try {
      mirror.sync({ deletes: requests.length > 0 });
      reportFaults(run, [...mirror.faulty]);
    } catch {
      // Files come and go while the tool runs. The last `sync` reports what lasts.
    }
    for (const request of requests) rmSync(request, { force: true });
  });
  let mirror: Mirror;
  try {
    mirror = new Mirror(root, run, oldOutput, watcher.add);
    writeGitLauncher(bin, mirror.paths);
    watcher.add(bin);
    const ending = await launchIn(mirror, command, run, bin);
    // A tool may well fail because the mirror is being wiped.
    mirror.sync({ deletes: ending.status === 0 || ending.wasSignalled });
    if (mirror.isLost)
      throw sourceError("above-below exec: the mirror was removed, so the tool's output may be missing.");
    if (ending.status !== 0) reportFaults(run, [...mirror.faulty]);
    return ending;
  } finally {
    watcher.close();
  }
}

async function launchIn(mirror: Mirror, [program, ...args]: string[], run: RunFolder, bin: string): Promise<Ending> {
  const { paths } = mirror;
  const cwd = paths.inMirror(process.cwd());
  const env = { PWD: cwd, PATH: bin + delimiter + searchPath() };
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
