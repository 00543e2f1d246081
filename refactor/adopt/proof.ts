// Keeps only the rewrites whose expansion is the program that they started from.
import type * as t from "@babel/types";
import { applyEdits } from "../../text/edits.js";
import { SourceFile, unlessFaulty } from "../source-file.js";
import type { Candidate } from "./candidate.js";
import { editsFor } from "./imports.js";
import { isSameProgram } from "../same-program.js";

export interface Proved {
  candidates: Candidate[];
  /** The file with all of them made. */
  code: string;
}

/** Nearly always all hold, and one expansion shows it. Otherwise halving finds those that do not. */
export function prove(file: SourceFile, candidates: Candidate[]): Proved {
  let proved: Proved = { candidates: [], code: file.text };
  if (candidates.length === 0) return proved;
  const isOriginal = comparerFor(file);
  const add = (more: Candidate[]): void => {
    const all = [...proved.candidates, ...more];
    const code = applyEdits(file.text, editsFor(file, all));
    const rewritten = SourceFile.ifSound(code, file.options);
    const expanded = rewritten && unlessFaulty(code, file.options, () => rewritten.expand());
    if (expanded && isOriginal(expanded, all)) proved = { candidates: all, code };
    else if (more.length > 1)
      for (const half of [more.slice(0, more.length >> 1), more.slice(more.length >> 1)]) add(half);
  };
  add(candidates);
  return proved;
}

function comparerFor(file: SourceFile): (program: t.Program, candidates: Candidate[]) => boolean {
  // Expanding changes a tree, and the candidates still need theirs.
  const original = file.hasMacros ? new SourceFile(file.text, file.options) : file;
  const { model } = original;
  const program = file.hasMacros ? original.expand() : original.program;
  return (rewritten, candidates) => {
    const changed = new Set(candidates.flatMap((candidate) => candidate.changed ?? []).map(({ start }) => start));
    return isSameProgram(program, rewritten, model, changed);
  };
}
