import { inOrder } from "../../text/edits.js";
import { isRuneModule } from "../../text/file-kinds.js";
import type { Range } from "../../text/range.js";
import type { Rewrite } from "../rewrite.js";
import { SourceFile, unlessFaulty, withCompileErrors, type Options } from "../source-file.js";
import type { Candidate } from "./candidate.js";
import { candidatesAt, findCandidates } from "./find.js";
import { cannotImport, editsFor } from "./imports.js";
import { prove } from "./proof.js";

export interface Adopted {
  code: string;
  /** How many threads it made, and how many variables it gave to `define`. */
  threads: number;
  defines: number;
}

/** Makes every rewrite that reads better and can be proved. Throws a `CompileError` for a fault in the source. */
export function adoptSource(source: string, options: Options): Adopted {
  return withCompileErrors(source, options, () => {
    const adopted = { code: source, threads: 0, defines: 0 };
    for (let hasMore = true; hasMore;) {
      const file = new SourceFile(adopted.code, options);
      const proved = prove(file, worthwhile(file));
      for (const { kind } of proved.candidates) adopted[kind === "define" ? "defines" : "threads"]++;
      adopted.code = proved.code;
      hasMore = proved.hasMore;
    }
    return adopted;
  });
}

/** The rewrites that `adopt` would start with, each of which stands alone. */
export function findRewrites(source: string, options: Options): Rewrite[] {
  const rewrites = unlessFaulty(source, options, () => {
    const file = new SourceFile(source, options);
    return prove(file, worthwhile(file)).candidates.map((candidate) => rewriteOf(file, candidate));
  });
  return rewrites ?? [];
}

/** Turns the nest at a cursor or selection into a thread, from two levels up. */
export function convertToThread(source: string, options: Options, at: Range): Rewrite | undefined {
  if (isRuneModule(options.filename)) return undefined;
  return unlessFaulty(source, options, () => {
    const file = new SourceFile(source, options);
    const found = candidatesAt(file, at).find((candidate) => prove(file, [candidate]).candidates.length > 0);
    return found && rewriteOf(file, found);
  });
}

function worthwhile(file: SourceFile): Candidate[] {
  // The proof cannot see that a rune runs its argument again, or that an assignment updates a page.
  const candidates = isRuneModule(file.options.filename) ? [] : findCandidates(file);
  return candidates.length > 0 && cannotImport(file) ? [] : candidates;
}

function rewriteOf(file: SourceFile, candidate: Candidate): Rewrite {
  const { kind, start, end } = candidate;
  return { kind, start, end, edits: inOrder(editsFor(file, [candidate])) };
}
