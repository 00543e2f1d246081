import type * as t from "@babel/types";
import type { TextEdit } from "../../text/edits.js";
import type { Range } from "../../text/range.js";
import type { Rewrite } from "../rewrite.js";
import type { SourceFile } from "../source-file.js";

export type Macro = "thread" | "above" | "below" | "define";

/** Gives a macro's spelling in the file, and notes that it is needed. */
export type Spell = (macro: Macro) => string;

/** A rewrite that has yet to be proved. */
export interface Candidate extends Range {
  kind: Rewrite["kind"];
  write(spell: Spell): TextEdit[];
  /** A thread: the most deeply nested code that becomes a step. */
  innermost?: t.Node;
  /** A define: the assignments that become declarations, and a `let` that becomes `const`. */
  changed?: t.Statement[];
}

/** A nest that stays as it is. */
export interface Skipped extends Range {
  kind: Rewrite["kind"];
  reason: string;
}

/** `undefined` where there is no nest to speak of. */
export type Found = Candidate | Skipped | undefined;

export const isSkipped = (nest: Candidate | Skipped): nest is Skipped => "reason" in nest;
export const isCandidate = (nest: Candidate | Skipped): nest is Candidate => !isSkipped(nest);

export interface Search {
  file: SourceFile;
  /**
   * `choosy` takes only what reads better, and `all` whatever is exact and has room. `pointed` is for the code that the
   * user has pointed at, where two levels are enough.
   */
  mode: "choosy" | "all" | "pointed";
  /** Only these are looked for, and so they are found inside a nest of another kind too. */
  kinds?: readonly Rewrite["kind"][];
  /** Whether to look for nests even where none could be rewritten, for the sake of their reasons. */
  explains?: boolean;
  /** Whether TypeScript is going to be asked about the result. */
  checksTypes?: boolean;
}

export function leastDepth({ mode }: Search): number {
  return mode === "pointed" ? 2 : 3;
}
