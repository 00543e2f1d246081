// Follows an expression in the order of its evaluation, for as long as nothing observable happens. Code found on that
// stretch can trade places with the code just before the expression, which is all that nesting and hoisting do.
import type * as t from "@babel/types";
import { isAnnotated } from "../tree/pure-annotations.js";
import type { Model } from "../model.js";
import { isPrimitiveLiteral, isTransparent, withoutTypes, type Holder } from "../tree/syntax.js";
import { isSteady } from "./trust.js";

/** How deep the scan looks, and so how much depth nesting may add to a tree. */
export const MAX_NESTING = 64;

export interface Scanner {
  model: Model;
  /**
   * Sees each place that is reached, and may put another node there. Returns whether evaluating what is there is
   * unobservable, or `undefined` to have the scan look inside.
   */
  visit(holder: Holder, key: string | number, depth: number): boolean | undefined;
}

/** Returns whether evaluating the whole of `parent[key]` is unobservable. */
export function scan(s: Scanner, parent: object, key: string | number, depth: number, called = false): boolean {
  const holder = parent as Holder;
  if (!holder[key]) return true;
  if (depth > MAX_NESTING) return false;
  const verdict = s.visit(holder, key, depth);
  if (verdict !== undefined) return verdict;
  const node = holder[key];
  // A bundler may delete such a call together with whatever is moved into it.
  if (node.leadingComments && isAnnotated(node)) return false;
  const next = depth + 1;
  if (isTransparent(node)) return scan(s, node, "expression", next, called);

  switch (node.type) {
    case "Identifier":
      // A name without a reference is one of the compiler's own constants.
      return !s.model.references.has(node) || isSteady(s.model, node, called);
    case "ArrowFunctionExpression":
    case "FunctionExpression":
    case "RegExpLiteral":
      return true;
    case "ArrayExpression":
      return scanAll(s, node.elements, next);
    case "ObjectExpression":
      return scanAll(s, node.properties, next);
    case "ObjectProperty":
      return node.computed ? stopAfter(s, node, "key", next) : scan(s, node, "value", next);
    case "ObjectMethod":
      return !node.computed;
    case "SequenceExpression":
      return node.expressions.every((_, i, all) => scan(s, all, i, next, called && i === all.length - 1));
    case "TemplateLiteral":
      // Each substitution is turned into text before the next is evaluated.
      return node.expressions.length === 0 || stopAfter(s, node.expressions, 0, next);
    case "MemberExpression":
      if (isSteady(s.model, node, called)) return true;
      return scan(s, node, "object", next) && node.computed && stopAfter(s, node, "property", next);
    case "CallExpression":
      if (scan(s, node, "callee", next, true)) scanAll(s, node.arguments, next);
      return false;
    case "NewExpression":
      // Nothing is moved into the callee, where a call would need parentheses that Babel does not always print.
      if (isSteady(s.model, withoutTypes(node.callee), true)) scanAll(s, node.arguments, next);
      return false;
    case "TaggedTemplateExpression":
      if (scan(s, node, "tag", next, true)) scanAll(s, node.quasi.expressions, next);
      return false;
    case "BinaryExpression":
      return (node.left.type === "PrivateName" || scan(s, node, "left", next)) && stopAfter(s, node, "right", next);
    case "AssignmentExpression":
      return node.operator === "=" && scanTarget(s, node.left, next) && stopAfter(s, node, "right", next);
    case "UnaryExpression":
      if (node.operator === "delete") return false;
      return node.argument.type === "NumericLiteral" || stopAfter(s, node, "argument", next);
    case "AwaitExpression":
    case "YieldExpression":
    case "SpreadElement":
      return stopAfter(s, node, "argument", next);
    case "LogicalExpression":
      return stopAfter(s, node, "left", next);
    case "ConditionalExpression":
      return stopAfter(s, node, "test", next);
    case "OptionalMemberExpression":
      return stopAfter(s, node, "object", next);
    case "OptionalCallExpression":
      return stopAfter(s, node, "callee", next);
    case "Import":
      return true;
    default:
      // This takes in JSX, which some compilers evaluate lazily or more than once.
      return isPrimitiveLiteral(node);
  }
}

function scanAll(s: Scanner, nodes: (t.Node | null)[], depth: number): boolean {
  return nodes.every((_, index) => scan(s, nodes, index, depth));
}

function stopAfter(s: Scanner, parent: object, key: string | number, depth: number): false {
  scan(s, parent, key, depth);
  return false;
}

/** Whether nothing observable happens to the left of `=` before the right side is evaluated. */
function scanTarget(s: Scanner, node: t.Node, depth: number): boolean {
  if (node.type === "ArrayPattern" || node.type === "ObjectPattern") return true;
  if (node.type === "MemberExpression") return scan(s, node, "object", depth) && !node.computed;
  const reference = s.model.references.get(node);
  return !!reference?.variable && !reference.dynamic;
}

/** The place of the expression that a statement evaluates first, exactly once, and in the statement's own scope. */
export function leadingPlace(node: t.Node): [holder: object, key: string] | undefined {
  switch (node.type) {
    case "ExpressionStatement":
      return [node, "expression"];
    case "ReturnStatement":
    case "ThrowStatement":
      return [node, "argument"];
    case "IfStatement":
      return [node, "test"];
    case "SwitchStatement":
      return [node, "discriminant"];
    case "VariableDeclaration":
      return node.declarations[0] && [node.declarations[0], "init"];
    case "ExportDefaultDeclaration":
      return [node, "declaration"];
    case "ExportNamedDeclaration":
      return node.declaration ? leadingPlace(node.declaration) : undefined;
    default:
      return undefined;
  }
}
