// What the survey finds, for the plan to judge by.
import type * as t from "@babel/types";
import type { Hole, Reference, Step, Value } from "../../compiler/backend.js";
import type { Path, Paths } from "./paths.js";

export interface Mention {
  path: Path;
  /** What the path starts from, unless that is `this`. */
  reference: Reference | undefined;
  hole: Hole | undefined;
  /** The value that the hole reads, or that `thread.maybe` tests. */
  value: Value | undefined;
  role: Role;
  /** How many closures it is in. */
  closures: number;
  /** What it reads may not be initialised yet. TypeScript says so, but not of a closure. */
  isEarly: boolean;
  /** It is the whole of a computed key. */
  isKey?: boolean;
  index: number;
  /** Where what it settles holds at most: from the end of its statement's test to that of its closure. */
  holds?: Stretch;
  /** In a step's text: what it reads may have changed by the time that the hole is reached. */
  isLate?: boolean;
  /** The argument that it repeats after a call, which may be that of an assertion function. */
  echoes?: Mention;
}

/**
 * - `store`: only put into the literal or function that a step gives, so its type cannot be wrong there.
 * - `test`: may be narrowed in the branches of an expression. `settle`: may be narrowed for the statements after.
 */
export type Role = "read" | "store" | "test" | "settle" | "write";

/** The mentions from one index up to another. */
export interface Stretch {
  from: number;
  to: number;
}

/** What a point is inside of, innermost first. A branch has the stretch of its test, and a loop or function its own. */
export type Around = { outer: Around | undefined } & (
  | ({ kind: "branch" | "loop" } & Stretch)
  | ({ kind: "function"; node: t.Node; runsNow: boolean; step: Point["step"] } & Stretch)
);

export interface Point {
  around: Around | undefined;
  depth: number;
  closures: number;
  /** In a constructor, or the initialiser of a field. */
  constructs: boolean;
  /** In code that holds no macro. */
  isPlain?: boolean;
  /** The innermost step, the one before it in its run, and the index of its first mention. */
  step?: { own: Step; previous: Step | undefined; from: number } | undefined;
}

/** Things may have changed before the mention `at`: in a call or a suspension, or before a closure or a loop's turn. */
export interface Gap {
  at: number;
  /** How many were found before it. */
  number: number;
  /** Set if all that happens is an assignment to this property, of whatever object. */
  key: string | undefined;
  /** The later mentions that control does not reach from there. */
  skips: Stretch[];
}

export interface Survey {
  paths: Paths;
  mentions: Mention[];
  /** The same, by their roots. */
  ofRoot: Map<string, Mention[]>;
  /** `gapCount` tells the gaps in a step from those just after it. */
  values: Map<Value, Point & Stretch & { gapCount: number; exitCount: number }>;
  /** Of the parts of the literals in steps. */
  parts: Map<t.Node, Stretch>;
  holes: Map<Hole, Point & { index: number; exitCount: number }>;
  /** For a root, the subjects that a test of it may narrow: `const ok = a.b !== null`, `const { ok, b } = a`. */
  aliases: Map<string, string[]>;
  /** The roots of variables that start as `[]` or are an `export let`, whose type depends on where they are read. */
  evolving: Set<string>;
  /** The roots of variables that start with no value, as `null` or as `[]`, and how many closures each is declared in. */
  unset: Map<string, number>;
  /** After `this: A | B` or `this is A | B`, a test of `this.kind` narrows every member. */
  thisMayBeUnion: boolean;
  /** For each type and private name that a step declares, the offset at which one last does. */
  innerNames: Map<string, number>;
  /** The index at which each value's run ends. */
  runs: Map<Value, { end: number }>;
  /** In their order. */
  gaps: Gap[];
}
