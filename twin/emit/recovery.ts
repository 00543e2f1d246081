// Code that is being edited has errors, and still needs types. This repairs its model so that it can be expanded.
import type * as t from "@babel/types";
import type { Define, Run, Step } from "../../compiler/backend.js";
import { located, targetsOf } from "../../compiler/tree/index.js";
import { valueStep } from "./paste.js";
import { callHelper, voidZero, type TwinEmitter } from "./emitter.js";

/** The step `...list` becomes `[...list]`, and a thread that ends in a `define` gives `undefined`. */
export function repairRun(e: TwinEmitter, steps: Step[], { passesValue }: Run): void {
  for (const step of steps) {
    if (step.kind !== "value" || e.types.isExpression(step.node as t.Node)) continue;
    const spread = step.node;
    step.node = step.value.node = located(e.types.arrayExpression([spread]), spread);
  }
  const last = steps.at(-1)!;
  const givesNothing = last.kind === "define" || (last.kind === "tap" && !last.result);
  if (givesNothing && (passesValue || !last.statement)) steps.push(valueStep(last, located(voidZero(e), last.node)));
}

/** `[define.a, b] = pair` is refused for its `b`. It still declares `a`, as `any`. */
export function repairDefine(e: TwinEmitter, define: Define): void {
  const { types } = e;
  define.clauses = define.clauses.flatMap((clause) => {
    const { node, targets } = clause;
    if (targets.size === targetsOf(node.left).length) return clause;
    const assign = (left: t.Node, right: t.Expression): t.AssignmentExpression =>
      located(types.assignmentExpression("=", left as t.LVal, right), node);
    return [
      { node: assign(types.objectExpression([]), node.right), targets: new Map() },
      ...[...targets].map((entry) => ({
        node: assign(entry[0], callHelper(e, "anything")),
        targets: new Map([entry]),
      })),
    ];
  });
}
