import type * as t from "@babel/types";
import { isLeaf, keysOf, lightTypes as types, slots } from "../compiler/tree/index.js";

/** Sees a node, with those around it from the outermost inwards. Gives `false` to pass over what is inside. */
export type Visitor = (node: t.Node, ancestors: t.Node[]) => boolean | void;

/** Visits all but names and literals. */
export function walk(node: t.Node, visit: Visitor, ancestors: t.Node[] = []): void {
  if (isLeaf(node) || visit(node, ancestors) === false) return;
  ancestors.push(node);
  const keys = keysOf(types, node);
  for (let at = 0; at < keys.length; at++) {
    const child = slots(node)[keys[at]!];
    if (!Array.isArray(child)) {
      if (child) walk(child, visit, ancestors);
      continue;
    }
    for (let index = 0; index < child.length; index++) if (child[index]) walk(child[index]!, visit, ancestors);
  }
  ancestors.pop();
}

/** Whether `root` is or holds such a node, outside the functions in it. */
export function holds(root: t.Node, isWanted: (node: t.Node) => boolean): boolean {
  let found = false;
  walk(root, (node) => !(found ||= isWanted(node)) && !types.isFunction(node));
  return found;
}

export function isSuspension(node: t.Node): boolean {
  if (node.type === "ForOfStatement") return node.await;
  if (node.type === "VariableDeclaration") return node.kind === "await using";
  return node.type === "AwaitExpression" || node.type === "YieldExpression";
}
