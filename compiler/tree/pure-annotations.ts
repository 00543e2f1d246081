// `@__PURE__` lets a bundler delete the call after it, so it must never come to stand before another. An annotation
// stays on its own node: it is not moved or rescued as other comments are, and goes if that node does.
import type * as t from "@babel/types";
import type { Types } from "../model.js";
import { isTransparent } from "./syntax.js";

export function isAnnotation({ value }: t.Comment): boolean {
  return /[@#]__(?:PURE|NO_SIDE_EFFECTS)__/.test(value);
}

export function isAnnotated(node: t.Node): boolean {
  return !!node.leadingComments?.some(isAnnotation) || (isTransparent(node) && isAnnotated(node.expression));
}

/** The parser hangs a comment on the largest node after it, which may be a statement, and on the one before too. */
export function pinAnnotations(types: Types, program: t.Program, comments: t.Comment[]): void {
  if (!comments.some(isAnnotation)) return;
  types.traverseFast(program, (node) => {
    node.trailingComments &&= node.trailingComments.filter((comment) => !isAnnotation(comment));
    if (node.type === "ExpressionStatement") moveAnnotations(node, node.expression);
  });
}

export function moveAnnotations(from: t.Node, to: t.Node): void {
  const comments = from.leadingComments;
  if (!comments?.some(isAnnotation)) return;
  from.leadingComments = comments.filter((comment) => !isAnnotation(comment));
  to.leadingComments = [...(to.leadingComments ?? []), ...comments.filter(isAnnotation)];
}
