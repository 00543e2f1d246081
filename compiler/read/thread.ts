// Reads a thread of either form into runs of steps. A wrapper's rest is read at its hole, in the scope found there.
import type * as t from "@babel/types";
import { describe, MAX_LEVELS, MAX_STEPS } from "../errors.js";
import type { Below, Run, Step, Thread, Value } from "../model.js";
import { keyName, withoutParens, withoutTypes } from "../tree/syntax.js";
import {
  blockFunction,
  declareSteps,
  findHoisted,
  isInlinable,
  isInTail,
  refuseLastType,
  statementsOf,
  takeLaterNames,
} from "./block.js";
import { clausesOf, readDefine } from "./define.js";
import { CHECK_DEPTH, descend, STEPS_DEPTH } from "./depth.js";
import { enterFunction } from "./functions.js";
import { macroAt, takeValue } from "./macros.js";
import { openScope, report, type OpenThread, type Reader } from "./reader.js";
import { solidFrame } from "./scope.js";
import { isBelowStatement } from "./statements.js";
import { checkSuspension } from "./suspension.js";
import { walk } from "./walk.js";

function createRun(r: Reader, passesValue: boolean): Run {
  return { steps: [], scope: r.scope, hoisted: [], passesValue, awaits: false, yields: false, holdsWith: false };
}

export function readThread(r: Reader, node: t.CallExpression, variant: Thread["variant"]): void {
  const { scope, place, thread: outer } = r;
  const evals = r.evals.length;
  const before = r.model.pipelines.length;
  const fn = blockFunction(node);
  const sources = fn ? statementsOf(fn) : node.arguments;
  if (sources.length === 0) report(r, "bad-step", node, "This thread has no steps.", "Give it at least one.");
  if (sources.length > MAX_STEPS) report(r, "too-large", node.callee, `has more than ${MAX_STEPS} steps`);
  if (fn && variant === "maybe") {
    report(r, "bad-step", node.callee, "`thread.maybe` has no block form.", "Use `if (above != null) below;`.");
  }
  if (variant === "debug") r.needed.set("console", node.callee);
  if (fn) {
    refuseLastType(r, sources);
    enterFunction(r, fn, true);
  }
  const body = createRun(r, true);
  const thread: Thread = { kind: "thread", node, variant, fn, inlinable: false, body, encloses: 0 };
  const sourceDepth = r.depth - r.pasted;
  r.thread = { thread, sources, step: undefined, index: 0, run: body, declaredAt: new Map(), levels: 0, sourceDepth };
  readRun(r, r.thread, body, 0);
  if (fn) warnOfDirectives(r, body);
  thread.inlinable = !!fn && evals === r.evals.length && isInlinable(r, fn, body, scope);
  thread.encloses = r.model.pipelines.length - before;
  r.scope = scope;
  r.place = place;
  r.thread = outer;
  r.model.forms.set(node, thread);
  r.model.pipelines.push(thread);
}

/** Reads steps from `start` until one of them is a wrapper, whose hole reads the others. */
function readRun(r: Reader, open: OpenThread, run: Run, start: number): void {
  const { scope, depth, pasted } = r;
  const { awaits, yields } = scope.frame;
  const { withs } = solidFrame(scope.frame);
  const { thread, sources } = open;
  const values = r.values.length;
  run.scope = openScope(r);
  open.run = run;
  if (thread.fn) open.declaredAt = declareSteps(r, sources, start);

  for (let index = start; index < sources.length; index++) {
    open.index = index;
    const step = readStep(r, open, sources[index]!, index === sources.length - 1);
    run.steps.push(step);
    if (step.below) break;
    if (index === start) r.depth += STEPS_DEPTH;
    if (step.kind !== "value") continue;
    r.values.push(step.value);
    r.model.locals.push(step.value);
    if (thread.variant === "maybe" && index < sources.length - 1 && !descend(r, open, step.node, CHECK_DEPTH)) break;
  }

  if (thread.fn) run.hoisted = findHoisted(r, run, run !== thread.body);
  else if (open.levels <= MAX_LEVELS) reportUnused(r, run, sources.at(-1));
  run.awaits = scope.frame.awaits > awaits;
  run.yields = scope.frame.yields > yields;
  run.holdsWith = solidFrame(scope.frame).withs > withs;
  r.values.length = values;
  r.scope = scope;
  r.depth = depth;
  r.pasted = pasted;
}

function reportUnused(r: Reader, run: Run, last: t.Node | undefined): void {
  run.steps.forEach((step, index) => {
    if (step.kind !== "value" || step.node === last || step.value.uses.length > 0) return;
    const next = run.steps[index + 1]?.node;
    const isName = next?.type === "Identifier" && r.model.references.has(next);
    report(r, "unused-step", step.node, isName ? next.name : "");
  });
}

