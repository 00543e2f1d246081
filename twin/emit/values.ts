// Expansion writes `(0, a.b)` where pasted code must be only a value. The comma would hide a function from inference,
// so the twin keeps it only where types need it: `thread(a.b, above())` calls `a.b` without a `this`.
import type * as t from "@babel/types";
import { isTransparent, located, withoutTypes } from "../../compiler/tree/index.js";
import { inherit, voidZero, type TwinEmitter } from "./emitter.js";

/** Whether this is a hole or a thread, perhaps in parentheses or with a `!`. */
export function isValue(e: TwinEmitter, node: t.Node): boolean {
  if (e.noteHolders.has(node) || e.notes.get(node)?.some(({ kind }) => kind === "hole")) return true;
  return isTransparent(node) && isValue(e, node.expression);
}

export function withoutReceiver(e: TwinEmitter, callee: t.Expression): t.Expression {
  if (!withoutTypes(callee).type.endsWith("MemberExpression")) return callee;
  return located(e.types.sequenceExpression([voidZero(e), callee]), callee);
}

/** `thread(missing, typeof above)` throws, and `typeof missing` does not. */
export function readGlobal(e: TwinEmitter, node: t.Expression): t.Expression {
  const reference = e.model.references.get(node);
  return reference && !reference.variable ? located(e.types.sequenceExpression([voidZero(e), node]), node) : node;
}

/** Takes away that comma, and the holder of a form's notes. */
export function unwrap(e: TwinEmitter, node: t.Node): t.Node {
  while (node.type === "SequenceExpression" && !e.originals.has(node) && !e.chains.has(node)) {
    const form = e.model.forms.get(e.noteHolders.get(node)!);
    const [first] = node.expressions;
    if (!e.noteHolders.has(node) && (first!.type !== "NumericLiteral" || e.originals.has(first!))) break;
    const inner = node.expressions.at(-1)!;
    // Expansion calls a block's bare function, without the types around it.
    if (form?.kind === "thread" && inner.type === "CallExpression" && inner.callee === form.fn) {
      inner.callee = form.node.arguments[0] as t.Expression;
    }
    node = inherit(e, inner, node);
  }
  return node;
}
