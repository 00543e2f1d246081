// The state of making one twin, and the nodes that only a twin has.
import type * as t from "@babel/types";
import type { Emitter, Originals } from "../../compiler/backend.js";
import type { Helper } from "../helpers.js";
import { generatedName } from "../marker.js";
import type { Plan } from "../plan/index.js";
import { rangeOf, type Range } from "../../text/range.js";

/** A stretch of the twin, `from` to `to`, and the source that it stands for. */
export interface Mapped extends Range {
  from: number;
  to: number;
}

/** An expression that has the type of a part of the source. */
export interface Typed extends Mapped {
  kind: "thread" | "step" | "below" | "hole";
  /** Of a hole: the step that it reads. */
  step?: Range;
  /** It is a function, and what it returns has the type. */
  returns?: boolean;
}

/**
 * Where in the source to report that a value does not fit its place.
 * - `use`: `from` to `to` is the value. `argument`: the same, and the function that it is passed to may ignore it.
 * - `return`, `target`: TypeScript reports at `from`, on that keyword or on the name that takes the value.
 */
export interface Blame extends Mapped {
  kind: "use" | "argument" | "return" | "target";
}

/** Code that only informs TypeScript, or only makes it look for excess properties. */
export interface Scaffolding extends Mapped {
  kind: "aside" | "probe";
}

export type Note = Omit<Typed, "from" | "to"> | Omit<Blame, "from" | "to"> | Omit<Scaffolding, "from" | "to">;

export interface TwinEmitter extends Emitter {
  plan: Plan;
  originals: Originals;
  isTypeScript: boolean;
  /** What each node stands for in the source, outermost first. Printing adds `from` and `to`. */
  notes: Map<t.Node, Note[]>;
  /** Expansion replaces a thread's node, so its notes go on a comma expression around it. This leads back to the node. */
  noteHolders: Map<t.Node, t.Node>;
  /** The `above` that a last `tap` gives. It needs no statement if the thread's result is dropped. */
  repeats: Set<t.Node>;
  /** The code of each value that has a constant, by its name. */
  constants: Map<string, t.Node>;
  helpers: Set<Helper>;
  /** The heads of the functions whose `return` statements are generated. */
  returning: Range[];
}

export function note<Node extends t.Node>(e: TwinEmitter, node: Node, ...notes: Note[]): Node {
  if (notes.length > 0) e.notes.set(node, [...notes, ...(e.notes.get(node) ?? [])]);
  return node;
}

/** Gives `node` the notes of the one that it replaces. */
export function inherit<Node extends t.Node>(e: TwinEmitter, node: Node, old: t.Node): Node {
  const notes = e.notes.get(old) ?? [];
  e.notes.delete(old);
  return note(e, node, ...notes);
}

export function markAside<Node extends t.Node>(e: TwinEmitter, node: Node, at: t.Node): Node {
  return note(e, node, { kind: "aside", ...rangeOf(at) });
}

/** Another node that prints as the same text. It shares the children. */
export function duplicate<Node extends t.Node>({ originals, model }: TwinEmitter, node: Node): Node {
  const copy = { ...node };
  const original = originals.get(node);
  if (original) originals.set(copy, { ...original, node: copy });
  const reference = model.references.get(node);
  if (reference) model.references.set(copy, reference);
  return copy;
}

export function callHelper({ types, helpers }: TwinEmitter, helper: Helper, ...values: t.Expression[]): t.Expression {
  helpers.add(helper);
  return types.callExpression(types.identifier(generatedName(helper, 0)), values);
}

export function voidZero({ types }: TwinEmitter): t.Expression {
  return types.unaryExpression("void", types.numericLiteral(0));
}

/** TypeScript follows control into and out of a function that is called at once, and passes it the contextual type. */
export function callAtOnce({ types }: TwinEmitter, body: t.Statement[], isAsync = false): t.Expression {
  return types.callExpression(types.arrowFunctionExpression([], types.blockStatement(body), isAsync), []);
}
