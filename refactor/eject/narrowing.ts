// For the checker, a hole is the variable or property that its step names, so a test of either narrows both. A
// variable that holds the value is another reference, and shares nothing.
import type * as t from "@babel/types";
import { firstWhere, lightTypes as types, withoutTypes } from "../../compiler/index.js";
import type { Model, Value } from "../../compiler/model.js";
import { walk } from "../walk.js";

/** Whether narrowing may be lost if the value is in any variable, only if that is a `let`, or not at all. */
export function narrowingLoss(
  source: string,
  file: { program: t.Program; model: Model },
  value: Value,
): "always" | "in-let" | undefined {
  const { model, program } = file;
  const path = pathOf(model, value.node, source);
  if (!path) return undefined;
  const later = source.slice(value.node.end!, endAround(model, program, value.node.start!));
  const isMentioned = (keys: string[]): boolean => {
    const pattern = keys.map((key) => key.replace(/[^\w]/g, "\\$&")).join(String.raw`[\s!?]*[.[]\s*`);
    return keys.length > 0 && new RegExp(String.raw`(?<![\w$]|[^.]\.)${pattern}(?![\w$])`).test(later);
  };
  if (isMentioned(path)) return "always";
  // A comparison of `a.kind` narrows `a`, also through a constant.
  const isCompared = value.uses.some(({ node }) => /^\s*[!=]=/.test(source.slice(node.end!, node.end! + 8)));
  return isCompared && isMentioned(path.slice(0, -1)) ? "in-let" : undefined;
}

/** The end of the function around a place, or else of its statement. A block thread's function does not count. */
function endAround(model: Model, { body }: t.Program, at: number): number {
  const statement = body[firstWhere(body, ({ end }) => end! > at)]!;
  let end = statement.end!;
  walk(statement, (node, ancestors) => {
    if (node.start! > at || node.end! <= at) return false;
    if (node.start! < at && types.isFunction(node) && !model.forms.has(ancestors.at(-1)!)) end = node.end!;
    return true;
  });
  return end;
}

function pathOf(model: Model, outer: t.Node, source: string): string[] | undefined {
  const node = withoutTypes(outer);
  const form = model.forms.get(node);
  if (form) return form.kind === "hole" ? pathOf(model, form.value.node, source) : undefined;
  const textOf = ({ start, end }: t.Node): string => source.slice(start!, end!);
  if (node.type === "ThisExpression" || model.references.has(node)) return [textOf(node)];
  if (node.type !== "MemberExpression" && node.type !== "OptionalMemberExpression") return undefined;
  const base = pathOf(model, node.object, source);
  return base && [...base, textOf(node.property)];
}
