// A bundler finds a module or a worker by the text of its path, as in `new Worker(new URL("./a.js", import.meta.url))`,
// and cannot follow a variable. So a path nests into its loader, which is trusted for that alone: a step may install one.
import type * as t from "@babel/types";
import type { Model } from "../model.js";
import { isPrimitiveLiteral, keyName, withoutTypes } from "../tree/syntax.js";
import { isSteady } from "./trust.js";

/** Whether `node` only puts text together, from literals, variables and their properties. It is never nullish. */
export function isPath(model: Model, outer: t.Node): boolean {
  const node = withoutTypes(outer);
  const areParts = (nodes: (t.Node | null)[]): boolean => nodes.every((it) => !!it && isPart(model, it));
  switch (node.type) {
    case "StringLiteral":
      return true;
    case "TemplateLiteral":
      return areParts(node.expressions);
    case "BinaryExpression":
      return node.operator === "+" && areParts([node.left, node.right]);
    case "ArrayExpression":
      return areParts(node.elements);
    case "NewExpression": {
      const { callee } = node;
      const isURL = callee.type === "Identifier" && callee.name === "URL" && !model.references.get(callee)?.variable;
      return isURL && isSteady(model, callee, true) && areParts(node.arguments);
    }
    default:
      return false;
  }
}

function isPart(model: Model, outer: t.Node): boolean {
  const node = withoutTypes(outer);
  const form = model.forms.get(node);
  if (form) return form.kind === "hole";
  if (node.type === "MemberExpression" || node.type === "OptionalMemberExpression") {
    return isPart(model, node.object) && (!node.computed || isPart(model, node.property));
  }
  return (
    /^(?:Identifier|ThisExpression|MetaProperty)$/.test(node.type) || isPrimitiveLiteral(node) || isPath(model, node)
  );
}

export function importedBy(node: t.Node): t.Node | undefined {
  if (node.type === "ImportExpression") return node.source;
  return node.type === "CallExpression" && node.callee.type === "Import" ? node.arguments[0] : undefined;
}

/** The first argument of `node`, if that is a `require`, an `import.meta.glob` or a new worker. */
export function loadedBy(model: Model, node: t.Node): t.Node | undefined {
  if ((node.type !== "CallExpression" && node.type !== "NewExpression") || model.forms.has(node)) return undefined;
  const callee = withoutTypes(node.callee);
  const reference = model.references.get(callee);
  const global = reference && !reference.variable && !reference.dynamic ? reference.node.name : undefined;
  const isGlob =
    callee.type === "MemberExpression" &&
    callee.object.type === "MetaProperty" &&
    callee.object.meta.name === "import" &&
    keyName(callee.property, callee.computed) === "glob";
  const loads =
    node.type === "NewExpression" ? global === "Worker" || global === "SharedWorker" : global === "require" || isGlob;
  return loads ? node.arguments[0] : undefined;
}
