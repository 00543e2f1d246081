// A thread stays a comma expression in its place, so that its steps stop after the start of their statement.
import type * as t from "@babel/types";
import { toStatement } from "../expand/chains.js";
import type { Emitter } from "../expand/emitter.js";
import { looseBlock } from "../expand/thread.js";
import { located } from "../tree/new-nodes.js";
import { pathTo } from "../tree/syntax.js";
import type { Stops } from "./stops.js";

export function isMadeOfStops({ entries }: Stops, node: t.Node): node is t.SequenceExpression {
  return node.type === "SequenceExpression" && entries.has(node.expressions[0]!);
}

/** Whether it holds statements, or a renamed define, which only a statement can show under its own name. */
export function needsStatements(e: Emitter, renamed: Map<string, unknown>, chain: t.SequenceExpression): boolean {
  const isRenamed = (link: t.Node): boolean => !!e.bindings.get(link)?.names.some((name) => renamed.has(name));
  const holdsSteps = (node: t.Node): boolean => e.bodies.has(node) || e.chains.has(node);
  return chain.expressions.some(isRenamed) || !!pathTo(e.types, chain, holdsSteps, e.types.isFunction);
}

/** As a body, which placing inlines, the last step gets a statement of its own too. */
export function asStatements(e: Emitter, { entries }: Stops, chain: t.SequenceExpression): t.Node {
  const { types } = e;
  const result = chain.expressions.at(-1)!;
  const links = chain.expressions.slice(0, -1).filter((link) => entries.get(link)?.kind !== "check");
  const statements = [...links.map((link) => toStatement(e, link)), located(types.returnStatement(result), result)];
  const block = looseBlock(e, statements, chain, false);
  const call = located(types.callExpression(types.arrowFunctionExpression([], block), []), chain);
  e.bodies.set(call, block);
  return call;
}

/** Leaves one stop for each step, at its start. Returns whether the last operand is a step of its own. */
export function evenOutStops({ types }: Emitter, chain: t.SequenceExpression): boolean {
  const { expressions: steps } = chain;
  // V8 would stop at the last name of `a.b().c()`, which may be lines further down.
  for (let index = 1; index < steps.length - 1; index++) {
    const step = steps[index]!;
    if (step.type !== "AssignmentExpression") steps[index] = located(types.unaryExpression("void", step), step);
  }
  const [before, last] = steps.slice(-2) as [t.Expression, t.Expression];
  // A last `tap`: `void effect, value` is `void effect || value`.
  if (
    last.type === "Identifier" &&
    types.isUnaryExpression(before, { operator: "void" }) &&
    before.start! > last.start!
  ) {
    steps.splice(-2, 2, located(types.logicalExpression("||", before, last), before));
    return true;
  }
  // A check of `maybe`: `value = e, value === null || …` is `null === (value = e) || …`.
  const test = last.type === "ConditionalExpression" && typeof last.test.start !== "number" ? last.test : undefined;
  const check = test?.type === "LogicalExpression" && test.left.type === "BinaryExpression" ? test.left : undefined;
  if (!check) return true;
  const name = (check.left as t.Identifier).name;
  if (before.type === "AssignmentExpression" && types.isIdentifier(before.left, { name })) {
    [check.left, check.right] = [located(check.right, before), before];
    for (const node of [check, test!, last]) located(node, before);
    steps.splice(-2, 1);
  }
  return false;
}
