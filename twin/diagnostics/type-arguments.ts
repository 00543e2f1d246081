// A macro's call is gone from the twin, and its type arguments with it, so TypeScript cannot say that they are idle.
import type * as t from "@babel/types";
import { stepsOf, type Form, type Model } from "../../compiler/backend.js";
import { withoutParens } from "../../compiler/tree/index.js";
import { MACRO_WARNING, type Fault } from "../file.js";

export function findTypeArguments({ forms }: Model): Fault[] {
  return [...forms.values()].flatMap(callsOf).flatMap((node) => {
    const call = withoutParens(node);
    const list = call.type === "CallExpression" && (call.typeArguments ?? call.typeParameters);
    if (!list) return [];
    return {
      code: MACRO_WARNING,
      message: "A type argument of a macro is ignored, so nothing is checked against it.",
      fix: "Remove it. To state a type, annotate the variable or the block's function, or write `satisfies` after a step.",
      start: list.start!,
      end: list.end!,
    };
  });
}

function callsOf(form: Form): t.Node[] {
  if (form.kind !== "thread") return form.kind === "hole" ? [form.node] : [];
  return [form.node, ...stepsOf(form).flatMap(({ kind, node }) => (kind === "tap" ? node : []))];
}
