// A constant keeps the type of a literal. A `let`, a property or an element takes `string` or `number` instead.
import type * as t from "@babel/types";
import { withoutParens } from "../../compiler/tree/index.js";
import type { Model } from "../../compiler/view.js";

/** The parts of an expression whose type becomes its own, and which get its context. */
export function outcomesOf(expression: t.Node): t.Node[] {
  const node = withoutParens(expression);
  switch (node.type) {
    case "ConditionalExpression":
      return [node.consequent, node.alternate].flatMap(outcomesOf);
    case "LogicalExpression":
      return [node.left, node.right].flatMap(outcomesOf);
    case "SequenceExpression":
      return outcomesOf(node.expressions.at(-1)!);
    case "AwaitExpression":
      return outcomesOf(node.argument);
    case "TSNonNullExpression":
      return outcomesOf(node.expression);
    default:
      return [node];
  }
}

/** A literal, or a name that is spelled like a constant or an enum's member. */
export function mayBeLiteral(node: t.Node): boolean {
  switch (node.type) {
    case "StringLiteral":
    case "NumericLiteral":
    case "BigIntLiteral":
    case "BooleanLiteral":
      return true;
    case "TemplateLiteral":
      return node.expressions.length === 0;
    case "UnaryExpression":
      return node.operator === "-" && mayBeLiteral(node.argument);
    case "Identifier":
      return /^[A-Z][A-Z\d_]+$/.test(node.name);
    case "MemberExpression":
      return !node.computed && node.property.type === "Identifier" && /^[A-Z]/.test(node.property.name);
    default:
      return false;
  }
}

/** `up ? "asc" : "desc"` keeps its literal types in a constant, but not in a `let`. Nor does `Symbol()` its own. */
export function widensInLet(model: Model, expression: t.Node): boolean {
  return outcomesOf(expression).some((node) => {
    if (node.type === "AssignmentExpression") return widensInLet(model, node.right);
    if (node.type === "CallExpression") return node.callee.type === "Identifier" && node.callee.name === "Symbol";
    const form = model.forms.get(node);
    if (form?.kind === "hole") return form.value.plan !== "bind" && widensInLet(model, form.value.node);
    if (model.references.get(node)?.variable?.kind === "import") return true;
    return mayBeLiteral(node) && node.type !== "BooleanLiteral";
  });
}
