// TypeScript does not look for excess properties in what a function returns. So the keys of a result's object literals
// are also passed to a function that expects the contextual type, in a `return` that adds nothing to the result's type.
import type * as t from "@babel/types";
import { withoutParens } from "../../compiler/tree/index.js";
import { callHelper, duplicate, extra, type Typist } from "./emitter.js";

export function probe(y: Typist, value: t.Node): t.Statement[] {
  const { types } = y;
  const result = withoutParens(value);
  if (result.type === "ConditionalExpression") return [...probe(y, result.consequent), ...probe(y, result.alternate)];
  if (!hasKeys(result)) return [];
  const check = types.logicalExpression("&&", callHelper(y, "nothing"), callHelper(y, "expected", keysOf(y, result)));
  return [extra(y, "probe", types.ifStatement(callHelper(y, "anything"), types.returnStatement(check)), result)];
}

function keysOf(y: Typist, part: t.Node | null): t.Expression {
  const { types } = y;
  const node = part && withoutParens(part);
  if (node?.type === "ArrayExpression") return types.arrayExpression(node.elements.map((it) => keysOf(y, it)));
  if (node?.type !== "ObjectExpression") return callHelper(y, "nothing");
  return types.objectExpression(
    node.properties.flatMap((property) =>
      property.type === "SpreadElement" || property.computed
        ? []
        : types.objectProperty(duplicate(y, property.key), keysOf(y, "value" in property ? property.value : null)),
    ),
  );
}

function hasKeys(part: t.Node | null): boolean {
  const node = part && withoutParens(part);
  return node?.type === "ArrayExpression" ? node.elements.some(hasKeys) : node?.type === "ObjectExpression";
}
