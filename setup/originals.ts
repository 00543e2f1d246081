// Finds what a file was before `init`. The edit alone cannot always tell: `plugins: [aboveBelow()]` may have been
// `plugins: []`, or nothing.
import { spawnSync } from "node:child_process";
import { basename, dirname, resolve } from "node:path";
import { Cache } from "../host/cache.js";
import type { Change } from "./drafts.js";
import { lineEndOf } from "./edit/layout.js";

/** Without `text`, there was no such file. */
export interface Original {
  text?: string;
}

/** An entry point or a command. The package among the dependencies does not count. */
const isSetUp = (text: string) => /above-below[/ ]\w/.test(text.replace(/"above-below"\s*:\s*"[^"]*"/g, ""));
const MOST_COMMITS = 30;

/** Keeps a copy of each file that `init` edits for the first time. */
export function keepOriginals(root: string, changes: Change[]): void {
  const cache = new Cache("init", root, { isLasting: true });
  for (const { file, before } of changes) {
    if (!isSetUp(before ?? "")) cache.find<Original>(resolve(root, file), "").keep({ text: before });
  }
}

export function keptOriginal(root: string, { file }: Change): Original | undefined {
  return new Cache("init", root).find<Original>(resolve(root, file), "").value;
}

/** The last version in Git that has no set-up. */
export function committedOriginal(root: string, { file, before = "" }: Change): Original | undefined {
  const path = resolve(root, file);
  const git = (...args: string[]) => spawnSync("git", args, { cwd: dirname(path), encoding: "utf8" });
  const log = git("log", `-${MOST_COMMITS}`, "--format=%H", "--", basename(path));
  if (log.status !== 0) return undefined;
  const commits = log.stdout.split("\n").filter(Boolean);
  for (const commit of commits) {
    const { status, stdout } = git("show", `${commit}:./${basename(path)}`);
    if (status !== 0) return {};
    // Git may have changed the line ends on the way.
    if (!isSetUp(stdout)) return { text: stdout.replace(/\r?\n/g, lineEndOf(before)) };
  }
  return commits.length < MOST_COMMITS ? {} : undefined;
}
