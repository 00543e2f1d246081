// Reports the compiler's errors and warnings, with a suggestion for each likely intent.
import type { Rule } from "eslint";
import type * as t from "@babel/types";
import { stepsOf, threadsOf } from "../../compiler/index.js";
import type { Model, Step, Thread } from "../../compiler/model.js";
import type { Analysis } from "../analysis.js";
import { moveDirective } from "./move-directive.js";
import { spell } from "./spelling.js";

export const SUGGESTIONS = {
  call: "Call the function with `{{above}}`.",
  move: "Move it to the top of the function around the thread.",
  tap: "Keep only the step's effect, with `{{tap}}(...)`.",
};

type Suggestion = Rule.SuggestionReportDescriptor;

export function reportProblems(
  context: Rule.RuleContext,
  analysis: Analysis,
  problems: Model["problems" | "warnings"],
): void {
  if (problems.length === 0) return;
  const { model } = analysis;
  const places = new Map<t.Node, { thread: Thread; steps: Step[]; index: number }>();
  for (const thread of threadsOf(model)) {
    const steps = stepsOf(thread);
    steps.forEach((step, index) => places.set(step.kind === "tap" ? step.effect : step.node, { thread, steps, index }));
  }
  const backs = [...model.forms.values()].filter((form) => form.kind === "hole" && form.node.type === "CallExpression");

  function suggest(code: string, node: t.Node): Suggestion[] {
    const place = places.get(node);
    if (!place) return [];
    const { thread, steps, index } = place;
    if (code === "idle-tap")
      return steps.slice(0, index).some(({ kind }) => kind === "value") ? callWithAbove(node, model) : [];
    if (code !== "unused-step" && code !== "idle-directive") return [];

    // Once this is no value step, a `back(n)` that counts across it would find another value.
    const isCounted = backs.some(
      (hole) =>
        hole.kind === "hole" &&
        hole.value.node.start! < node.start! &&
        hole.node.start! > node.start! &&
        hole.node.end! < thread.node.end!,
    );
    if (code === "idle-directive") {
      const fixes = !isCounted && thread.fn && moveDirective(node, thread, analysis);
      return fixes ? [{ messageId: "move", fix: () => fixes }] : [];
    }
    const next = steps[index + 1];
    const calls = next?.kind === "value" && mayBeFunction(next.node, model) ? callWithAbove(next.node, model) : [];
    return [...calls, ...(isCounted ? [] : wrapInTap(node, model))];
  }

  for (const { node, code, message, fix } of problems) {
    context.report({
      loc: node.loc!,
      messageId: "problem",
      data: { code, message, fix },
      suggest: suggest(code, node),
    });
  }
}

function mayBeFunction(node: t.Node, model: Model): boolean {
  if (node.type === "MemberExpression") return mayBeFunction(node.object, model);
  return /^(?:Arrow)?FunctionExpression$/.test(node.type) || model.references.has(node);
}

function callWithAbove(node: t.Node, model: Model): Suggestion[] {
  const above = spell("above", model);
  if (!above) return [];
  const isBare = /^(?:Identifier|(?:Optional)?MemberExpression)$/.test(node.type);
  const fixes = isBare ? around(node, "", `(${above.name})`) : around(node, "(", `)(${above.name})`);
  return [{ messageId: "call", data: { above: above.name }, fix: () => [...above.fixes, ...fixes] }];
}

function wrapInTap(node: t.Node, model: Model): Suggestion[] {
  const tap = spell("tap", model);
  if (!tap) return [];
  const fixes =
    node.type === "SequenceExpression" ? around(node, `${tap.name}((`, "))") : around(node, `${tap.name}(`, ")");
  return [{ messageId: "tap", data: { tap: tap.name }, fix: () => [...tap.fixes, ...fixes] }];
}

function around({ start, end }: t.Node, before: string, after: string): Rule.Fix[] {
  return [
    { range: [start!, start!], text: before },
    { range: [end!, end!], text: after },
  ];
}
