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

export interface Search {
  file: SourceFile;
  /** Whether the user has pointed at the code, so that two levels are enough and taste has no say. */
  asked: boolean;
}

export function leastDepth({ asked }: Search): number {
  return asked ? 2 : 3;
}
