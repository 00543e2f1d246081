// Where a file has types, a parser tries them first. Code that a macro's call kept from reading as one may do so once
// that call is gone, and parentheses rule it out.
import type * as t from "@babel/types";
import { slots } from "../tree/syntax.js";
import { firstNode } from "./parentheses.js";
import { rangeOf, type Printer } from "./printer.js";

/** Whether `node`, as `parent[key]`, needs parentheses. `mayDiffer` says that it need not be as it was written. */
export function readsAsType(p: Printer, node: t.Node, parent: t.Node, key: string, mayDiffer: boolean): boolean {
  if (key === "consequent" || parent.type === "SwitchCase") return mayDiffer && endsInArrowBranch(node);
  // `a < b, c > (d)` and `a < b > (c)` would be calls.
  const isItem = key === "arguments" || key === "elements" || parent.type === "SequenceExpression";
  const isLeft = key === "left" && parent.type === "BinaryExpression" && /^(?:<|>+|[&|])$/.test(parent.operator);
  if (!(isItem || isLeft) || !shows(node, ({ operator }) => operator === "<" || operator === "<<")) return false;
  const closes = (it: t.BinaryExpression): boolean => closesTypeArguments(p, it);
  if (isLeft) return closes(parent) || shows(parent.right, closes);
  const items = slots(parent)[key] as (t.Node | null)[];
  return items.slice(items.indexOf(node) + 1).some((item) => shows(item, closes));
}

/** The operand that `node` ends with, if that may be a conditional without parentheses. */
function tailOf(node: t.Node): t.Node | null | undefined {
  switch (node.type) {
    case "ArrowFunctionExpression":
      return node.body;
    case "AssignmentExpression":
      return node.right;
    case "ConditionalExpression":
      return node.alternate;
    case "YieldExpression":
      return node.argument;
    default:
      return undefined;
  }
}

/** In `a ? b ? (c) : d => e : f`, `(c) : d => e` would be an arrow function with a return type. */
function endsInArrowBranch(node: t.Node): boolean {
  const tail = tailOf(node);
  if (!tail) return false;
  return (node.type === "ConditionalExpression" && tail.type === "ArrowFunctionExpression") || endsInArrowBranch(tail);
}

/** Whether `node` has a `wanted` operator that no bracket hides from its neighbours. */
function shows(node: t.Node | null | undefined, wanted: (node: t.BinaryExpression) => boolean): boolean {
  if (!node) return false;
  switch (node.type) {
    case "BinaryExpression":
    case "LogicalExpression":
      return (
        (node.type === "BinaryExpression" && wanted(node)) || shows(node.left, wanted) || shows(node.right, wanted)
      );
    case "ConditionalExpression":
      return shows(node.test, wanted) || shows(node.alternate, wanted);
    case "TSAsExpression":
    case "TSSatisfiesExpression":
      return shows(node.expression, wanted);
    default:
      return shows(tailOf(node), wanted);
  }
}

/** Whether this is a `>` that may be followed by a parenthesis, a template, a slash or a line break. */
function closesTypeArguments(p: Printer, node: t.BinaryExpression): boolean {
  if (!/^>+$/.test(node.operator)) return false;
  const { start, end } = rangeOf(p, node);
  if (p.text.lineOf(start) !== p.text.lineOf(end)) return true;
  const first = firstNode(p, node.right, node, "right");
  return first.wraps || /^(?:ParenthesizedExpression|RegExpLiteral|TemplateLiteral)$/.test(first.node.type);
}
