// TypeScript does not look for excess properties in what a function returns. So the keys of a result's object literals
// are also passed to a function that expects the contextual type. For `return { a: 1 }` that probe is
// `if (anything()) return nothing() && expected({ a: nothing() })`, which adds nothing to the result's type.
import type * as t from "@babel/types";
import { withoutParens } from "../../compiler/tree/index.js";
import { rangeOf } from "../../text/range.js";
import { callHelper, duplicate, note, type TwinEmitter } from "./emitter.js";

export function probe(e: TwinEmitter, value: t.Node): t.Statement[] {
  const { types } = e;
  const result = withoutParens(value);
  if (result.type === "ConditionalExpression") return [...probe(e, result.consequent), ...probe(e, result.alternate)];
  if (!hasKeys(result)) return [];
  const check = types.logicalExpression("&&", callHelper(e, "nothing"), callHelper(e, "expected", keysOf(e, result)));
  const statement = types.ifStatement(callHelper(e, "anything"), types.returnStatement(check));
  return [note(e, statement, { kind: "probe", ...rangeOf(result) })];
}

function keysOf(e: TwinEmitter, part: t.Node | null): t.Expression {
  const { types } = e;
  const node = part && withoutParens(part);
  if (node?.type === "ArrayExpression") return types.arrayExpression(node.elements.map((it) => keysOf(e, it)));
  if (node?.type !== "ObjectExpression") return callHelper(e, "nothing");
  return types.objectExpression(
    node.properties.flatMap((property) =>
      property.type === "SpreadElement" || property.computed
        ? []
        : types.objectProperty(duplicate(e, property.key), keysOf(e, "value" in property ? property.value : null)),
    ),
  );
}

function hasKeys(part: t.Node | null): boolean {
  const node = part && withoutParens(part);
  return node?.type === "ArrayExpression" ? node.elements.some(hasKeys) : node?.type === "ObjectExpression";
}
