// Plans a stop at each step. Every value gets a variable, which is always exact, and every run starts with an entry:
// a `0` that gives the first step a comma to follow, and later becomes the assignment that brings `above` up to date.
import type * as t from "@babel/types";
import type { Model, Run, Step, Thread, Types, Value } from "../model.js";
import { isPath } from "../plan/paths.js";
import { located } from "../tree/new-nodes.js";
import { pathTo } from "../tree/syntax.js";
import { runsOf, stepsOf, threadsOf } from "../tree/threads.js";
import { holds, type Survey } from "./survey.js";

export interface Stops {
  entries: Map<t.Node, Entry>;
  /** The values that `above` can mean, by the place where each starts. Those of a `pipe` are not among them. */
  values: Map<number, Value[]>;
  /** The steps that declare a function, which may run before the values above it are there. */
  hoisted: t.Node[];
}

export type Entry =
  /** From here on `above` is this value, or there is none to show. */
  | { kind: "above"; value: Value | undefined }
  /** `above` stays as it is: in a `pipe`, or after a check of `thread.maybe`. */
  | { kind: "pipe" | "check" };

interface Planner extends Stops {
  types: Types;
  /** For each thread inside a step, what `above` means in that step. */
  inherited: Map<Thread, Value | undefined>;
  /** The steps that hold a thread. */
  nesting: Set<Step>;
}

export function planStops(types: Types, model: Model, threads: Thread[], survey: Survey, stops: Stops): void {
  const written = new Set(threadsOf(model));
  const p: Planner = { types, ...stops, inherited: new Map(), nesting: new Set() };
  inherit(p, [...written]);
  for (const { node } of [...written].flatMap(stepsOf)) if (isHoisted(node)) stops.hoisted.push(node);
  // From the outside in, so that an inherited value has its plan.
  for (const thread of threads.toReversed()) {
    if (!survey.opens(thread.node)) continue;
    let [current, wrapper]: [Value | undefined, Step | undefined] = [p.inherited.get(thread), undefined];
    for (const run of runsOf(thread)) {
      const { steps } = run;
      const kept = keptSteps(model, steps, survey);
      // There a value that nests is checked by the `?.` of the step after it.
      if (thread.variant !== "maybe" || kept.size === 0) {
        for (const step of steps) if (step.kind === "value" && !kept.has(step)) step.value.plan = "bind";
        if (written.has(thread)) addEntries(p, thread, run, wrapper, current);
        else run.steps = [entryAt(p, thread.node, { kind: "pipe" }), ...steps];
      }
      current = steps.findLast((step) => step.kind === "value")?.value ?? current;
      wrapper = steps.at(-1);
    }
  }
}

function isHoisted(node: t.Node): boolean {
  return node.type === "LabeledStatement" ? isHoisted(node.body) : node.type === "FunctionDeclaration";
}

function inherit(p: Planner, threads: Thread[]): void {
  const open: { thread: Thread; steps: Step[] }[] = [];
  for (const thread of threads.toSorted((a, b) => a.node.start! - b.node.start! || b.node.end! - a.node.end!)) {
    while (open.length > 0 && !holds(open.at(-1)!.thread.node, thread.node)) open.pop();
    const outer = open.at(-1);
    const index = outer?.steps.findIndex(({ node }) => holds(node, thread.node)) ?? -1;
    if (outer && index >= 0) {
      const step = outer.steps[index]!;
      const before = outer.steps.slice(0, index).findLast((it) => it.kind === "value");
      if (!isHoisted(step.node)) p.inherited.set(thread, before?.value ?? p.inherited.get(outer.thread));
      p.nesting.add(step);
    }
    open.push({ thread, steps: stepsOf(thread) });
  }
}

/** The values that stay inside the step that reads them, as in `import("./a.js")`. */
function keptSteps(model: Model, steps: Step[], survey: Survey): Set<Step> {
  const read: t.Node[] = [];
  const kept = new Set<Step>();
  for (let index = steps.length - 1; index >= 0; index--) {
    const step = steps[index]!;
    if (step.kind !== "value" || (step.value.plan !== "nest" && step.value.plan !== "copy")) continue;
    const use = step.value.uses[0]?.node;
    if (!use) continue;
    const isRead = survey.isInPath(use) || read.some((node) => holds(node, use));
    if (!isRead || !isPath(model, step.node)) continue;
    read.push(step.node);
    kept.add(step);
    // The steps on the way to the use must not overtake it.
    const user = step.value.plan === "nest" ? steps.findIndex((it, at) => at > index && holds(it.node, use)) : 0;
    for (const between of steps.slice(index + 1, user < 0 ? undefined : user)) kept.add(between);
  }
  return kept;
}

function addEntries(p: Planner, thread: Thread, run: Run, wrapper: Step | undefined, before: Value | undefined): void {
  const hole = wrapper?.below!.node;
  const old = run.steps;
  const last = old.at(-1)!;
  // A function must not come to capture a variable, as its text may be sent elsewhere: `page.evaluate(() => below)`.
  const isAtHand = (value: Value): boolean =>
    value.scope.frame === run.scope.frame ||
    value.uses.some(({ node, scope }) => scope.frame === run.scope.frame && old.some((it) => holds(it.node, node)));
  let current = before?.plan === "bind" && isAtHand(before) ? before : undefined;

  // A statement has a stop of its own, so an entry would only add one.
  const isStatements =
    old.some(({ kind }) => kind === "statement") || (hole ? hole.type === "ExpressionStatement" : !!thread.fn);
  const repeats = wrapper && pathTo(p.types, wrapper.node, p.types.isLoop);
  const changes = () => stepsOf(thread).some((it) => it.kind === "value" && it.node.start! >= hole!.end!);
  const isStale = current && (current.scope.frame !== run.scope.frame || (repeats && changes()));
  const needsEntry = !isStatements || isStale || (!hole && thread.inlinable);
  const steps = needsEntry ? [entryAt(p, hole ?? thread.node, { kind: "above", value: current })] : [];

  for (const step of old) {
    steps.push(step);
    if (step.kind === "value") {
      const { value } = step;
      current = value.plan === "bind" ? value : undefined;
      if (current) p.values.set(value.node.start!, [...(p.values.get(value.node.start!) ?? []), value]);
      if (thread.variant === "maybe" && step !== last) steps.push(entryAt(p, step.node, { kind: "check" }, "end"));
    } else if (p.nesting.has(step) && step !== last && !isHoisted(step.node)) {
      steps.push(entryAt(p, step.node, { kind: "above", value: current }, "end"));
    }
  }
  run.steps = steps;
}

function entryAt(p: Planner, at: t.Node, entry: Entry, side: "start" | "end" = "start"): Step {
  const node = located(p.types.numericLiteral(0), at);
  node.start = node.end = at[side];
  node.loc &&= { ...node.loc, start: node.loc[side], end: node.loc[side] };
  p.entries.set(node, entry);
  const statement = located(p.types.expressionStatement(node), node);
  return { kind: "tap", node, effect: node, result: undefined, below: undefined, statement };
}

/** The value whose variable this identifier declares or first assigns. */
export function valueBoundBy({ values }: Stops, id: t.Node): Value | undefined {
  return id.type === "Identifier" ? values.get(id.start!)?.find(({ name }) => name === id.name) : undefined;
}
