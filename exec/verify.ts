// What is checked once the tool has ended.
import { mkdtempSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, join, parse, relative, resolve, sep } from "node:path";
import { statOf } from "../host/files.js";
import { isSourceError, shownPath } from "../host/source-error.js";
import { writeWhole } from "../host/write.js";
import { isSourceFile, isTypeScript } from "../text/file-kinds.js";
import { expansionOf, hasMacros, isMarked } from "./expansion.js";
import { bundlesMacros, hasLeftovers } from "./leftovers.js";
import { filesIn, isInOutputFolder, readIfFile } from "./project.js";
import type { RunFolder } from "./run-folder.js";

/**
 * Native code writes past the preload, and so does a descriptor that was opened before the file was read. If an
 * expansion has taken the place of its source, that is undone.
 */
export function restoreSources(run: RunFolder, wasSignalled: boolean): void {
  const [ranNativeCode, opened] = [run.noted("native").length > 0, run.noted("written")];
  for (const file of run.noted("expanded")) {
    const [saved, now] = [run.savedSource(file)!, readIfFile(file)];
    if (!now || now.equals(saved)) continue;
    if (isMarked(now)) {
      writeWhole(file, saved);
      run.refuse(file);
    } else if ((ranNativeCode || opened.includes(file)) && !wasSignalled && !hasMacros(file, now)) {
      // With the mark gone, this cannot be told from the user's own edit.
      const backup = join(mkdtempSync(join(tmpdir(), "above-below-source-")), basename(file));
      writeFileSync(backup, saved);
      run.say(`above-below exec: ${shownPath(file)} lost its macros during the run. Its earlier text is in ${backup}.`);
    }
  }
}

/** Prints the faults of those files that have not been mended since, as they may be in a watch mode. */
export function reportFaults(run: RunFolder, files: string[]): boolean {
  const isFaulty = (file: string) => {
    try {
      expansionOf(file, readIfFile(file) ?? Buffer.of());
      return false;
    } catch (error) {
      if (!isSourceError(error)) throw error;
      run.say(error.message);
      return true;
    }
  };
  return files.filter(isFaulty).length > 0;
}

/**
 * The files with macros that the tool has built. The user may have saved a file meanwhile, and a generator may write
 * macros on purpose, so a file counts only if something shows that it is output.
 */
export function findLeftovers(run: RunFolder, root: string, args: string[]): string[] {
  if (run.noted("native").length === 0) {
    // Through Node, they can still come from the tool's cache or by a hard link.
    return run.noted("written").filter((file) => {
      const text = (isSourceFile(file) && readIfFile(file)?.toString()) || "";
      return bundlesMacros(text) || (isInOutputFolder(root, file) && hasLeftovers(text, file));
    });
  }
  const { startMs } = run;
  const named = args.map((arg) => resolve(arg.replace(/^-[^=]*=/, ""))).filter((path) => path !== process.cwd());
  const outside = named.filter((path) => relative(root, path).startsWith("..") && isNew(path, startMs));
  const files = [...filesIn(root), ...outside.flatMap((path) => [path, ...filesIn(path)])].filter(isSourceFile);
  const changed = [...new Set([...files.filter((file) => isChanged(file, startMs)), ...run.noted("written")])];
  const expanded = new Set(run.noted("expanded"));
  const isSourceOf = (file: string, other: string) =>
    other !== file && parse(other).name === parse(file).name && hasMacros(other, readIfFile(other) ?? Buffer.of());

  return changed.filter((file) => {
    const text = (isSourceFile(file) && readIfFile(file)?.toString()) || "";
    if (!hasLeftovers(text, file)) return false;
    if (bundlesMacros(text) || isInOutputFolder(root, file)) return true;
    if (expanded.has(file) || isTypeScript(file)) return false;
    const isNamed = named.some((path) => (file + sep).startsWith(path + sep));
    return isNamed || isNew(dirname(file), startMs) || files.some((other) => isSourceOf(file, other));
  });
}

/** A copy may keep its source's `mtime`. */
const isChanged = (path: string, sinceMs: number) => (statOf(path)?.ctimeMs ?? 0) > sinceMs;
const isNew = (path: string, sinceMs: number) => (statOf(path)?.birthtimeMs ?? 0) > sinceMs;
