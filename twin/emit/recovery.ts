// A model with problems is typed too, since an editor sees little else. This makes of it something that can be expanded.
import type * as t from "@babel/types";
import type { Define, Run, Step } from "../../compiler/backend.js";
import { located, targetsOf } from "../../compiler/tree/index.js";
import { valueStep } from "./paste.js";
import { callHelper, voidZero, type Typist } from "./emitter.js";

export function mendRun(y: Typist, steps: Step[], { passesValue }: Run): void {
  for (const step of steps) {
    if (step.kind !== "value" || y.types.isExpression(step.node as t.Node)) continue;
    const spread = step.node;
    step.node = step.value.node = located(y.types.arrayExpression([spread]), spread);
  }
  const last = steps.at(-1)!;
  const givesNothing = last.kind === "define" || (last.kind === "tap" && !last.result);
  if (givesNothing && (passesValue || !last.statement)) steps.push(valueStep(last, located(voidZero(y), last.node)));
}

/** A pattern with a target that the model refused declares the others, which have no good type. */
export function mendDefine(y: Typist, define: Define): void {
  const { types } = y;
  define.clauses = define.clauses.flatMap((clause) => {
    const { node, targets } = clause;
    if (targets.size === targetsOf(node.left).length) return clause;
    const assign = (left: t.Node, right: t.Expression): t.AssignmentExpression =>
      located(types.assignmentExpression("=", left as t.LVal, right), node);
    return [
      { node: assign(types.objectExpression([]), node.right), targets: new Map() },
      ...[...targets].map((entry) => ({
        node: assign(entry[0], callHelper(y, "anything")),
        targets: new Map([entry]),
      })),
    ];
  });
}
