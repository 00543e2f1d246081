// Some expressions take their type from the place where they stand, and lose it in a variable.
import type * as t from "@babel/types";
import { withoutParens } from "../../compiler/tree/index.js";
import type { Model, Reading, Value } from "../../compiler/view.js";
import { ownFunction } from "../own-function.js";
import { walk } from "../walk.js";
import { mayBeLiteral, outcomesOf, widensInLet } from "./widening.js";

/** Built-in functions and methods whose result owes nothing to its context, and whose names generic code seldom takes. */
const PLAIN_FUNCTION = /^(?:String|Number|Boolean|parse(?:Int|Float)|fetch|JSON\.\w+|Math\.\w+|Object\.keys)$/;
const PLAIN_METHOD =
  /^(?:trim\w*|split|join|slice|replace(?:All)?|to(?:\w*(?:String|Case)|Fixed|Sorted|Reversed)|at|indexOf|includes|text)$/;
/** These are an array's if they are given a function. */
const SEARCH = /^(?:filter|find(?:Last)?(?:Index)?)$/;

function hasPlainResult({ callee, arguments: [first] }: t.CallExpression | t.NewExpression | t.OptionalCallExpression) {
  const nameOf = (node: t.Node): string => (node.type === "Identifier" ? node.name : "");
  if (callee.type !== "MemberExpression" && callee.type !== "OptionalMemberExpression")
    return PLAIN_FUNCTION.test(nameOf(callee));
  const method = nameOf(callee.property);
  if (SEARCH.test(method)) return first?.type === "ArrowFunctionExpression";
  return PLAIN_METHOD.test(method) || PLAIN_FUNCTION.test(`${nameOf(callee.object)}.${method}`);
}

/** Tells whether a value that is kept in a variable may have been typed by the one place that reads it. */
export function contextJudge(file: { program: t.Program; model: Model }): (value: Value) => boolean {
  let operands: Set<t.Node> | undefined;
  const mayBeGeneric = (node: t.Node): boolean => {
    if (node.type === "TaggedTemplateExpression") return !node.typeParameters;
    if (node.type !== "CallExpression" && node.type !== "NewExpression" && node.type !== "OptionalCallExpression")
      return false;
    const own = ownFunction(file, node.callee);
    if (node.typeParameters || own) return !node.typeParameters && !!own?.typeParameters;
    return !hasPlainResult(node);
  };
  return ({ node, uses }) =>
    hasNoTypeAlone(node) ||
    (uses.length === 1 &&
      (needsContext(node) || outcomesOf(node).some(mayBeGeneric)) &&
      !(operands ??= operandsOf(file.model)).has(uses[0]!.node));
}

/** However it is read, a constant makes `any[]` of `[]`, and a mere `symbol` of `Symbol.iterator`. */
function hasNoTypeAlone(expression: t.Node): boolean {
  const node = withoutParens(expression);
  if (node.type === "ArrayExpression") return node.elements.length === 0;
  return node.type === "MemberExpression" && node.object.type === "Identifier" && node.object.name === "Symbol";
}

/** What stands in a place that lends no type. */
function operandsOf({ pipelines }: Model): Set<t.Node> {
  const operands = new Set<t.Node>();
  const seen = new Set<t.Node>();
  for (const pipeline of pipelines) {
    walk(pipeline.node, (node) => {
      if (node.type === "MemberExpression" || node.type === "OptionalMemberExpression") operands.add(node.object);
      else if (node.type === "BinaryExpression") operands.add(node.left).add(node.right);
      return !seen.has(node);
    });
    seen.add(pipeline.node);
  }
  return operands;
}

function needsContext(expression: t.Node, isPart = false): boolean {
  return outcomesOf(expression).some((node) => {
    if (mayBeLiteral(node)) return isPart;
    switch (node.type) {
      case "TemplateLiteral":
        return true;
      case "ArrowFunctionExpression":
      case "FunctionExpression":
      case "ObjectMethod":
        return (
          (!node.returnType && (node.body.type === "BlockStatement" || needsContext(node.body, true))) ||
          node.params.some((it) => it.type !== "AssignmentPattern" && !("typeAnnotation" in it && it.typeAnnotation))
        );
      case "ArrayExpression":
        // It may be meant as a tuple.
        return true;
      case "ObjectExpression":
        return node.properties.some((it) => needsContext(it.type === "ObjectProperty" ? it.value : it, true));
      case "CallExpression":
      case "NewExpression":
        return isPart && !node.typeParameters;
      default:
        return false;
    }
  });
}

/** Whether a value would have another type in a variable than at its use. */
export function needsItsPlace({ node }: Value, { model }: Reading): boolean {
  return needsContext(node) || (outcomesOf(node).length > 1 && widensInLet(model, node));
}
