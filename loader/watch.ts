// On Linux, `node --watch` watches each path once, and what it watches is the file and not the name. After an editor has
// saved by renaming a new file over the old one, it misses every later save. So each new file gets a new path.
import { statSync } from "node:fs";
import { basename, dirname } from "node:path";
import { isDependency } from "../text/file-kinds.js";
import { addToWatchReports } from "./node-internals.js";
import { pathOf } from "./resolve.js";

export function watchRenamedFiles(): void {
  if (process.platform === "linux") addToWatchReports((file) => freshPaths(pathOf(file) ?? file));
}

/** `/src/a.ts` as `/src/.//././/a.ts`, where the slashes and dots spell the time at which it last changed. */
function freshPaths(file: string): string[] {
  if (!file.startsWith("/") || isDependency(file)) return [];
  const changed = statSync(file, { throwIfNoEntry: false })?.ctimeMs;
  if (!changed) return [];
  const bits = Math.floor(changed).toString(2);
  return [`${dirname(file)}/${bits.replaceAll("0", "/").replaceAll("1", "./")}${basename(file)}`];
}
