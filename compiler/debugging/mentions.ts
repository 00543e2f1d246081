// The names that a piece of the output mentions. Going by names alone errs on the safe side, and needs no scopes.
import type * as t from "@babel/types";
import type { Types } from "../model.js";
import { childrenOf, isPropertyName, namesOf } from "../tree/syntax.js";

export interface Mentions {
  /** Declared or used. `JSX` stands for the call of a factory, whose name the compiler does not see. */
  all: Set<string>;
  /** Those that may be used later: from a function, a class, a JSX element that is evaluated lazily, or another module. */
  kept: Set<string>;
}

export const JSX = "<>";

/** With `skipsParameters`, the `x` of `(x) => x` is left out. */
export function mentionsOf(
  types: Types,
  root: t.Node,
  realName: (spelling: string) => string,
  skipsParameters = true,
): Mentions {
  const found: Mentions = { all: new Set(), kept: new Set() };
  function visit(node: t.Node, isKept: boolean, hidden: string[]): void {
    const isElement = node.type === "JSXElement" || node.type === "JSXFragment";
    const name = isName(node) ? realName(node.name) : isElement ? JSX : undefined;
    if (name && !hidden.includes(name)) {
      found.all.add(name);
      if (isKept) found.kept.add(name);
    }
    const isFunction = types.isFunction(node);
    const keeps = isKept || isFunction || isElement || types.isClass(node) || types.isExportDeclaration(node);
    // A parameter's decorator is evaluated outside the function.
    const hides = isFunction && skipsParameters && node.params.every((it) => !("decorators" in it && it.decorators));
    const inner = hides ? [...hidden, ...node.params.flatMap(namesOf).map((id) => id.name)] : hidden;
    for (const [child, field] of variableChildren(types, node)) {
      visit(child, keeps, field === "params" || field === "body" ? inner : hidden);
    }
  }
  visit(root, false, []);
  return found;
}

/** `from` must be a name that only one variable in the file has. */
export function renameIn(types: Types, node: t.Node, from: string, to: string): void {
  if (isName(node) && node.name === from) node.name = to;
  for (const [child] of variableChildren(types, node)) renameIn(types, child, from, to);
}

function isName(node: t.Node): node is t.Identifier | t.JSXIdentifier {
  return node.type === "Identifier" || node.type === "JSXIdentifier";
}

function variableChildren(types: Types, node: t.Node): [t.Node, string][] {
  const children: [t.Node, string][] = [];
  for (const [holder, key, field] of childrenOf(types, node)) {
    const isLabel = field === "label" || field === "exported" || field === "imported" || node.type === "PrivateName";
    const isJSXKey =
      node.type === "JSXAttribute" ? field === "name" : node.type === "JSXMemberExpression" && field === "property";
    if (!isLabel && !isJSXKey && !isPropertyName(node, field)) children.push([holder[key]!, field]);
  }
  return children;
}
