// What `adopt` and `eject` share: rewriting in memory, asking the project's tools, and writing all files or none.
import { accessSync, constants, statSync, type Stats } from "node:fs";
import { dirname } from "node:path";
import { isSourceError, shownPath, sourceError } from "../../host/source-error.js";
import { readBytes } from "../../host/source-file.js";
import type { Options } from "../../refactor/index.js";
import type { Position } from "../../text/lines.js";
import type { Request } from "./arguments.js";
import { decodeExactly, type Decoded } from "./encoding.js";
import { counted } from "../../text/words.js";
import { findFiles } from "./files.js";
import { holdingSignals, type Pause } from "./interruption.js";
import { Progress } from "./progress.js";
import { Settings } from "./settings.js";
import { writeAll } from "./write.js";

export { readArguments } from "./arguments.js";

export interface Change extends Pick<Decoded, "mark" | "encode"> {
  /** The real path. `options.filename` is the one to show. */
  file: string;
  options: Options;
  before: string;
  after: string;
  /** When the file had last been changed, as it was read. */
  modified: number;
}

export interface Rewriter {
  command: string;
  /** The names of the files that it reads. */
  files: RegExp;
  /** Whether it uses the terminal itself, so that no progress may be shown. */
  isInteractive?: boolean;
  /** Gives the new text, or throws a source error. */
  rewrite(text: string, options: Options): string;
  /** Sees all changes before they are formatted, and may give each another `after`. */
  review?(changes: Change[], progress: Progress): Promise<void>;
  /** What to do with a file that is read-only, or that the project's linter would complain of. */
  onObstacle: "skip" | "insist";
  onWritten?(changes: Change[]): void;
  /** What it did in these files, as in "3 threads". */
  tally(changes: Change[]): string;
  /** Lines to print before that. */
  remarks?(place: Placer): string[];
}

/** Gives `a.ts:3:7` for a position in the rewriter's own text of a file, which the formatter may have moved since. */
export type Placer = (filename: string, position: Position) => string;

export interface Plan {
  changes: Change[];
  /** Its last line counts the changes. */
  summary(verb: string): string;
}

/** Gives the exit code. */
export async function rewriteFiles({ paths, diff }: Request, rewriter: Rewriter): Promise<number> {
  const plan = await planChanges(paths, rewriter);
  if (diff)
    await printPatches(plan.changes.map(({ file, mark, before, after }) => [file, mark + before, mark + after]));
  else {
    await writeAll(plan.changes);
    rewriter.onWritten?.(plan.changes);
  }
  (diff ? console.error : console.log)(plan.summary(diff ? "Would change" : "Changed"));
  return 0;
}

export async function printPatches(files: [file: string, before: string, after: string | undefined][]): Promise<void> {
  const { patchFor } = await import("./patch.js");
  // The reader of a patch may have had enough, as `head` does.
  process.stdout.on("error", (error: NodeJS.ErrnoException) => process.exit(error.code === "EPIPE" ? 0 : 1));
  for (const file of files) await new Promise((done) => process.stdout.write(patchFor(...file), done));
}

/** Writes nothing. Throws a source error if any file cannot be rewritten. */
export async function planChanges(paths: string[], rewriter: Rewriter): Promise<Plan> {
  const progress = new Progress(!rewriter.isInteractive);
  const explain = () => progress.say("Interrupted. Nothing was written.");
  const files = await holdingSignals(explain, async () => findFiles(paths, rewriter.files));
  const remarks: string[] = [];
  const isChanged = ({ before, after }: Change): boolean => before !== after;
  const followers = new Map<string, (position: Position) => Position>();
  let changes: Change[];
  try {
    changes = await holdingSignals(explain, (pause) => rewriteEach(files, rewriter, progress, pause));
    // No signal is held here, as its handler could not run while TypeScript works or a question waits.
    if (changes.length > 0) await rewriter.review?.(changes, progress);
    changes = changes.filter(isChanged);
    if (changes.length > 0) {
      const { askTools } = await import("./tools/index.js");
      const drafts = changes.map((change) => [change, change.after] as const);
      remarks.push(
        ...(await holdingSignals(explain, (pause) => askTools(changes, rewriter.onObstacle, progress, pause))),
      );
      for (const [{ options, after }, draft] of drafts)
        if (draft !== after) followers.set(options.filename, (await import("./moved.js")).follower(draft, after));
    }
    changes = changes.filter(isChanged);
  } finally {
    progress.clear();
  }
  const place: Placer = (filename, position) => {
    const { line, character } = followers.get(filename)?.(position) ?? position;
    return `${filename}:${line + 1}:${character + 1}`;
  };
  const summary = (verb: string): string => {
    const count = `${verb} ${changes.length.toLocaleString("en")} of ${counted(files.length, "file")}`;
    const last = changes.length > 0 ? `${count}: ${rewriter.tally(changes)}.` : `${count}.`;
    return [...(rewriter.remarks?.(place) ?? []), ...remarks, last].join("\n");
  };
  return { changes, summary };
}

async function rewriteEach(files: string[], rewriter: Rewriter, progress: Progress, pause: Pause): Promise<Change[]> {
  const settings = new Settings();
  const changes: Change[] = [];
  let failed = 0;
  for (const [index, file] of files.entries()) {
    progress.show(`${index} of ${files.length} files`);
    try {
      const stats = statSync(file, { throwIfNoEntry: false });
      const { mark, text: before, encode } = decodeExactly(readBytes(file), file);
      const options = { filename: shownPath(file), ...settings.of(dirname(file)) };
      const after = rewriter.rewrite(before, options);
      if (after === before) continue;
      if (isWritable(file, stats!))
        changes.push({ file, options, before, after, mark, encode, modified: stats!.mtimeMs });
      else if (rewriter.onObstacle === "insist")
        throw sourceError(`Cannot write ${options.filename}: it is read-only.`);
      else progress.say(`Skipped ${options.filename}: it is read-only.`);
    } catch (error) {
      if (!isSourceError(error)) throw new Error(`Cannot ${rewriter.command} ${shownPath(file)}.`, { cause: error });
      progress.say(`${error.message}\n`);
      failed++;
    } finally {
      await pause();
    }
  }
  if (failed === 0) return changes;
  throw sourceError(
    `${counted(failed, "file")} ${failed === 1 ? "has an error" : "have errors"}, so nothing was written.`,
  );
}

/** The folder would let us replace another user's file, and root may write to any. */
function isWritable(file: string, { mode }: Stats): boolean {
  try {
    accessSync(file, constants.W_OK);
    return (mode & 0o222) !== 0;
  } catch {
    return false;
  }
}
