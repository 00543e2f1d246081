// Git must not take the expansions for the work tree, or `git commit -a` would commit them. So the `git` on the tool's
// PATH is this script, which runs Git in the project. GIT_WORK_TREE will not do: it holds for every repository, so that
// `cd dist && git init && git add -A` would add the whole project.
import { spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { entriesOf } from "../../host/files.js";
import { foldersFrom } from "../../host/packages.js";
import { findTool } from "../find-tool.js";
import { RUN_VARIABLE } from "../run-folder.js";
import type { Paths } from "./paths.js";

const REQUEST = "sync-";
const PATIENCE_MS = 10_000;
const TAKES_VALUE = /^(?:-C|-c|--git-dir|--work-tree|--namespace|--config-env)$/;

/** Writes the launcher to `folder`, if the project is in a repository. */
export function writeGitLauncher(folder: string, paths: Paths): void {
  fs.mkdirSync(folder);
  const workTree = foldersFrom(process.cwd()).find((it) => fs.existsSync(join(it, ".git")));
  const git = findTool("git")?.command[0];
  if (!workTree || !git) return;
  const words = [process.execPath, __filename, git, folder, paths.inMirror(workTree), workTree];
  const quoted = words.map((word) => `'${word.replaceAll("'", "'\\''")}'`).join(" ");
  fs.writeFileSync(join(folder, "git"), `#!/bin/sh\n${RUN_VARIABLE}= exec ${quoted} "$@"\n`, { mode: 0o755 });
}

/** The files by which Git asks for both sides to be in step. Removing one is the answer. */
export function syncRequests(folder: string): string[] {
  return entriesOf(folder).flatMap(({ name }) => (name.startsWith(REQUEST) ? join(folder, name) : []));
}

async function requestSync(folder: string): Promise<void> {
  const request = join(folder, REQUEST + process.pid);
  fs.writeFileSync(request, "");
  for (const end = Date.now() + PATIENCE_MS; fs.existsSync(request) && Date.now() < end;) await sleep(10);
}

async function runGit([git, folder, mirrored, workTree, ...args]: string[]): Promise<number> {
  let command = 0;
  while (args[command]?.startsWith("-")) command += TAKES_VALUE.test(args[command]!) ? 2 : 1;
  const [options, rest] = [args.slice(0, command), args.slice(command)];
  const place = () => spawnSync(git!, [...options, "rev-parse", "--show-toplevel", "--show-prefix"]).stdout;
  const [top, prefix = ""] = /^(?:init|clone|)$/.test(rest[0] ?? "") ? [] : String(place()).split("\n");
  const run = (words: string[]) => spawnSync(git!, words, { stdio: "inherit" }).status ?? 1;
  if (top !== mirrored) return run(args);
  await requestSync(folder!);
  const status = run([
    ...options,
    "-C",
    join(workTree!, prefix),
    ...rest.map((it) => it.replace(mirrored!, () => workTree!)),
  ]);
  await requestSync(folder!);
  return status;
}

if (require.main === module) void runGit(process.argv.slice(2)).then((status) => (process.exitCode = status));
