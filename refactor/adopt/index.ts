import { inOrder } from "../../text/edits.js";
import { isRuneModule } from "../../text/file-kinds.js";
import type { Range } from "../../text/range.js";
import type { Rewrite } from "../rewrite.js";
import { Shifts } from "../shifts.js";
import { SourceFile, unlessFaulty, withCompileErrors, type Options } from "../source-file.js";
import { isCandidate, isSkipped, type Candidate, type Search, type Skipped } from "./candidate.js";
import { findNests, nestsAt } from "./find.js";
import { editsFor, whyNoImport } from "./imports.js";
import { prove } from "./proof.js";

export type { Skipped };

export interface Adopted {
  code: string;
  /** How many threads it made, and how many variables it gave to `define`. */
  threads: number;
  defines: number;
  /** The nests that are left, with their places in `code`. */
  skipped: Skipped[];
  /** Each rewrite that it made, with the `key` and the `at` that `objectTo` is given. */
  made: { key: string; at: number }[];
  /** Leads a position in `code` to one in the source. */
  origin(position: number): number;
}

export interface Steering {
  /** Makes every rewrite that is exact, whether or not it reads better. */
  takesAll?: boolean;
  /** Whether `skipped` is to list every nest that is left, which takes longer. */
  explains?: boolean;
  /** Only these kinds are looked for. */
  kinds?: readonly Rewrite["kind"][];
  /** Whether the caller has TypeScript judge the result. Otherwise typed code gets no `define`. */
  checksTypes?: boolean;
  /**
   * Gives the reason against a proved rewrite of `source`, or nothing to have it made. It is asked once for each. The
   * `key` tells the same rewrite in another run over the same file, in which it started `at`.
   */
  objectTo?(rewrite: Rewrite, source: string, key: string, at: number): string | undefined;
  /** The reason against a rewrite, where that is known beforehand. It is then neither proved nor asked about. */
  refuses?(key: string): string | undefined;
}

const NOT_PROVED = "As a thread it would not compile back to the same program.";

// The proof cannot see that a rune runs its argument again, or that an assignment updates a page.
const RUNE_MODULE = "Svelte gives the code of this file another meaning.";

/** Makes every rewrite that reads better and can be proved. Throws a `CompileError` for a fault in the source. */
export function adoptSource(source: string, options: Options, steering: Steering = {}): Adopted {
  const { takesAll, explains, kinds, checksTypes, objectTo, refuses } = steering;
  const objections = new Map<string, string | undefined>();
  const rounds: Shifts[] = [];
  const origin = (position: number) => rounds.reduceRight((at, shifts) => shifts.back(at), position);
  const adopted: Adopted = { code: source, threads: 0, defines: 0, skipped: [], made: [], origin };
  return withCompileErrors(source, options, () => {
    // Each round reaches the code inside the threads of the round before.
    for (let file = new SourceFile(source, options); ;) {
      const nests = worthwhile({ file, mode: takesAll ? "all" : "choosy", kinds, explains, checksTypes });
      const found = nests.filter(isCandidate);
      const keys = new Map(found.map((it) => [it, keyOf(it, rounds)]));
      for (const key of keys.values()) if (refuses?.(key)) objections.set(key, refuses(key));
      const isWanted = (candidate: Candidate) => !objections.get(keys.get(candidate)!);
      let proved = prove(file, found.filter(isWanted));
      for (const candidate of objectTo ? proved.candidates : []) {
        const key = keys.get(candidate)!;
        if (!objections.has(key))
          objections.set(key, objectTo!(rewriteOf(file, candidate), file.text, key, origin(candidate.start)));
      }
      const wanted = proved.candidates.filter(isWanted);
      if (wanted.length < proved.candidates.length) proved = prove(file, wanted);
      if (proved.candidates.length === 0) {
        // The fields are picked, since a candidate would keep the file's whole tree in memory.
        adopted.skipped = nests.map((it) => {
          const { kind, start, end } = it;
          return {
            kind,
            start,
            end,
            reason: isSkipped(it) ? it.reason : (objections.get(keys.get(it)!) ?? NOT_PROVED),
          };
        });
        return adopted;
      }
      for (const candidate of proved.candidates) {
        adopted[candidate.kind === "define" ? "defines" : "threads"]++;
        adopted.made.push({ key: keys.get(candidate)!, at: origin(candidate.start) });
      }
      adopted.code = proved.code;
      rounds.push(new Shifts(editsFor(file, proved.candidates)));
      file = new SourceFile(proved.code, options);
    }
  });
}

/** A nest is known by its place in the first text, and by its place in what an earlier round wrote there. */
function keyOf({ kind, start, end }: Candidate, rounds: Shifts[]): string {
  const trace = (position: number): string => {
    let inside = "";
    for (const shifts of rounds.toReversed()) {
      const writer = shifts.writerOf(position);
      if (writer) inside += `+${writer.offset}`;
      position = shifts.back(position);
    }
    return position + inside;
  };
  return `${kind} ${trace(start)} ${trace(end - 1)}`;
}

/** The rewrites that `adopt` would start with, each of which stands alone. */
export function findRewrites(source: string, options: Options): Rewrite[] {
  const rewrites = unlessFaulty(source, options, () => {
    const file = new SourceFile(source, options);
    const found = worthwhile({ file, mode: "choosy" }).filter(isCandidate);
    return prove(file, found).candidates.map((candidate) => rewriteOf(file, candidate));
  });
  return rewrites ?? [];
}

/** Turns the nest at a cursor or selection into a thread, from two levels up, or tells why that nest cannot be one. */
export function convertToThread(source: string, options: Options, at: Range): Rewrite | Skipped | undefined {
  return unlessFaulty(source, options, () => {
    const file = new SourceFile(source, options);
    const nests = nestsAt(file, at);
    if (isRuneModule(options.filename)) return nests[0] && { ...nests[0], reason: RUNE_MODULE };
    const found = nests.filter(isCandidate).find((candidate) => prove(file, [candidate]).candidates.length > 0);
    return found ? rewriteOf(file, found) : nests[0] && { reason: NOT_PROVED, ...nests[0] };
  });
}

function worthwhile(search: Search): (Candidate | Skipped)[] {
  const { file } = search;
  const nests = findNests(search);
  const reason = nests.some(isCandidate) && (isRuneModule(file.options.filename) ? RUNE_MODULE : whyNoImport(file));
  return reason
    ? nests.map((it) => (isSkipped(it) ? it : { kind: it.kind, start: it.start, end: it.end, reason }))
    : nests;
}

function rewriteOf(file: SourceFile, candidate: Candidate): Rewrite {
  const { kind, start, end } = candidate;
  return { kind, start, end, edits: inOrder(editsFor(file, [candidate])) };
}
