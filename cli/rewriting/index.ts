// What `adopt` and `eject` share: the command line, the files, and writing all of them or none.
import { statSync } from "node:fs";
import { dirname } from "node:path";
import { parseArgs, type ParseArgsConfig } from "node:util";
import { isSourceError, shownPath } from "../../host/source-error.js";
import { readBytes } from "../../host/source-file.js";
import type { Options } from "../../refactor/index.js";
import { UsageError } from "../usage.js";
import { decodeExactly } from "./encoding.js";
import { findFiles } from "./files.js";
import { Progress } from "./progress.js";
import { Settings } from "./settings.js";
import { Staging } from "./staging.js";

export interface Rewriter {
  command: string;
  /** The names of the files that it reads. */
  files: RegExp;
  /** Whether it uses the terminal itself, so that no progress may be shown. */
  isQuiet?: boolean;
  /** Gives the new text, or throws a source error. */
  rewrite(text: string, options: Options): string;
  /** What it did in all, as in "3 threads". */
  tally(): string;
  /** Lines to print before that. */
  remarks?(): string[];
}

interface Request {
  paths: string[];
  diff: boolean;
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

/** Gives the exit code. */
export async function rewriteFiles({ paths, diff }: Request, rewriter: Rewriter): Promise<number> {
  const files = findFiles(paths, rewriter.files);
  const patches = diff ? await import("./patch.js") : undefined;
  const progress = new Progress(files.length);
  const settings = new Settings();
  const staging = new Staging();
  let [changed, failed] = [0, 0];
  // The reader of a patch may have had enough, as `head` does.
  process.stdout.on("error", (error: NodeJS.ErrnoException) => process.exit(error.code === "EPIPE" ? 0 : 1));
  try {
    for (const [index, file] of files.entries()) {
      if (!rewriter.isQuiet) progress.show(index);
      try {
        const modified = statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0;
        const { mark, text, encode } = decodeExactly(readBytes(file), file);
        const code = rewriter.rewrite(text, { filename: shownPath(file), ...settings.of(dirname(file)) });
        if (code === text) continue;
        changed++;
        if (patches) {
          progress.clear();
          // Waiting keeps patches from piling up in memory behind a slow reader.
          await new Promise((done) => process.stdout.write(patches.patchFor(file, mark + text, mark + code), done));
        } else if (failed === 0) staging.add(file, encode(code), modified);
      } catch (error) {
        progress.clear();
        if (!isSourceError(error)) throw new Error(`Cannot ${rewriter.command} ${shownPath(file)}.`, { cause: error });
        console.error(`${error.message}\n`);
        failed++;
      }
    }
    if (failed === 0) staging.commit();
  } finally {
    progress.clear();
    staging.close();
  }

  if (failed > 0) {
    console.error(
      `${counted(failed, "file")} ${failed === 1 ? "has an error" : "have errors"}, so nothing was written.`,
    );
    return 1;
  }
  const count = `${diff ? "Would change" : "Changed"} ${changed.toLocaleString("en")} of ${counted(files.length, "file")}`;
  const lines = [...(rewriter.remarks?.() ?? []), changed > 0 ? `${count}: ${rewriter.tally()}.` : `${count}.`];
  (diff ? console.error : console.log)(lines.join("\n"));
  return 0;
}

/** `flags` are those of the command itself, whose `values` it gives. */
export function readArguments(
  args: string[],
  command: string,
  flags: ParseArgsConfig["options"] = {},
): Request & { values: object } {
  let parsed;
  try {
    parsed = parseArgs({ args, options: { ...flags, diff: { type: "boolean" } }, allowPositionals: true });
  } catch (error) {
    throw new UsageError((error as Error).message.replace(/(?:\.\s[^]*)?$/, "."));
  }
  const paths = parsed.positionals;
  if (paths.length === 0 || paths.includes("")) throw new UsageError(`\`${command}\` needs a file or folder.`);
  return { paths, diff: !!parsed.values.diff, values: parsed.values };
}
