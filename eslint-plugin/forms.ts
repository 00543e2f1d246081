// Lists of a model's parts.
import type * as t from "@babel/types";
import type { Model, Reference, Variable } from "../compiler/view.js";
import { rangeOf, type Range } from "../text/range.js";
import { merge } from "./places.js";

/** The stretches of the file that are written with macros. `pipe` and `flow` mean what they seem to. */
export function macroRanges({ forms }: Model): Range[] {
  return merge([...forms.values()].flatMap(({ kind, node }) => (kind === "pipe" ? [] : rangeOf(node))));
}

export interface Definition {
  /** The `define.x`. */
  target: t.MemberExpression;
  variable: Variable;
}

export function definitionsOf({ forms }: Model): Definition[] {
  const clauses = [...forms.values()].flatMap((form) => (form.kind === "define" ? form.clauses : []));
  return clauses.flatMap(({ targets }) =>
    [...targets].map(([target, variable]) => ({ target: target as t.MemberExpression, variable })),
  );
}

/** The defines that nothing reads. `isUpdate` tells whether a write reads too, as `x += 1` does. */
export function unreadDefinitions(model: Model, isUpdate: (node: Reference["node"]) => boolean): Definition[] {
  return definitionsOf(model).filter(({ variable: { references, reassigned } }) =>
    // A variable that changes without a write is in sight of `eval`.
    references.length > 0 ? references.every(({ node, writes }) => writes && !isUpdate(node)) : !reassigned,
  );
}