function readStep(r: Reader, open: OpenThread, source: t.Node, isLast: boolean): Step {
  const statement = open.thread.fn ? (source as t.Statement) : undefined;
  if (statement && (statement.type !== "ExpressionStatement" || isBelowStatement(r, statement))) {
    const step: Step = (open.step = { kind: "statement", node: statement, statement, below: undefined });
    walk(r, statement);
    return step;
  }
  const node = (statement?.expression ?? source) as t.Expression;
  const value: Value = { kind: "value", node, scope: r.scope, uses: [], name: "value", plan: "bind" };
  // What kind of step this is shows only once it has been walked.
  const step: Step = (open.step = { kind: "value", node, value, statement, below: undefined });
  const inner = withoutParens(node);

  if (clausesOf(r, node)) {
    const define = readDefine(r, source, node)!;
    if (step.below) refuseBelow(r, step.below, "a define");
    else if (isLast) {
      const fix = "Add a step that gives a value.";
      report(r, "bad-step", node, "A define is the last step, so nothing can use it.", fix);
    }
    return Object.assign(step, { kind: "define" as const, define });
  }
  if (inner.type === "CallExpression" && macroAt(r, withoutTypes(inner.callee))?.name === "tap") {
    const [effect] = inner.arguments;
    const valid = inner.arguments.length === 1 && r.types.isExpression(effect);
    if (!valid) report(r, "bad-step", node, "`tap` takes one expression.", "Write `tap(effect)`, one for each effect.");
    const needsValue = isLast && open.run.passesValue;
    for (const argument of inner.arguments) walk(r, argument);
    if (step.below) refuseBelow(r, step.below, "`tap(...)`");
    else if (valid) warnIfIdle(r, effect);
    const result = needsValue
      ? takeValue(r, inner, 1, "expression", "this last `tap`, which gives `above`")
      : undefined;
    return Object.assign(step, { kind: "tap" as const, effect: valid ? effect : node, result });
  }
  if (!r.types.isExpression(source) && !statement) {
    const fix = "Write each step out; `pipe` takes a spread of functions.";
    report(r, "bad-step", source, "A step cannot be spread.", fix);
  }
  // In the block form a wrapper keeps its statement.
  if (statement) r.depth++;
  walk(r, node);
  if (statement) r.depth--;
  return step.below ? Object.assign(step, { kind: "wrapper" as const }) : step;
}

/** `tap(f)` reads `f` and `tap(() => …)` makes a function, but nothing calls either. */
function warnIfIdle(r: Reader, effect: t.Expression): void {
  const inner = withoutTypes(effect);
  const path: string[] = [];
  let root = inner;
  for (; root.type === "MemberExpression" && !r.model.forms.has(root); root = withoutTypes(root.object)) {
    path.unshift(root.computed ? "[…]" : `.${keyName(root.property, false) ?? "#…"}`);
  }
  const isHole = r.model.forms.get(root)?.kind === "hole";
  const owner = root.type === "ThisExpression" ? "this" : root.type === "Identifier" ? root.name : undefined;
  if (r.types.isFunction(inner)) r.model.warnings.push(describe("idle-tap", effect, ""));
  else if (owner && (path.length > 0 || r.model.references.has(root))) {
    r.model.warnings.push(describe("idle-tap", effect, `${owner}${path.join("")}(${isHole ? "" : "above"})`));
  }
}

/** A framework would never see the `"use server"` at the start of a block. */
function warnOfDirectives(r: Reader, { steps }: Run): void {
  for (const step of steps.slice(0, -1)) {
    if (step.kind !== "value" || step.node.type !== "StringLiteral") return;
    const { value } = step.node;
    if (step.value.uses.length === 0 && value.startsWith("use ") && value !== "use strict") {
      r.model.warnings.push(describe("idle-directive", step.node, value));
    }
  }
}

function refuseBelow(r: Reader, below: Below, what: string): void {
  report(r, "bad-step", below.node, `\`below\` cannot stand in ${what}.`, "Make the wrapper a step of its own.");
}

/** Reads the hole `node`, or the statement `below;`, and with it the remaining steps. */
export function readBelow(r: Reader, node: t.Node): void {
  const open = r.thread;
  if (!open?.step) return report(r, "hole-outside-thread", node, "below");
  const { step, index, run, declaredAt } = open;
  if (step.below) return report(r, "second-below", node);
  if (index === open.sources.length - 1) report(r, "nothing-below", node);

  const passesValue = node.type !== "ExpressionStatement" || (run.passesValue && isInTail(step.node, node));
  const below: Below = { kind: "below", node, thread: open.thread, rest: createRun(r, passesValue) };
  step.below = below;
  r.model.forms.set(node, below);
  takeLaterNames(r, run.scope, declaredAt, index);

  const { depth, pasted, place } = r;
  const { canReturn } = place;
  // In an expression the rest is a function's body.
  place.canReturn ||= node.type !== "ExpressionStatement";
  // The rest takes the place of the hole.
  if (descend(r, open, node, -1)) readRun(r, open, below.rest, index + 1);
  place.canReturn = canReturn;
  checkSuspension(r, step.node, below);
  Object.assign(open, { step, index, run, declaredAt });
  r.depth = depth;
  r.pasted = pasted;
}
