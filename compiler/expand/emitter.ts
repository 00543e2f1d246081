// Emitting takes two walks. `expand` turns each form into plain code where it stands: a comma expression that assigns
// its variables, or a function called at once. `place` then declares the variables, and turns both into statements
// wherever statements can stand. The tables here tell the second walk what the first one made.
import type * as t from "@babel/types";
import type { Debugging, DebuggingOptions } from "../debugging/index.js";
import type { Model, Types, Value, Variable } from "../model.js";
import type { Names } from "../plan/names.js";
import type { Role } from "./roles.js";

/** What differs between hosts. */
export interface Policy {
  source: { name: string; text: string };
  /** Whether `<A>{below}</A>` loses its braces. `unspaced` keeps them after a space, which a line break would swallow. */
  bareChildren: "always" | "unspaced" | "never";
  /** Whether a node is known to hold nothing that the passes could change. */
  isUntouched?: (node: t.Node) => boolean;
  /** Whether the forms in a node must keep their variables to themselves, as in a rune that runs again. */
  isolates?: (node: t.Node) => boolean;
  /** Whether `return a && (steps)` keeps its operator, as TypeScript knows less of `a` in a variable. */
  keepsOperators?: boolean;
  /** Better names than `value`, or than `path2` for a define, best first. If all are taken, the first gets a number. */
  namesFor?: (local: Value | Variable) => string[];
  /** Turns the debugging mode on. */
  debugging?: DebuggingOptions;
}

export interface Emitter extends Policy {
  types: Types;
  model: Model;
  names: Names;
  debug?: Debugging;
  /** The code of each value that nests, until its hole is reached. */
  nested: Map<Value, t.Expression>;
  /** Comma expressions made of steps, with the role that their last part must be fit for if it is left alone. */
  chains: Map<t.Node, Role>;
  /** The assignments that stand for declarations. */
  bindings: Map<t.Node, Binding>;
  /** Calls of a function whose body can do without it. */
  bodies: Map<t.Node, t.BlockStatement>;
  /** Those of them that await or yield, and so must do without it. */
  suspending: Set<t.Node>;
  /** Chains that have got a function of their own, and so are isolated already. */
  enclosed: Set<t.Node>;
  /** Blocks made of steps, with whether they declare any of the user's names and so need their braces. */
  blocks: Map<t.Node, boolean>;
  /** Expanded values that hold no chain and no statement, which `place` need not look into. */
  finished: Set<t.Node>;
  /** Goes up whenever `expand` meets something that `place` may have to change. */
  unfinished: number;
  /** The parts of imports and `require`s to drop, and the statements that hold them. */
  dropped: Set<t.Node>;
  importing: Set<t.Node>;
  /** For each list of statements that has been placed: where the part that each old statement became ends. */
  groups: Map<t.Node[], number[]>;
}

export interface Binding {
  names: string[];
  kind: "const" | "let";
  /** A closure may outlive this evaluation, so the next one needs variables of its own. */
  captured: boolean;
  /** The declared type of its one name. */
  annotation?: t.TSType | undefined;
}

export function createEmitter(types: Types, model: Model, names: Names, policy: Policy): Emitter {
  const dropped = new Set(model.imports.map(({ node }) => node));
  for (const { node, kept } of model.imports) if (kept) dropped.delete(node);
  const { isolates } = policy;
  const enclosed = new Set<t.Node>();
  return {
    types,
    model,
    names,
    ...policy,
    isolates: isolates && ((node) => !enclosed.has(node) && isolates(node)),
    enclosed,
    nested: new Map(),
    chains: new Map(),
    bindings: new Map(),
    bodies: new Map(),
    suspending: new Set(),
    blocks: new Map(),
    finished: new Set(),
    unfinished: 0,
    dropped,
    groups: new Map(),
    importing: new Set(model.imports.map(({ declaration }) => declaration)),
  };
}
