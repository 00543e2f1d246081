// Helpers for making nodes.
import type * as t from "@babel/types";
import { isAnnotation } from "./pure-annotations.js";
import type { Model, Types } from "../model.js";

/**
 * Gives a new node the place of the source that it stands for, for source maps and coverage. A statement that holds
 * others must have one: Istanbul skips it otherwise, and then fails on its children.
 */
export function located<Node extends t.Node>(node: Node, from: t.Node): Node {
  node.start = from.start;
  node.end = from.end;
  // Without `identifierName`, which would tell debuggers that a temporary is the user's variable.
  const { loc } = from;
  node.loc = loc?.identifierName ? span(loc, loc) : loc;
  return node;
}

/** From the start of one location to the end of another. Locations are shared, so none is ever changed. */
export function span({ start, filename }: t.SourceLocation, { end }: t.SourceLocation): t.SourceLocation {
  return { start, end, filename, identifierName: undefined };
}

export function undefinedValue(types: Types, model: Model): t.Expression {
  if (!model.declared.has("undefined")) return types.identifier("undefined");
  return types.unaryExpression("void", types.numericLiteral(0));
}

/** `(0, node)`, which is only the value of `node`. */
export function detach(types: Types, node: t.Expression): t.Expression {
  return located(types.sequenceExpression([types.numericLiteral(0), node]), node);
}

/** A second copy of the user's code. Its comments stay with the first. */
export function copyOf<Node extends t.Node>(types: Types, node: Node): Node {
  const copy = types.cloneNode(node);
  types.traverseFast(copy, (it) => void (it.leadingComments = it.innerComments = it.trailingComments = undefined));
  return copy;
}

/** A global that the file may have hidden. */
export function builtIn(types: Types, model: Model, name: string): t.Expression {
  const id = types.identifier(name);
  return model.declared.has(name) ? types.memberExpression(types.identifier("globalThis"), id) : id;
}

export function moveLeadingComments(from: t.Node, to: t.Node, keeps?: (comment: t.Comment) => boolean): void {
  const comments = from.leadingComments;
  if (from === to || !comments) return;
  const staying = comments.filter((comment) => isAnnotation(comment) || keeps?.(comment));
  to.leadingComments = [...comments.filter((comment) => !staying.includes(comment)), ...(to.leadingComments ?? [])];
  from.leadingComments = staying.length > 0 ? staying : null;
}
