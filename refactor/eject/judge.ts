// Asks of each value that goes into a variable whether it may have another type there than the checker gave it.
import type * as t from "@babel/types";
import { stepsOf, threadsOf } from "../../compiler/view.js";
import type { Model, Value } from "../../compiler/view.js";
import { circleJudge } from "./circles.js";
import { contextJudge } from "./context.js";
import type { Doubt } from "./doubts.js";
import { isAlias, losesNarrowing } from "./narrowing.js";
import { widensInLet } from "./widening.js";

export interface Judge {
  /** Where the values and defined names start that keep their types only in a constant. */
  fragile: Set<t.Node["start"]>;
  doubtsOf(value: Value): Doubt[];
}

/** All of its questions must be asked before the tree is expanded. */
export function judgeFor(source: string, { program, model }: { program: t.Program; model: Model }): Judge {
  const steps = threadsOf(model).flatMap((thread) => (thread.variant === "maybe" ? stepsOf(thread) : []));
  const file = { source, program, model, skippable: new Set<t.Node>(steps.map(({ node }) => node)) };
  const losesContext = contextJudge(file);
  const isCircular = circleJudge(file);
  const fragile = new Set<t.Node["start"]>();
  // A `define` is a constant for the checker too.
  const clauses = [...model.forms.values()].flatMap((form) => (form.kind === "define" ? form.clauses : []));
  for (const { node, targets } of clauses) {
    for (const { id, references, annotation } of targets.values()) {
      if (annotation) continue;
      const kept = { node: node.right, uses: references };
      if (widensInLet(model, node.right) || isAlias(file, kept)) fragile.add(id.start);
    }
  }
  const doubtsOf = (value: Value): Doubt[] => {
    const { node } = value;
    if (widensInLet(model, node) || isAlias(file, value)) fragile.add(node.start);
    const kinds = [
      losesContext(value) && ("context" as const),
      losesNarrowing(file, value) && ("narrowing" as const),
      isCircular(node) && ("circle" as const),
    ];
    return kinds.flatMap((kind) => (kind ? { kind, at: node.start! } : []));
  };
  return { fragile, doubtsOf };
}
