// Fixes that put a call around a step, or after it.
import type * as t from "@babel/types";
import { lightTypes as types, withoutTypes } from "../../compiler/tree/index.js";
import type { Model, Scope } from "../../compiler/view.js";
import type { TextEdit } from "../../text/edits.js";
import { spell } from "./spelling.js";

export interface Fix {
  title: string;
  edits: TextEdit[];
}

/** The first three are no functions, and a direct `eval` may be refused. */
const UNCALLED = new Set(["undefined", "NaN", "Infinity", "eval"]);

export function insert(at: number, text: string): TextEdit {
  return { start: at, end: at, text };
}

/** Calls a function that has a parameter, a name, or a property of one. */
export function callWithAbove(model: Model, scope: Scope, source: string, callee: t.Node): Fix[] {
  const [inner, root] = [withoutTypes(callee), rootOf(model, callee)];
  const isFunction = types.isFunction(inner);
  const isCallable = isFunction
    ? inner.params.length > 0
    : inner.type === "Identifier"
      ? model.references.has(inner) && !UNCALLED.has(inner.name)
      : root !== inner && (root.type === "ThisExpression" || model.references.has(root));
  const above = isCallable && spell(model, scope, "above");
  if (!above) return [];
  const what = isFunction ? "the function" : `\`${source.slice(callee.start!, callee.end!)}\``;
  return [{ title: `Call ${what} with \`${above.name}\``, edits: [...above.edits, ...call(callee, above.name)] }];
}

/** Calls what needs no `above` as its argument: a method of a hole, or a function without parameters. */
export function callAlone(model: Model, callee: t.Node): Fix[] {
  const [inner, root] = [withoutTypes(callee), rootOf(model, callee)];
  const isMethod = root !== inner && model.forms.get(root)?.kind === "hole";
  const isThunk = types.isFunction(inner) && inner.params.length === 0;
  return isMethod || isThunk ? [{ title: "Call it", edits: call(callee, "") }] : [];
}

/** Gives nothing for a step that only names or makes something, which would be an idle `tap`. */
export function wrapInTap(model: Model, scope: Scope, step: t.Node): Fix[] {
  const { type } = rootOf(model, step);
  const isIdle = type === "Identifier" || type === "ThisExpression" || types.isFunction(withoutTypes(step));
  const tap = !isIdle && types.isExpression(step) && spell(model, scope, "tap");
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
