// Statements that are pasted into an expression usually go in a function. Those that await or yield cannot: the
// function would be theirs, and leaving it would take extra turns. So `place/spill.ts` takes the expression apart around
// them. This file refuses the few places that it cannot take apart exactly.
import type * as t from "@babel/types";
import type { Below, Run } from "../model.js";
import { pathTo, withoutTypes } from "../tree/syntax.js";
import { report, type Reader } from "./reader.js";

export function checkSuspension(r: Reader, step: t.Node, { node, rest }: Below): void {
  if (node.type === "ExpressionStatement" || !(rest.awaits || rest.yields) || !hasStatements(rest)) return;
  if (rest.holdsWith) {
    const message =
      "The statements after this `below` await or yield, and a `with` among them could take their result.";
    return report(r, "bad-step", node, message, "Move the `with` statement into a function.");
  }
  r.needed.set("Reflect", node);
  const path = pathTo(r.types, step, (part) => part === node)!;
  let obstacle = r.scope.withBody && "`with`";
  for (let index = path.length - 2; index >= 0 && !obstacle; index--) {
    const parent = path[index]!;
    obstacle = obstacleIn(r, parent, path[index + 1]!, path[index - 1]);
    if (r.types.isFunction(parent) || r.types.isStatement(parent)) break;
  }
  if (obstacle) report(r, "cannot-suspend", node, obstacle);
}

function hasStatements(run: Run | undefined): boolean {
  return !!run && (run.steps.some(({ kind }) => kind === "statement") || hasStatements(run.steps.at(-1)?.below?.rest));
}

function obstacleIn(r: Reader, node: t.Node, child: t.Node, parent: t.Node | undefined): string | undefined {
  const unless = (fine: boolean, what: string): string | undefined => (fine ? undefined : what);
  if (r.types.isPattern(node)) return "a pattern";
  if (r.types.isClass(node) || node.type === "ClassMethod") return "a class";
  switch (node.type) {
    case "ForInStatement":
    case "ForOfStatement":
      return unless(child === node.right, "a loop's head");
    case "ForStatement":
    case "WhileStatement":
    case "DoWhileStatement":
      return "a loop's head";
    case "VariableDeclaration":
      if (parent?.type === "ForStatement") return "a loop's head";
      return unless(child === node.declarations[0], "a declaration's second variable");
    case "SwitchCase":
      return "a `case`";
    case "WithStatement":
      return "`with`";
    case "TSEnumDeclaration":
      return "an enum";
    case "OptionalMemberExpression":
      return unless(child === node.object, "an optional chain");
    case "OptionalCallExpression":
      return unless(child === node.callee, "an optional chain");
    case "CallExpression":
      return unless(child === node.callee || !isOptional(node.callee), "an optional chain");
    case "TaggedTemplateExpression":
      return unless(
        child === node.tag || withoutTypes(node.tag).type === "Identifier",
        "a template tagged by a member",
      );
    case "ObjectMethod":
      return "an object with a computed key or a class";
    case "ObjectExpression":
      return unless(node.properties.every(isPlainProperty), "an object with a computed key or a class");
    default:
      return undefined;
  }
}

function isOptional(node: t.Node): boolean {
  return withoutTypes(node).type.startsWith("Optional");
}

function isPlainProperty(node: t.ObjectExpression["properties"][number]): boolean {
  if (node.type === "SpreadElement") return true;
  return !node.computed && (node.type === "ObjectMethod" || withoutTypes(node.value).type !== "ClassExpression");
}
