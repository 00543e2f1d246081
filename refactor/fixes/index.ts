// What the user may have meant by a step that the compiler complains of. Editors and ESLint offer these to choose from.
import type * as t from "@babel/types";
import { runsOf, stepsOf, threadsOf } from "../../compiler/view.js";
import type { Hole, Reading, Scope, Step, Thread } from "../../compiler/view.js";
import { contains, rangeOf } from "../../text/range.js";
import { moveDirective } from "./directive.js";
import { importMacro } from "./spelling.js";
import { callAlone, callWithAbove, insert, wrapInTap, type Fix } from "./steps.js";

export type { Fix };

interface Place {
  thread: Thread;
  scope: Scope;
  steps: Step[];
  index: number;
}

/** The reading must not have parentheses as nodes. */
export function fixerFor(reading: Reading, source: string): (problem: { code: string; node: t.Node }) => Fix[] {
  const { model } = reading;
  const places = new Map<t.Node, Place>();
  for (const thread of threadsOf(model)) {
    const steps = stepsOf(thread);
    const scopes = runsOf(thread).flatMap((run) => run.steps.map(() => run.scope));
    steps.forEach((step, index) =>
      places.set(step.kind === "tap" ? step.effect : step.node, { thread, scope: scopes[index]!, steps, index }),
    );
  }
  const backs = [...model.forms.values()].filter(
    (form): form is Hole => form.kind === "hole" && form.node.type === "CallExpression",
  );

  /** Once it is no value step, a `back(n)` that counts across it would find another value. */
  const isCounted = (step: t.Node, thread: Thread): boolean =>
    backs.some(
      ({ node, value }) =>
        value.node.start! < step.start! && node.start! >= step.end! && contains(rangeOf(thread.node), rangeOf(node)),
    );

  return ({ code, node }) => {
    if (code === "not-imported") return importMacro(model, node as t.Identifier);
    if (code === "escaping-promise") return [{ title: "Await it", edits: [insert(node.start!, "await ")] }];
    const place = places.get(node);
    if (!place) return [];
    const { thread, scope, steps, index } = place;
    const next = steps[index + 1];
    switch (code) {
      case "unused-step": {
        // In `thread.maybe` a value is a guard too, and an effect is not.
        const isNeeded = thread.variant === "maybe" || isCounted(node, thread);
        return [
          ...(next?.kind === "value" ? callWithAbove(model, scope, source, next.node) : []),
          ...(isNeeded ? [] : wrapInTap(model, scope, node)),
        ];
      }
      case "void-step":
        return isCounted(node, thread) ? [] : wrapInTap(model, scope, node);
      case "idle-tap": {
        const last = steps.slice(0, index).findLast((step) => step.kind === "value");
        const hasAbove = last && last.value.scope.withBody === scope.withBody;
        return [...callAlone(model, node), ...(hasAbove ? callWithAbove(model, scope, source, node) : [])];
      }
      case "idle-directive":
        return isCounted(node, thread) ? [] : moveDirective(reading, source, node, thread);
      default:
        return [];
    }
  };
}
