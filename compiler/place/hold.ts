// For `spill.ts`: evaluates an operand ahead of its statement, as far as its parent would have by the next operand.
import type * as t from "@babel/types";
import { located } from "../tree/new-nodes.js";
import { isSteady } from "../plan/trust.js";
import { childrenOf, isPrimitiveLiteral, withoutTypes, type Holder } from "../tree/syntax.js";
import { bindConstant, toStatement } from "../expand/chains.js";
import type { Emitter } from "../expand/emitter.js";
import { placeStatement, type Site } from "./place.js";
import { matchTag, named, spellOutShorthand } from "../expand/rename.js";

export interface Spiller {
  e: Emitter;
  site: Site;
  out: t.Statement[];
}

/** Adds `const value = node;`, and returns `value`. */
export function hold({ e, site, out }: Spiller, node: t.Expression, base = "value"): t.Identifier {
  const name = e.names.unique(base);
  placeStatement(e, toStatement(e, bindConstant(e, name, node, node)), site, out);
  return located(e.types.identifier(name), node);
}

/** A direct `eval` must keep its name to stay one. */
export function isSteadyCallee({ types, model }: Emitter, node: t.Node): boolean {
  return isSteady(model, node, true) || node.type === "Import" || types.isIdentifier(node, { name: "eval" });
}

function canWait(e: Emitter, node: t.Node, field: string): boolean {
  const inner = withoutTypes(node);
  if (field === "callee" || field === "tag") return isSteadyCallee(e, inner);
  return (
    isPrimitiveLiteral(inner) || e.types.isFunction(inner) || inner.type === "Super" || isSteady(e.model, inner, false)
  );
}

/** Returns what is to stand for the child `field` of `parent`. */
export function holdOperand(s: Spiller, node: t.Node, parent: t.Node, field: string): t.Node {
  const { types } = s.e;
  switch (node.type) {
    case "SpreadElement":
    case "JSXSpreadAttribute":
    case "JSXSpreadChild": {
      const parts = node as unknown as Holder;
      const key = node.type === "JSXSpreadChild" ? "expression" : "argument";
      const all = [types.spreadElement(parts[key] as t.Expression)];
      const isObject = parent.type === "ObjectExpression" || node.type === "JSXSpreadAttribute";
      parts[key] = hold(s, located(isObject ? types.objectExpression(all) : types.arrayExpression(all), node));
      return node;
    }
    case "ObjectProperty":
    case "JSXAttribute":
    case "JSXExpressionContainer":
    case "JSXOpeningElement":
      if (node.type === "JSXAttribute") keepClassName(s.e, node);
      for (const [holder, key, inner] of childrenOf(types, node))
        holder[key] = holdOperand(s, holder[key]!, node, inner);
      if (node.type === "ObjectProperty" && node.shorthand) spellOutShorthand(s.e, node);
      return node;
  }
  if (field === "key" || !types.isExpression(node)) return node;
  if (parent.type === "TemplateLiteral") {
    const quasis = [false, true].map((tail) => types.templateElement({ raw: "", cooked: "" }, tail));
    return hold(s, located(types.templateLiteral(quasis, [node]), node));
  }
  if (canWait(s.e, node, field)) return node;
  const held = hold(s, node);
  return parent.type === "JSXAttribute" || field === "children" ? types.jsxExpressionContainer(held) : held;
}

/** An attribute becomes a property, which names an anonymous class. */
function keepClassName(e: Emitter, { name, value }: t.JSXAttribute): void {
  if (value?.type !== "JSXExpressionContainer" || withoutTypes(value.expression).type !== "ClassExpression") return;
  const key = name.type === "JSXIdentifier" ? name.name : `${name.namespace.name}:${name.name.name}`;
  value.expression = named(e, value.expression as t.Expression, key);
}

/** The object and key of an assignment's target. */
export function holdTarget(s: Spiller, node: t.Node): void {
  const target = withoutTypes(node);
  if (target.type !== "MemberExpression") return;
  if (target.object.type !== "Super") target.object = hold(s, target.object);
  if (target.computed) target.property = hold(s, target.property as t.Expression);
}

export function holdTag(s: Spiller, { openingElement: opening, closingElement: closing }: t.JSXElement): void {
  const { types, model } = s.e;
  const { name } = opening;
  const toExpression = (node: t.JSXIdentifier | t.JSXMemberExpression): t.Expression => {
    if (node.type === "JSXIdentifier")
      return node.name === "this" ? types.thisExpression() : types.identifier(node.name);
    return types.memberExpression(toExpression(node.object), types.stringLiteral(node.property.name), true);
  };
  if (name.type === "JSXNamespacedName") return;
  if (name.type === "JSXIdentifier" && (!model.references.has(name) || isSteady(model, name, true))) return;
  opening.name = located(types.jsxIdentifier(hold(s, located(toExpression(name), name), "Value").name), name);
  if (closing) closing.name = matchTag(s.e, opening.name, closing.name);
}
