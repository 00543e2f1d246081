// A `case` can be fallen into, past a `define`, or entered directly. Which variable the name means there is known only
// at run time, so the define sets a flag: `defined ? x2 : x`.
import type * as t from "@babel/types";
import type { Crossing, Reference } from "../model.js";
import { located } from "../tree/new-nodes.js";
import { withoutParens } from "../tree/syntax.js";
import { bind, chain } from "./chains.js";
import type { Emitter } from "./emitter.js";
import { matchTag } from "./rename.js";

type Use = (variable: t.Identifier) => t.Expression;

function either(e: Emitter, { define, old, further, flag }: Crossing, at: t.Node, use: Use = (id) => id): t.Expression {
  const { types } = e;
  const named = (name: string): t.Expression => use(located(types.identifier(name), at));
  const otherwise = further ? either(e, further, at, use) : named(old?.outputName ?? define.name);
  return located(types.conditionalExpression(types.identifier(flag), named(define.outputName), otherwise), at);
}

/** What stands for a use of the name. A target has to be a member: `{ get value() {…}, set value(value) {…} }.value`. */
export function expandCrossing(e: Emitter, reference: Reference): t.Expression {
  const { types } = e;
  const { node, writes, crossing } = reference;
  if (!writes) return either(e, crossing!, node);
  const given = e.names.unique("value");
  const key = (): t.Identifier => types.identifier("value");
  const assign: Use = (id) => types.assignmentExpression("=", id, types.identifier(given));
  const get = types.blockStatement([types.returnStatement(either(e, crossing!, node))]);
  const set = types.blockStatement([types.expressionStatement(either(e, crossing!, node, assign))]);
  const accessors = [
    types.objectMethod("get", key(), [], get),
    types.objectMethod("set", key(), [types.identifier(given)], set),
  ];
  const target = located(types.memberExpression(types.objectExpression(accessors), key()), node);
  // A function that is assigned to it still takes the variable's name.
  e.model.references.set(target, reference);
  return target;
}

/** `typeof x` and `delete x` act on the variable, which need not exist. */
export function expandOperator(e: Emitter, node: t.UnaryExpression): t.Expression | undefined {
  const crossing = e.model.references.get(withoutParens(node.argument))?.crossing;
  if (!crossing || (node.operator !== "typeof" && node.operator !== "delete")) return undefined;
  return either(e, crossing, node, (id) => e.types.unaryExpression(node.operator, id));
}

/** A tag has to be a name: `(Value = defined ? X2 : X, <Value />)`. */
export function expandTag(e: Emitter, element: t.JSXElement): t.Expression {
  const { openingElement: opening, closingElement: closing } = element;
  let tag: t.Node = opening.name;
  while (tag.type === "JSXMemberExpression") tag = tag.object;
  const crossing = e.model.references.get(tag)?.crossing;
  if (!crossing || tag.type !== "JSXIdentifier") return element;
  const name = (tag.name = e.names.unique("Value"));
  if (closing) closing.name = matchTag(e, opening.name, closing.name);
  const binding = { names: [name], kind: "const" as const, captured: false };
  e.unfinished++;
  return chain(e, [bind(e, e.types.identifier(name), either(e, crossing, tag), binding, tag)], element, element);
}

/** The link that says that a define has run. */
export function raiseFlag({ types }: Emitter, { flag, define }: Crossing): t.Expression {
  return located(types.assignmentExpression("=", types.identifier(flag), types.booleanLiteral(true)), define.id);
}
