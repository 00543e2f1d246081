// The files that the paths on a command line stand for.
import { existsSync, readdirSync, realpathSync, statSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import { shownPath, sourceError } from "../../host/source-error.js";
import { Ignored } from "./ignored.js";

const NEVER_ENTERED = new Set(["node_modules", ".git"]);

/** Each file once, by its real path. Links inside a folder are not followed, as they may lead out of the project. */
export function findFiles(paths: string[], wanted: RegExp): string[] {
  const found = new Set<string>();
  const ignored = new Ignored();
  const enter = (folder: string, root: string): void => {
    if (existsSync(join(folder, ".git"))) root = folder;
    for (const entry of entriesOf(folder)) {
      const path = join(folder, entry.name);
      if (NEVER_ENTERED.has(entry.name) || ignored.has(path, root)) continue;
      if (entry.isDirectory()) enter(path, root);
      else if (entry.isFile() && wanted.test(entry.name)) found.add(path);
    }
  };

  for (const given of paths) {
    if (!existsSync(given)) throw sourceError(`Cannot read ${given}: no such file or directory.`);
    const path = realpathSync(given);
    const stats = statSync(path);
    const root = ignored.rootOf(stats.isDirectory() ? path : dirname(path));
    const skip = (reason: string) => console.error(`Skipped ${given}: ${reason}.`);
    if (relative(process.cwd(), path).split(sep).includes("node_modules")) skip("it is in node_modules");
    else if (ignored.has(path, root)) skip("Git ignores it");
    else if (stats.isDirectory()) enter(path, root);
    else if (stats.isFile() && wanted.test(path)) found.add(path);
    else skip("it is not a JavaScript or TypeScript source");
  }
  return [...found];
}

function entriesOf(folder: string) {
  try {
    return readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
  } catch (error) {
    throw sourceError(`Cannot read ${shownPath(folder)}: ${(error as NodeJS.ErrnoException).code}.`);
  }
}
