// Expansion writes `(0, e)` wherever code would mean more than its value. To types, only a call's receiver matters, and
// the comma would hide a function from inference.
import type * as t from "@babel/types";
import { isTransparent, located, withoutTypes } from "../../compiler/tree/index.js";
import { inherit, voidZero, type Typist } from "./emitter.js";

/** Whether this is a hole or a thread, perhaps in parentheses or with a `!`. */
export function isValue(y: Typist, node: t.Node): boolean {
  if (y.holders.has(node) || y.notes.get(node)?.some(({ kind }) => kind === "hole")) return true;
  return isTransparent(node) && isValue(y, node.expression);
}

export function withoutReceiver(y: Typist, callee: t.Expression): t.Expression {
  if (!withoutTypes(callee).type.endsWith("MemberExpression")) return callee;
  return located(y.types.sequenceExpression([voidZero(y), callee]), callee);
}

/** `typeof missing` is allowed, and a step `missing` is not. */
export function readGlobal(y: Typist, node: t.Expression): t.Expression {
  const reference = y.model.references.get(node);
  return reference && !reference.variable ? located(y.types.sequenceExpression([voidZero(y), node]), node) : node;
}

/** Takes away that comma, and the holder of a form's notes. */
export function unwrap(y: Typist, node: t.Node): t.Node {
  while (node.type === "SequenceExpression" && !y.originals.has(node) && !y.chains.has(node)) {
    const form = y.model.forms.get(y.holders.get(node)!);
    const [first] = node.expressions;
    if (!y.holders.has(node) && (first!.type !== "NumericLiteral" || y.originals.has(first!))) break;
    const inner = node.expressions.at(-1)!;
    // Expansion calls a block's bare function, without the types around it.
    if (form?.kind === "thread" && inner.type === "CallExpression" && inner.callee === form.fn) {
      inner.callee = form.node.arguments[0] as t.Expression;
    }
    node = inherit(y, inner, node);
  }
  return node;
}
