// What the user may have meant by a step that the compiler complains of. Editors and ESLint offer these to choose from.
import type * as t from "@babel/types";
import { stepsOf, threadsOf, type Problem, type Reading } from "../../compiler/index.js";
import type { Hole, Step, Thread } from "../../compiler/model.js";
import { contains, rangeOf } from "../text/edits.js";
import { moveDirective } from "./directive.js";
import { callMethod, callWithAbove, wrapInTap, type Fix } from "./steps.js";

export type { Fix };

/** The reading must not have parentheses as nodes. */
export function fixerFor(reading: Reading, source: string): (problem: Problem) => Fix[] {
  const { model } = reading;
  const places = new Map<t.Node, { thread: Thread; steps: Step[]; index: number }>();
  for (const thread of threadsOf(model)) {
    const steps = stepsOf(thread);
    steps.forEach((step, index) => places.set(step.kind === "tap" ? step.effect : step.node, { thread, steps, index }));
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
    const place = places.get(node);
    if (!place) return [];
    const { thread, steps, index } = place;
    const next = steps[index + 1];
    switch (code) {
      case "unused-step":
        return [
          ...(next?.kind === "value" ? callWithAbove(model, source, next.node) : []),
          ...(isCounted(node, thread) ? [] : wrapInTap(model, node)),
        ];
      case "idle-tap": {
        const hasAbove = steps.slice(0, index).some(({ kind }) => kind === "value");
        return [...callMethod(model, node), ...(hasAbove ? callWithAbove(model, source, node) : [])];
      }
      case "idle-directive":
        return isCounted(node, thread) ? [] : moveDirective(reading, source, node, thread);
      default:
        return [];
    }
  };
}
