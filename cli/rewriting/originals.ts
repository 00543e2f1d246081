// `adopt` joins and breaks lines, which `eject` can only guess back. So a file's text is kept for as long as nobody edits it.
import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { Cache } from "../../host/cache.js";
import { foldersFrom } from "../../host/packages.js";
import type { Change } from "./index.js";

export function keepOriginals(changes: Change[]): void {
  const entryOf = entryFinder();
  for (const { file, before, after } of changes) {
    // After a second `adopt`, the first text is still the one to go back to.
    const original = entryOf(file, before)?.value ?? before;
    if (!original.includes("above-below")) entryOf(file, after)?.keep(original);
  }
}

/** Gives a reader of what a file was before `adopt` made this very text of it. */
export function originalsFinder(): (file: string, text: string) => string | undefined {
  const entryOf = entryFinder();
  return (file, text) => entryOf(file, text)?.value;
}

/** The two commands may run in different folders of a workspace, so the file's place decides where its copy is. */
function entryFinder() {
  const caches = new Map<string, Cache>();
  const cacheIn = (folder: string) =>
    caches.get(folder) ?? caches.set(folder, new Cache("adopt", folder, { isLasting: true })).get(folder)!;
  return (file: string, text: string) => {
    const folders = foldersFrom(dirname(file)).filter((it) => existsSync(join(it, "node_modules")));
    const entries = folders.map((folder) => cacheIn(folder).find<string>(file, text));
    return entries.find(({ value }) => value !== undefined) ?? entries[0];
  };
}
