// `--watch`: starts again whenever something that TypeScript read or looked for changes, comes or goes.
import { readdirSync, statSync } from "node:fs";
import { basename } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { isPretty, WrongArguments, type Compiler } from "../ts-host/index.js";
import { makePlan } from "./plan.js";
import type { Request } from "./request.js";
import { announce, fill } from "./summary.js";

const SHORTEST_PAUSE = 250;
/** Looking for changes takes at most this share of the time. */
const LOOKING = 0.05;

/** Does one round, tells `onLook` of each path before TypeScript looks at it, and gives the number of errors. */
type RunRound = (request: Request, onLook: (path: string) => void) => Promise<number>;

export async function watch(compiler: Compiler, given: Request, runRound: RunRound): Promise<never> {
  const request = pinned(compiler, given);
  const say = (english: string, ...values: unknown[]): void =>
    announce(fill(compiler.say(english), values), isPretty(request.options), compiler);
  for (let status = "Starting compilation in watch mode..."; ;) {
    if (process.stdout.isTTY && !request.options.preserveWatchOutput) process.stdout.write("\x1b[2J\x1b[3J\x1b[H");
    say(status);
    // Each is taken before TypeScript looks, so that a file saved during the round starts another.
    const before = outline(compiler, request);
    const stamps = new Map<string, string>();
    const count = await runRound(request, (path) => stamps.has(path) || stamps.set(path, stampOf(path)));
    say(`Found ${count === 1 ? "1 error" : "{0} errors"}. Watching for file changes.`, count);

    await until(() => {
      const now = outline(compiler, request);
      return now !== undefined && (now !== before || [...stamps].some(([path, stamp]) => stampOf(path) !== stamp));
    });
    status = "File change detected. Starting incremental compilation...";
  }
}

/** While its `tsconfig.json` is missing, the project must not become that of a folder above. */
function pinned(compiler: Compiler, request: Request): Request {
  if (request.build || request.paths.length > 0 || request.options.project !== undefined) return request;
  const project = makePlan(compiler, request).at(-1)!.project.configFile;
  return { ...request, options: { ...request.options, project } };
}

/** Polling needs no watcher for each folder, and works on every kind of file system. */
async function until(hasChanged: () => boolean): Promise<void> {
  for (let pause = SHORTEST_PAUSE; ;) {
    await sleep(pause);
    const start = performance.now();
    if (hasChanged()) return;
    pause = Math.max(SHORTEST_PAUSE, (performance.now() - start) / LOOKING);
  }
}

/** What the configurations say. Nothing while one is missing, as it is during some saves. */
function outline(compiler: Compiler, request: Request): string | undefined {
  try {
    const projects = makePlan(compiler, request).map(({ project }) => project);
    return JSON.stringify(projects.map((it) => [it.fileNames, it.options, it.configFile && stampOf(it.configFile)]));
  } catch (error) {
    if (error instanceof WrongArguments) return undefined;
    throw error;
  }
}

function stampOf(path: string): string {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (!stats?.isDirectory()) return stats ? `${stats.ino} ${stats.ctimeMs} ${stats.size}` : "";
    // The packages in this folder count without being imported. In any other, most of what happens is no concern.
    return `folder ${basename(path) === "@types" ? readdirSync(path).join() : ""}`;
  } catch {
    return "";
  }
}
