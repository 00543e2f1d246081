// The state of typing one file, and the nodes that only typing makes.
import type * as t from "@babel/types";
import type { Emitter, Originals } from "../../compiler/backend.js";
import type { Plan } from "../plan/index.js";
import { rangeOf, type Range } from "../../text/range.js";

/** An expression of the output, `from` to `to`, that has the type of a part of the source. */
export interface Typed extends Range {
  kind: "thread" | "step" | "below" | "hole";
  from: number;
  to: number;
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
export interface Blame extends Range {
  kind: "use" | "argument" | "return" | "target";
  from: number;
  to: number;
}

/** Code that only informs TypeScript, or only makes it look for excess properties. */
export interface Extra extends Range {
  kind: "aside" | "probe";
  from: number;
  to: number;
}

export type Note = Omit<Typed, "from" | "to"> | Omit<Blame, "from" | "to"> | Omit<Extra, "from" | "to">;

/** Functions that the output may call, and that its host must declare. */
export type Helper = "anything" | "awaited" | "expected" | "nothing" | "present";

export interface Typist extends Emitter {
  plan: Plan;
  originals: Originals;
  isTypeScript: boolean;
  /** Makes a name that the source cannot have. */
  spell: (stem: string, number: number) => string;
  /** What is to be said of each node once it has a place in the output, outermost first. */
  notes: Map<t.Node, Note[]>;
  /** Comma expressions of one part, which keep the notes of a form while it is expanded, with that form's node. */
  holders: Map<t.Node, t.Node>;
  /** Results that only repeat a value, and so need no statement if they are dropped. */
  repeats: Set<t.Node>;
  /** The code of each value that has a constant, by its name. */
  constants: Map<string, t.Node>;
  helpers: Set<Helper>;
  /** The heads of the functions whose `return` statements are generated. */
  returning: Range[];
}

export function note<Node extends t.Node>(y: Typist, node: Node, ...notes: Note[]): Node {
  if (notes.length > 0) y.notes.set(node, [...notes, ...(y.notes.get(node) ?? [])]);
  return node;
}

/** Gives `node` the notes of the one that it replaces. */
export function inherit<Node extends t.Node>(y: Typist, node: Node, old: t.Node): Node {
  const notes = y.notes.get(old) ?? [];
  y.notes.delete(old);
  return note(y, node, ...notes);
}

export function extra<Node extends t.Node>(y: Typist, kind: Extra["kind"], node: Node, at: t.Node): Node {
  return note(y, node, { kind, ...rangeOf(at) });
}

/** Another node that prints as the same text. It shares the children. */
export function duplicate<Node extends t.Node>({ originals, model }: Typist, node: Node): Node {
  const copy = { ...node };
  const original = originals.get(node);
  if (original) originals.set(copy, { ...original, node: copy });
  const reference = model.references.get(node);
  if (reference) model.references.set(copy, reference);
  return copy;
}

export function callHelper({ types, helpers, spell }: Typist, helper: Helper, ...values: t.Expression[]): t.Expression {
  helpers.add(helper);
  return types.callExpression(types.identifier(spell(helper, 0)), values);
}

export function voidZero({ types }: Typist): t.Expression {
  return types.unaryExpression("void", types.numericLiteral(0));
}

/** TypeScript follows control into and out of a function that is called at once, and passes it the contextual type. */
export function callAtOnce({ types }: Typist, body: t.Statement[], isAsync = false): t.Expression {
  return types.callExpression(types.arrowFunctionExpression([], types.blockStatement(body), isAsync), []);
}
