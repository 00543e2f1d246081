// Where a file has types, a parser tries them first. Code that a macro's call kept from reading as one may do so once
// that call is gone, and parentheses rule it out.
import type * as t from "@babel/types";
import { keysOf, slots } from "../tree/syntax.js";
import { firstNode } from "./parentheses.js";
import { rangeOf, type Printer } from "./printer.js";

/** Whether `node`, as `parent[key]`, needs parentheses. `mayDiffer` says that it need not be as it was written. */
export function readsAsType(p: Printer, node: t.Node, parent: t.Node, key: string, mayDiffer: boolean): boolean {
  if (parent.type === "SwitchCase") return mayDiffer && endsInArrowBranch(node);
  if (parent.type === "ConditionalExpression" && key === "consequent") {
    const beforeArrow = parent.alternate.type === "ArrowFunctionExpression";
    return mayDiffer && (endsInArrowBranch(node) || (beforeArrow && mayEndInParameters(node)));
  }
  // `a < b > (c)` and `a < b | c > (d)` would be calls.
  if (key !== "left" || parent.type !== "BinaryExpression" || !/^(?:<|>+|[&|])$/.test(parent.operator)) return false;
  const closes = (it: t.BinaryExpression): boolean => closesTypeArguments(p, it);
  return (closes(parent) || shows(parent.right, closes)) && shows(node, opensTypeArguments);
}

/**
 * Among the items of `node`, `a < b, c > (d)` would be a call. It is none if all from `<` to `>` are as written.
 * The parentheses go around the `<`, since TypeScript finds type arguments even in `a < b, (c > (d))`.
 */
export function protectItems(p: Printer, node: t.Node): void {
  const parts = slots(node);
  const items = node.type === "SequenceExpression" ? parts.expressions : (parts.arguments ?? parts.elements);
  if (!Array.isArray(items)) return;
  // Whether a `>` lies ahead, and whether anything up to one may have changed.
  let [closes, differs] = [false, false];
  for (let index = items.length - 1; index >= 0; index--) {
    const item = items[index];
    const value = item?.type === "SpreadElement" ? item.argument : item;
    if (!value) continue;
    const original = p.originals.get(value);
    const mayDiffer = !original || !!original.parts;
    if (closes && (differs || mayDiffer) && shows(value, opensTypeArguments)) p.wrapped.add(value);
    closes ||= shows(item, (it) => closesTypeArguments(p, it));
    differs ||= closes && mayDiffer;
  }
}

/** Whether `node`, which has been printed, ends in what TypeScript takes for parameters if a `{` follows. */
export function endsInParameters(p: Printer, node: t.Node): boolean {
  if (node.type === "ParenthesizedExpression" || p.wrapped.has(node)) return true;
  if ("callee" in node) return node.callee.type === "Identifier" && node.callee.name === "async";
  const children = keysOf(p.types, node).flatMap((key) => slots(node)[key] ?? []);
  return children.length > 0 && endsInParameters(p, children.at(-1)!);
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

/** In `a ? b => (c) : d => e`, esbuild takes `(c) : d => e` for one too. */
function mayEndInParameters(node: t.Node): boolean {
  const tail = tailOf(node);
  return (
    !!tail && (/^(?:Assignment|Object|Parenthesized|Sequence)Expression$/.test(tail.type) || mayEndInParameters(tail))
  );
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

function opensTypeArguments({ operator }: t.BinaryExpression): boolean {
  return operator === "<" || operator === "<<";
}

/** Whether this is a `>` that may be followed by a parenthesis, a template, a slash or a line break. */
function closesTypeArguments(p: Printer, node: t.BinaryExpression): boolean {
  if (!/^>+$/.test(node.operator)) return false;
  const { start, end } = rangeOf(p, node);
  if (p.text.lineOf(start) !== p.text.lineOf(end)) return true;
  const first = firstNode(p, node.right, node, "right");
  return first.wraps || /^(?:ParenthesizedExpression|RegExpLiteral|TemplateLiteral)$/.test(first.node.type);
}
