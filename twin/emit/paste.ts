// Carries out the plan on the source's tree: puts each value in its holes, and leaves `expand` only plain threads whose
// values all get constants. On the way it notes what each part stands for.
import type * as t from "@babel/types";
import { makeOptional, runsOf } from "../../compiler/backend.js";
import type { Below, Form, Hole, Run, Step, Thread, Value } from "../../compiler/backend.js";
import { childrenOf, located, undefinedValue, withoutParens } from "../../compiler/tree/index.js";
import { rangeOf, type Range } from "../../text/range.js";
import { repairDefine, repairRun } from "./recovery.js";
import { nestPipe } from "./pipes.js";
import { callHelper, duplicate, markAside, inherit, note, type TwinEmitter } from "./emitter.js";

/** TypeScript finds a type by recursion from the last step, which more steps than this might overflow. */
const MOST_STEPS_AT_ONCE = 100;

/** In `return value` or `x = value`, TypeScript reports a wrong type at the start. These are the keys of the values. */
const VALUE_KEYS: Partial<Record<t.Node["type"], string>> = {
  ReturnStatement: "argument",
  VariableDeclarator: "init",
  AssignmentExpression: "right",
  ObjectProperty: "value",
  ClassProperty: "value",
};

export function paste(e: TwinEmitter, program: t.Program): void {
  const { types, model } = e;
  const steps = new Map(model.locals.flatMap((it) => (it.kind === "value" ? [[it, rangeOf(it.node)]] : [])));
  /** The names that take the place of the parts of a literal that stay behind. */
  const detached = new Map<t.Node, t.Node>();

  function visit(node: t.Node): t.Node {
    const form = model.forms.get(node);
    if (form?.kind === "hole") return fill(form);
    if (form?.kind === "thread" || form?.kind === "below") return visitForm(form);
    if (!form && e.isUntouched!(node)) return node;
    if (node.type === "ExpressionStatement" && !form) dropResult(node.expression);
    for (const [holder, index, key] of childrenOf(types, node)) {
      const child = detached.get(holder[index]!) ?? holder[index]!;
      const run = VALUE_KEYS[node.type] === key ? runOf(model.forms.get(withoutParens(child))) : undefined;
      if (run) note(e, node, { kind: key === "argument" ? "return" : "target", ...resultOf(run) });
      holder[index] = visit(child);
    }
    if (form?.kind === "define") repairDefine(e, form);
    return form?.kind === "pipe" ? nestPipe(e, form) : node;
  }

  /** In the statement `thread(() => { …; fail(); });` the last step must stay a statement, for TypeScript to see it exit. */
  function dropResult(node: t.Node): void {
    const thread = model.forms.get(node);
    if (thread?.kind !== "thread" || !thread.inlinable) return;
    for (const run of runsOf(thread)) {
      run.passesValue = false;
      if (run.steps.at(-1)?.below?.node.type !== "ExpressionStatement") break;
    }
  }

  function visitForm(form: Thread | Below): t.Node {
    const { node, kind } = form;
    const run = runOf(form);
    // The model has reported that there are no steps.
    if (!run) return (model.forms.delete(node), node);
    const blame = resultOf(run);
    if (kind === "thread") {
      form.variant = "plain";
      const { fn } = form;
      if (fn) e.returning.push({ start: fn.start!, end: fn.body.start! });
    }
    visitRun(kind === "thread" ? form : form.thread, run);
    if (node.type === "ExpressionStatement") return node;
    const holder = located(types.sequenceExpression([node as t.Expression]), node);
    e.noteHolders.set(holder, node);
    return note(e, holder, { kind, ...rangeOf(node) }, { kind: "use", ...blame });
  }

  function visitRun(thread: Thread, run: Run): void {
    const { steps: all } = run;
    run.steps = [];
    repairRun(e, all, run);
    const constants: Value[] = [];
    for (const [index, step] of all.entries()) {
      const isLast = index === all.length - 1;
      for (const [value, constant] of e.plan.closureConstants.get(step) ?? [])
        run.steps.push(constantStep(step, constant, read(value)));
      for (const part of (step.kind === "value" && e.plan.parts.get(step.value)) || []) {
        detached.set(part.node, located(types.identifier(part.name), part.node));
        run.steps.push(constantStep(step, part, visit(part.node) as t.Expression));
      }
      if (step.kind === "value") visitValue(step, isLast);
      else if (step.kind === "tap") step.effect = visit(step.effect) as t.Expression;
      else if (step.kind === "define") visit(step.define.node);
      else step.node = visit(step.node) as t.Expression;

      const value = step.kind === "value" && !isLast ? step.value : undefined;
      if (value?.plan === "bind") constants.push(value);
      if (isLast && step.kind === "value" && all.length > MOST_STEPS_AT_ONCE) readConstantsFirst(step, constants);
      if (!value || value.plan === "bind" || value.plan === "discard") run.steps.push(step);
      else if (e.plan.checkedInTurn.has(value)) run.steps.push(valueStep(step, inTurn(value)));
      if (step.kind === "tap" && step.result) run.steps.push(resultStep(step, step.result));

      const stop = value && e.plan.nullChecks.get(value);
      if (stop === "chain") makeOptional(e, all[index + 1]!.node);
      else if (stop) run = skipRest(thread, run, stop === "test" ? value : undefined, all.at(-1)!);
    }
  }

  function visitValue(step: Step & { kind: "value" }, isLast: boolean): void {
    const range = rangeOf(step.node);
    if (!isLast && step.value.plan === "discard") dropResult(step.node);
    step.node = step.value.node = note(e, visit(step.node) as t.Expression, { kind: "step", ...range });
  }

  /** `void a.b`, since a linter would report the statement `a.b;`. */
  function inTurn(value: Value): t.Expression {
    return located(types.unaryExpression("void", read(value)), value.node);
  }

  function resultStep(step: Step & { kind: "tap" }, hole: Hole): Step {
    const node = fill(hole, false) as t.Expression;
    if (hole.value.uses.length > 1) e.repeats.add(node);
    step.result = undefined;
    return valueStep(step, node);
  }

  /** `([above1, above2, …], result)`, so that TypeScript finds the types one by one. */
  function readConstantsFirst(step: Step & { kind: "value" }, constants: Value[]): void {
    const names = markAside(e, types.arrayExpression(constants.map(read)), step.node);
    step.node = located(types.sequenceExpression([names, step.node]), step.node);
  }

  /** Adds the wrapper `value == null ? undefined : below`, and gives the run for the remaining steps. */
  function skipRest(thread: Thread, run: Run, value: Value | undefined, last: Step): Run {
    const rest: Run = { ...run, steps: [] };
    const hole = types.identifier("below");
    const below: Below = { kind: "below", node: located(hole, last.node), thread, rest };
    model.forms.set(hole, below);
    const operand = value && types.parenthesizedExpression(read(value));
    const test = operand
      ? located(types.binaryExpression("==", operand, types.nullLiteral()), value.node)
      : callHelper(e, "anything");
    // TypeScript says that `(a ? void 0 : 1) ?? 2` is never nullish.
    const nothing = undefinedValue(types, model);
    const node = located(types.conditionalExpression(test, nothing, hole), last.node);
    run.steps.push({ kind: "wrapper", node, below, statement: undefined });
    return rest;
  }

  /** Only the first copy of a value takes its notes, so a step has one type hint. */
  function read({ plan, name, node }: Value): t.Expression {
    if (plan === "bind") return types.identifier(name);
    return plan === "copy" ? inherit(e, duplicate(e, node), node) : node;
  }

  function fill(hole: Hole, isWritten = true): t.Node {
    const { node } = hole;
    const value = e.plan.closureHoles.get(hole) ?? hole.value;
    let code: t.Node = node.type.startsWith("JSX") ? types.jsxIdentifier(value.name) : read(value);
    if (value.plan === "bind" && isWritten) located(code, node);
    if (e.plan.nullChecks.get(value) === "assert") {
      const operand = types.parenthesizedExpression(code as t.Expression);
      code = located(e.isTypeScript ? types.tsNonNullExpression(operand) : callHelper(e, "present", operand), node);
    }
    const range = rangeOf(node);
    if (isWritten) note(e, code, { kind: "hole", ...range, step: steps.get(hole.value)! });
    return note(e, code, { kind: "use", ...range });
  }

  visit(program);
}

function runOf(form: Form | undefined): Run | undefined {
  const run = form?.kind === "thread" ? form.body : form?.kind === "below" ? form.rest : undefined;
  return run?.steps.length ? run : undefined;
}

/** The step that gives a run's result. */
function resultOf({ steps }: Run): Range {
  const { node, below } = steps.at(-1)!;
  const rest = below?.node.type === "ExpressionStatement" && below.rest.passesValue && runOf(below);
  return rest ? resultOf(rest) : rangeOf(node);
}

function constantStep({ statement }: Step, value: Value, node: t.Expression): Step {
  value.node = node;
  return { kind: "value", node, value, statement, below: undefined };
}

/** A step in the place of another, whose value nothing reads. */
export function valueStep({ statement }: Step, node: t.Expression): Step {
  const value = { kind: "value", node, uses: [], plan: "discard" } as unknown as Value;
  return { kind: "value", node, value, statement, below: undefined };
}
