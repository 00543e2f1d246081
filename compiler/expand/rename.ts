// Gives defines and labels their output names, and keeps everything else that the old name meant.
import type * as t from "@babel/types";
import { located } from "../tree/new-nodes.js";
import type { Variable } from "../model.js";
import { idsOf } from "../plan/namesakes.js";
import { isAnonymous, withoutTypes } from "../tree/syntax.js";
import type { Emitter } from "./emitter.js";

export function rename({ model, names }: Emitter, freeName = (name: string) => names.unique(name)): void {
  for (const local of model.locals) {
    if (local.kind === "define") {
      for (const { node, variable } of local.references) if (variable === local) node.name = local.outputName;
    }
  }
  for (const [name, nodes] of model.displaced) {
    const outputName = freeName(name);
    for (const node of nodes) {
      node.name = outputName;
      const variable = model.references.get(node)?.variable;
      if (variable) variable.outputName = outputName;
    }
  }
  for (const [label, name] of model.labels) label.name = name;
}

/** `f2 = { f: () => {} }.f`, so that the function is still called `f`. */
export function keepFunctionName(e: Emitter, value: t.Expression, variable: Variable | undefined): t.Expression {
  return variable && variable.name !== variable.outputName ? named(e, value, variable.name) : value;
}

/** Gives `name` to `value`, if that is an anonymous function or class. */
export function named({ types }: Emitter, value: t.Expression, name: string): t.Expression {
  if (!isAnonymous(withoutTypes(value))) return value;
  const computed = name === "__proto__" || /[-:]/.test(name);
  const key = computed ? types.stringLiteral(name) : types.identifier(name);
  const holder = types.objectExpression([types.objectProperty(key, value, computed)]);
  return located(types.memberExpression(holder, types.cloneNode(key), computed), value);
}

export function canBeShorthand({ key, computed, value }: t.ObjectProperty): boolean {
  const target = value.type === "AssignmentPattern" ? value.left : value;
  return !computed && key.type === "Identifier" && target.type === "Identifier" && target.name === key.name;
}

/** `{ x }` whose value is no longer plain `x` becomes `{ x: … }`. */
export function spellOutShorthand({ types }: Emitter, node: t.ObjectProperty): void {
  const { name } = node.key as t.Identifier;
  if (canBeShorthand(node)) return;
  node.shorthand = false;
  if (node.extra) node.extra.shorthand = false;
  if (name !== "__proto__") return;
  // `__proto__: x` would set the prototype.
  node.key = located(types.stringLiteral(name), node.key);
  node.computed = true;
}

/** Makes a closing tag's name match the opening tag's. */
export function matchTag({ types }: Emitter, opening: t.Node, closing: t.Node): t.JSXClosingElement["name"] {
  const copy = (from: t.Node, at: t.Node): t.Node => {
    if (from.type !== "JSXMemberExpression") return located(types.cloneNode(from, true, true), at);
    const { object, property } = at.type === "JSXMemberExpression" ? at : from;
    const member = { ...from, object: copy(from.object, object), property: copy(from.property, property) };
    return located(member as t.Node, at);
  };
  return copy(opening, closing) as t.JSXClosingElement["name"];
}

/** `export let x`, where `x` has had to give way to a define, is `let x2; export { x2 as x };`. */
export function keepExportedNames(
  { types, model }: Emitter,
  node: t.ExportNamedDeclaration,
): t.Statement[] | undefined {
  const oldNames = new Map([...model.displaced].flatMap(([name, ids]) => ids.map((id) => [id as t.Node, name])));
  const ids = node.declaration ? idsOf(node) : [];
  if (!ids.some((id) => oldNames.has(id))) return undefined;
  const specifiers = ids.map((id) =>
    types.exportSpecifier(types.identifier(id.name), types.identifier(oldNames.get(id) ?? id.name)),
  );
  return [node.declaration!, located(types.exportNamedDeclaration(null, specifiers), node)];
}
