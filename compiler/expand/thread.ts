// Expands the runs of a thread, as one expression or as statements.
import type * as t from "@babel/types";
import { located, moveLeadingComments } from "../tree/new-nodes.js";
import type { Below, Run, Step, Thread, Value } from "../model.js";
import { continuesChain } from "../plan/nesting.js";
import { isPrimitiveLiteral, isUseStrict } from "../tree/syntax.js";
import { bindConstant, chain, toStatement } from "./chains.js";
import { liftComments, passCommentsOn } from "./comments.js";
import { confine } from "./confine.js";
import { expandDefine } from "./define.js";
import type { Emitter } from "./emitter.js";
import { expand, expandCode, expandHole } from "./expand.js";
import { makeOptional, printValue, skipIfNullish } from "./variants.js";

export function expandThread(e: Emitter, thread: Thread): t.Expression {
  const { fn, body, node } = thread;
  if (!fn || thread.inlinable) return runAsExpression(e, thread, body, node);
  const block = fn.body as t.BlockStatement;
  block.directives = block.directives.filter(isUseStrict);
  block.body = runAsStatements(e, thread, body);
  return located(e.types.callExpression(fn, []), node);
}

export function expandBelow(e: Emitter, { node, thread, rest }: Below): t.Expression | t.BlockStatement {
  return node.type === "ExpressionStatement"
    ? runAsBlock(e, thread, rest, node)
    : runAsExpression(e, thread, rest, node);
}

/** A block that `place` opens out into the statements around it, unless it has names of the user's to hide. */
export function looseBlock(e: Emitter, statements: t.Statement[], at: t.Node, hidesNames: boolean): t.BlockStatement {
  const block = located(e.types.blockStatement(statements), at);
  e.blocks.set(block, hidesNames);
  return block;
}

function runAsBlock(e: Emitter, thread: Thread, run: Run, at: t.Node): t.BlockStatement {
  const hidesNames = run.hoisted.length > 0 || run.steps.some(({ node }) => e.types.isDeclaration(node));
  return looseBlock(e, confine(e, run, runAsStatements(e, thread, run)), at, hidesNames);
}

function runAsExpression(e: Emitter, thread: Thread, run: Run, at: t.Node): t.Expression {
  const { steps } = run;
  if (steps.some(({ kind }) => kind === "statement")) {
    const block = runAsBlock(e, thread, run, at);
    const call = located(e.types.callExpression(located(e.types.arrowFunctionExpression([], block), at), []), at);
    if (!run.holdsWith) e.bodies.set(call, block);
    if (run.awaits || run.yields) e.suspending.add(call);
    return call;
  }
  // A check of `maybe` starts a new stretch of links, which runs only if the check passes.
  const checked: { links: t.Expression[]; value: Value }[] = [];
  let links: t.Expression[] = [];
  for (let index = 0; index < steps.length - 1; index++) {
    const step = steps[index]!;
    if (step.kind === "value") passCommentsOn(step.value, steps[index + 1]!.node);
    expandStep(e, thread, step, links);
    if (thread.variant !== "maybe" || step.kind !== "value") continue;
    if (step.value.plan !== "nest") {
      checked.push({ links, value: step.value });
      links = [];
    } else if (continuesChain(e.model, step.value, steps[index + 1]!)) makeOptional(e, steps[index + 1]!.node);
  }
  let result = chain(e, links, expandLast(e, thread, steps.at(-1)!, links)!, at);
  for (const before of checked.reverse()) result = chain(e, before.links, skipIfNullish(e, before.value, result), at);
  return result;
}

function runAsStatements(e: Emitter, thread: Thread, { steps, passesValue }: Run): t.Statement[] {
  const statements: t.Statement[] = [];
  for (const step of steps) {
    if (step.kind === "statement") {
      statements.push(expand(e, step.node, "plain"));
      continue;
    }
    const links: t.Expression[] = [];
    const result = step === steps.at(-1) ? expandLast(e, thread, step, links) : void expandStep(e, thread, step, links);
    if (result && !passesValue) links.push(result);
    const made = links.map((link) => toStatement(e, link));
    if (result && passesValue) made.push(e.types.returnStatement(result));
    for (const statement of made) statements.push(located(statement, step.statement!));
    if (made[0]) moveLeadingComments(step.statement!, made[0]);
  }
  return statements;
}

/** Adds the links of a step that other steps follow. */
function expandStep(e: Emitter, thread: Thread, step: Step, links: t.Expression[]): void {
  const first = links.length;
  if (step.kind === "define") links.push(...expandDefine(e, step.define));
  else if (step.kind === "tap") links.push(expand(e, step.effect, "plain"));
  else if (step.kind === "value") expandValue(e, thread, step.value, links);
  if (links[first] && step.kind !== "value") moveLeadingComments(step.node, links[first]);
}

function expandValue(e: Emitter, thread: Thread, value: Value, links: t.Expression[]): void {
  if (value.plan === "copy") return;
  const code = expandCode(e, value.node, "plain");
  if (value.plan === "nest") {
    e.nested.set(value, code);
  } else if (value.plan === "discard") {
    if (!isPrimitiveLiteral(code)) links.push(code);
  } else {
    const captured = value.uses.some(({ scope }) => scope.frame !== value.scope.frame);
    const link = bindConstant(e, value.name, code, value.node, captured);
    liftComments(code, link);
    links.push(link);
    if (thread.variant === "debug") links.push(printValue(e, value));
  }
}

/** Adds the links of a run's last step, and returns its result. A `tap` whose result is dropped has none. */
function expandLast(e: Emitter, thread: Thread, step: Step, links: t.Expression[]): t.Expression | undefined {
  if (step.kind === "wrapper" || (step.kind === "value" && thread.variant !== "debug")) {
    return expandCode(e, step.node, "plain");
  }
  expandStep(e, thread, step, links);
  if (step.kind === "value") return located(e.types.identifier(step.value.name), step.node);
  return step.kind === "tap" && step.result ? expandHole(e, step.result, "plain") : undefined;
}
