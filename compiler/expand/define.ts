import type * as t from "@babel/types";
import { located } from "../tree/new-nodes.js";
import type { Define, DefineClause } from "../model.js";
import { withoutParens, withoutTypes } from "../tree/syntax.js";
import { raiseFlag } from "./cases.js";
import { bind } from "./chains.js";
import type { Emitter } from "./emitter.js";
import { expand, expandCode } from "./expand.js";
import { canBeShorthand, keepFunctionName } from "./rename.js";

/** One link for each clause. */
export function expandDefine(e: Emitter, { clauses }: Define): t.Expression[] {
  return clauses.flatMap((clause) => {
    const { node, targets } = clause;
    const variables = [...targets.values()];
    const cast = withoutParens(node.left) as t.TSAsExpression;
    const binding = {
      annotation: variables[0]?.annotation && expand(e, cast.typeAnnotation, "plain"),
      names: variables.map(({ outputName }) => outputName),
      kind: variables.some(({ reassigned }) => reassigned) ? ("let" as const) : ("const" as const),
      captured: variables.some((it) => it.references.some(({ scope }) => scope.frame !== it.scope.frame)),
    };
    const value = expandValue(e, clause, node.left, node.right);
    const link = bind(e, expandTarget(e, clause, node.left) as t.LVal, value, binding, node);
    return [link, ...variables.flatMap(({ crossing }) => (crossing ? raiseFlag(e, crossing) : []))];
  });
}

/** What is given to `target`. A define is a declaration, so it names an anonymous function. */
function expandValue(e: Emitter, clause: DefineClause, target: t.Node, value: t.Expression): t.Expression {
  const variable = clause.targets.get(withoutTypes(target));
  return keepFunctionName(e, expandCode(e, value, variable ? "named" : "plain"), variable);
}

/** Turns `[define.a, define.b = 0]` into `[a, b = 0]`. */
function expandTarget<Node extends t.Node>(e: Emitter, clause: DefineClause, target: Node): Node {
  const node: t.Node = target;
  const variable = clause.targets.get(withoutTypes(node));
  if (variable) return located(e.types.identifier(variable.outputName), variable.id) as Node;
  switch (node.type) {
    case "ArrayPattern":
      node.elements = node.elements.map((element) => element && expandTarget(e, clause, element));
      break;
    case "ObjectPattern":
      for (const property of node.properties) expandTarget(e, clause, property);
      break;
    case "ObjectProperty":
      if (node.computed) node.key = expand(e, node.key, "plain");
      node.value = expandTarget(e, clause, node.value);
      node.shorthand = canBeShorthand(node);
      break;
    case "AssignmentPattern":
      node.right = expandValue(e, clause, node.left, node.right);
      node.left = expandTarget(e, clause, node.left);
      break;
    case "RestElement":
      node.argument = expandTarget(e, clause, node.argument);
      break;
  }
  return target;
}
