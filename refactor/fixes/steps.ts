// Fixes that put a call around a step, or after it.
import type * as t from "@babel/types";
import { importedName, lightTypes as types, withoutTypes } from "../../compiler/index.js";
import type { Model } from "../../compiler/model.js";
import type { TextEdit } from "../text/edits.js";

export interface Fix {
  title: string;
  edits: TextEdit[];
}

export function insert(at: number, text: string): TextEdit {
  return { start: at, end: at, text };
}

/** Calls a function, a name, or a property of one. */
export function callWithAbove(model: Model, source: string, callee: t.Node): Fix[] {
  const root = rootOf(model, callee);
  const isFunction = types.isFunction(withoutTypes(callee));
  const isNamed = root.type === "ThisExpression" || (!model.forms.has(root) && model.references.has(root));
  const above = (isFunction || isNamed) && spell(model, "above");
  if (!above) return [];
  const what = isFunction ? "the function" : `\`${source.slice(callee.start!, callee.end!)}\``;
  return [{ title: `Call ${what} with \`${above.name}\``, edits: [...above.edits, ...call(callee, above.name)] }];
}

/** Calls a method of a hole, which needs no `above` as its argument. */
export function callMethod(model: Model, callee: t.Node): Fix[] {
  const isMethod = model.forms.get(rootOf(model, callee))?.kind === "hole" && !model.forms.has(withoutTypes(callee));
  return isMethod ? [{ title: "Call it", edits: call(callee, "") }] : [];
}

export function wrapInTap(model: Model, step: t.Node): Fix[] {
  const tap = spell(model, "tap");
  if (!tap) return [];
  const [open, close] = step.type === "SequenceExpression" ? ["((", "))"] : ["(", ")"];
  const edits = [...tap.edits, insert(step.start!, tap.name + open), insert(step.end!, close)];
  return [{ title: `Wrap the step in \`${tap.name}\``, edits }];
}

function rootOf(model: Model, node: t.Node): t.Node {
  const inner = withoutTypes(node);
  return inner.type === "MemberExpression" && !model.forms.has(inner) ? rootOf(model, inner.object) : inner;
}

function call(callee: t.Node, argument: string): TextEdit[] {
  const isBare = callee.type === "Identifier" || callee.type === "MemberExpression";
  return isBare
    ? [insert(callee.end!, `(${argument})`)]
    : [insert(callee.start!, "("), insert(callee.end!, `)(${argument})`)];
}

/** How the file can write a macro, and the edits that import it if need be. */
function spell({ imports, declared, globals }: Model, macro: string): { name: string; edits: TextEdit[] } | undefined {
  const named = imports.find(({ node }) => importedName(node) === macro);
  if (named) return { name: named.id.name, edits: [] };
  const whole = imports.find(({ node }) => importedName(node) === undefined);
  if (whole) return { name: `${whole.id.name}.${macro}`, edits: [] };

  const last = imports.findLast(({ node }) => node.type === "ImportSpecifier" || node.type === "ObjectProperty")?.node;
  if (!last) return undefined;
  let name = macro;
  for (let number = 2; declared.has(name) || globals.has(name); number++) name = `${macro}${number}`;
  const alias = name === macro ? "" : `${last.type === "ImportSpecifier" ? " as" : ":"} ${name}`;
  return { name, edits: [insert(last.end!, `, ${macro}${alias}`)] };
}
