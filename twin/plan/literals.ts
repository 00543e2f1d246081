// An object or array literal that cannot go to its hole as a whole still needs the contextual type from there. So only
// the parts that cannot move get constants: `const part = await text; … send({ method: "POST", body: part })`.
import type * as t from "@babel/types";
import type { Types } from "../../compiler/backend.js";
import { keysOf, slots } from "../../compiler/tree/index.js";

export function isLiteral({ type }: t.Node): boolean {
  return type === "ObjectExpression" || type === "ArrayExpression";
}

/** The values in a literal and in the literals within. A method, a shorthand or a computed property is one part. */
export function partsOf(node: t.Node): t.Node[] {
  if (node.type === "ObjectExpression") return node.properties.flatMap(partsOf);
  if (node.type === "ArrayExpression") return node.elements.flatMap((it) => (it ? partsOf(it) : []));
  if (node.type === "SpreadElement") return partsOf(node.argument);
  return node.type === "ObjectProperty" && !node.computed && !node.shorthand ? partsOf(node.value) : [node];
}

export function replaceParts(types: Types, node: t.Node, by: (part: t.Node) => t.Node | undefined): void {
  if (!isLiteral(node) && node.type !== "SpreadElement" && node.type !== "ObjectProperty") return;
  const replace = (child: t.Node): t.Node => by(child) ?? (replaceParts(types, child, by), child);
  for (const key of keysOf(types, node)) {
    const child = slots(node)[key];
    if (child) slots(node)[key] = Array.isArray(child) ? child.map((it) => it && replace(it)) : replace(child);
  }
}
