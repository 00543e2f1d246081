import type * as t from "@babel/types";
import { describe, type Details, type ErrorCode } from "../errors.js";
import type { Frame, Model, Run, Scope, Step, Thread, Types, Value, Variable } from "../model.js";
import type { Fall } from "./cases.js";
import type { Call } from "./early-calls.js";
import { createScope } from "./scope.js";

/** The state of one walk over a file. The walk follows the expanded program: at a `below` it goes on with the rest. */
export interface Reader {
  types: Types;
  model: Model;
  scope: Scope;
  place: Place;
  thread: OpenThread | undefined;
  /** The values that `above` and `back` can reach, latest last. */
  values: Value[];
  /** The local names of the package's exports: a quick test before a look-up. */
  macroNames: Set<string>;
  /** Declarators whose `require` of the package is already understood. */
  requires: Set<t.Node>;
  /** Variables made by `createRequire(...)`. */
  requireFunctions: Set<t.Node>;
  /** Names that a define may not keep, beside the variables in scope: those of other defines of the same frame. */
  claimed: Map<Frame, Set<string>>;
  /** Globals that the file writes to, or to a member of. */
  tampered: Set<string>;
  /** Globals that the output may use, with a form that needs each. */
  needed: Map<"console" | "Reflect", t.Node>;
  evals: { node: t.Node; frame: Frame; sees: Set<Variable> }[];
  /** Names that JSX may call without spelling them, and the elements where a define has one of those names. */
  factories: string[];
  factoryUses: Map<Variable, t.Node>;
  /** How many JSX elements and fragments there have been. */
  elements: number;
  /** Whether function declarations in blocks also leak into their function (Annex B of the standard). */
  isScript: boolean;
  /** By name, those of them that stand in pasted steps, with the frame that they leak into. */
  leaks: Map<string, { id: t.Identifier; frame: Frame }[]>;
  falls: Map<Variable, Fall>;
  /** The defines that end their block. */
  lastStatements: Set<t.Node>;
  /** The calls of function declarations, and by their names the frames of those that run when called. */
  calls: Call[];
  functionFrames: Map<t.Node, Frame>;
  /** How many uses there have been of a define, or of a parameter that may be inlined. */
  changingUses: number;
  /** The depth of the tree here, and how much of that comes from pasting. */
  depth: number;
  pasted: number;
}

/** What the code at this point may do. */
export interface Place {
  canAwait: boolean;
  canYield: boolean;
  canReturn: boolean;
  inLoop: boolean;
  labels: { name: string; outputName: string }[];
  /** Shared with arrow functions. */
  receiver: Receiver;
}

/** The owner of `this`, `arguments`, `super` and `new.target`. */
export interface Receiver {
  kind: "program" | "function" | "method" | "constructor" | "initializer";
  uses: number;
  argumentUses: number;
}

export interface OpenThread {
  thread: Thread;
  /** The arguments, or the statements of the block form. */
  sources: t.Node[];
  /** The step being read, and its place in `sources`. */
  step: Step | undefined;
  index: number;
  run: Run;
  /** Block form: the first step of this run to declare each variable. */
  declaredAt: Map<Variable, number>;
  /** Wrappers and `maybe` steps so far. */
  levels: number;
  /** The reader's `depth` less `pasted` at the call. */
  sourceDepth: number;
}

export function report<Code extends ErrorCode>(r: Reader, code: Code, node: t.Node, ...details: Details<Code>): void {
  r.model.problems.push(describe(code, node, ...details));
}

/** Opens a scope. The caller closes it by restoring `r.scope`. */
export function openScope(r: Reader, frame: Frame = r.scope.frame): Scope {
  return (r.scope = createScope(r.scope, frame));
}

export function createPlace(receiver: Receiver | Receiver["kind"]): Place {
  if (typeof receiver === "string") receiver = { kind: receiver, uses: 0, argumentUses: 0 };
  return { canAwait: false, canYield: false, canReturn: true, inLoop: false, labels: [], receiver };
}
