// The steps that are mistakes if they have a certain type.
import type * as t from "@babel/types";
import { runsOf, threadsOf, type Model, type Step, type Thread } from "../../compiler/backend.js";
import { isPrimitiveLiteral, keyName, lightTypes as types, pathTo, withoutParens } from "../../compiler/tree/index.js";
import { rangeOf } from "../../text/range.js";
import { MACRO_WARNING, type Fault } from "../file.js";

export interface Suspects {
  /** Values that are read. `property` is where the source has the `b` of an `above.b` that reads one. */
  values: { fault: Fault; step: number; property: number | undefined }[];
  /** Calls that may give a promise, by where they end. One that is not a wrapper counts only as a result. */
  calls: Map<number, { fault: Fault; isWrapper: boolean; needsAsync: boolean }>;
}

const VOID_STEP = {
  code: MACRO_WARNING,
  message: "[void-step] This step gives `void`, but a later step reads its value.",
  fix: "Wrap it in `tap(...)`, so that `above` stays the value before it.",
};
const ESCAPING_PROMISE = {
  code: MACRO_WARNING,
  message:
    "[escaping-promise] This promise leaves a `try` without `await`, so its `catch` or `finally` does not wait for it.",
  fix: "Write `await` before it, in an `async` function.",
};

const MAY_BE_VOID = new Set<t.Node["type"]>([
  "AwaitExpression",
  "CallExpression",
  "ConditionalExpression",
  "OptionalCallExpression",
  "TaggedTemplateExpression",
]);

/** To be asked before the tree is expanded. */
export function findSuspects(model: Model, source: string): Suspects {
  const suspects: Suspects = { values: [], calls: new Map() };
  for (const thread of model.problems.some(({ code }) => code !== "unused-step") ? [] : threadsOf(model)) {
    let hasTry = false;
    for (const run of runsOf(thread)) {
      for (const step of run.steps) if (step.kind === "value") addValue(suspects, model, source, thread, step);
      const { node, below, kind } = run.steps.at(-1)!;
      const around = below ? (pathTo(types, node, (it) => it === below.node) ?? []) : [];
      hasTry ||= around.some(({ type }) => type === "TryStatement");
      // Outside an async function, a `try` that is no step is more likely meant for what throws at once.
      for (const call of around) addCall(suspects, call, true, !hasTry);
      if (kind === "value" && hasTry) for (const result of resultsOf(node)) addCall(suspects, result, false, true);
    }
  }
  return suspects;
}

function addValue({ values }: Suspects, model: Model, source: string, thread: Thread, step: Step & { kind: "value" }) {
  // A last `tap` passes a value on without a hole.
  const holes = step.value.uses.filter((use) => model.forms.get(use.node) === use && use.position !== "type");
  const node = withoutParens(step.node);
  if (holes.length === 0 || !MAY_BE_VOID.has(node.type)) return;
  const end = holes[0]!.node.end!;
  const property = source[end] === "." && thread.variant !== "maybe" ? end + 1 : undefined;
  values.push({ fault: { ...VOID_STEP, ...rangeOf(node) }, step: step.node.start!, property });
}

function addCall({ calls }: Suspects, call: t.Node, isWrapper: boolean, needsAsync: boolean): void {
  if (call.type !== "CallExpression" && call.type !== "OptionalCallExpression" && call.type !== "NewExpression") return;
  if (cannotFail(call)) return;
  calls.set(call.end!, { fault: { ...ESCAPING_PROMISE, ...rangeOf(call) }, isWrapper, needsAsync });
}

/** `Promise.resolve(1)`, `a.catch(b)` or `a.then(b, c)`, with any `.finally(d)` after it. */
function cannotFail(call: t.Node): boolean {
  if (!("callee" in call) || !("arguments" in call) || !("property" in call.callee) || !("object" in call.callee))
    return false;
  const method = keyName(call.callee.property, false);
  if (method === "resolve" && keyName(call.callee.object, false) === "Promise")
    return call.arguments.every(isPrimitiveLiteral);
  if (method === "finally") return cannotFail(call.callee.object);
  return method === "catch" || (method === "then" && call.arguments.length > 1);
}

/** The parts of an expression that may give its value: `b` and `c` in `a ? b : c`. */
export function resultsOf(expression: t.Node): t.Node[] {
  const node = withoutParens(expression);
  if (node.type === "ConditionalExpression") return [node.consequent, node.alternate].flatMap(resultsOf);
  if (node.type === "LogicalExpression") return resultsOf(node.right);
  return node.type === "SequenceExpression" ? resultsOf(node.expressions.at(-1)!) : [node];
}
