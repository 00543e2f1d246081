// Turns chains and called-at-once functions into statements, where they are the first thing that a statement does.
import type * as t from "@babel/types";
import { located, undefinedValue } from "../tree/new-nodes.js";
import { neverFinishes } from "../tree/statements.js";
import { scan, type Scanner } from "../plan/order.js";
import { isPrimitiveLiteral, pathTo, type Holder } from "../tree/syntax.js";
import { bindConstant, chain, declareNames, toStatement, unchain } from "../expand/chains.js";
import type { Binding, Emitter } from "../expand/emitter.js";
import { placeExpression } from "./operands.js";
import { declareTemporaries, placeStatement, type Site } from "./place.js";
import { asValue } from "../expand/roles.js";
import { pathToSuspension, spill } from "./spill.js";
import { looseBlock } from "../expand/thread.js";
import { isNullish } from "../expand/variants.js";

/** What `return x` becomes: itself, `x; break done`, or `result = x; break done`. */
export type Exit =
  { kind: "return" } | { kind: "drop"; label?: string } | { kind: "assign"; label?: string; name: string };

/** An expression statement is the `return` of a body whose value nobody wants. */
type Delivery = t.ReturnStatement | t.ExpressionStatement;

/** Moves before the statement each chain and body that `holder[key]` reaches before anything observable happens. */
export function hoistLeading(
  e: Emitter,
  holder: object,
  key: string,
  site: Site,
  out: t.Statement[],
  keepsOwnBody = false,
): void {
  if (e.finished.has((holder as Holder)[key]!)) return;
  const scanner: Scanner = {
    model: e.model,
    visit(place, at, depth) {
      if (e.isolates?.(place[at]!) && !e.bodies.has(place[at]!)) return false;
      if (e.debug) place[at] = e.debug.hoisted(e, place[at]!);
      while (e.chains.has(place[at]!)) {
        const links: t.Expression[] = [];
        place[at] = unchain(e, place[at] as t.Expression, links);
        for (const link of links) placeStatement(e, toStatement(e, link), { ...site, tail: false }, out);
      }
      if (!e.bodies.has(place[at]!)) return undefined;
      if (keepsOwnBody && depth === 0) return false;
      place[at] = intoVariable(e, place[at] as t.Expression, site, out);
      return true;
    },
  };
  scan(scanner, holder, key, 0);
}

/** Adds `let result;` and statements that assign it the value of `node`, and returns `result`. */
export function intoVariable(e: Emitter, node: t.Expression, { fn }: Site, out: t.Statement[]): t.Identifier {
  const exit: Exit = { kind: "assign", name: e.names.unique("result") };
  out.push(declareNames(e, [{ names: [exit.name] }]));
  deliverLabelled(e, located(e.types.returnStatement(node), node), { fn, exit, tail: true }, out, node);
  return located(e.types.identifier(exit.name), node);
}

/** Delivers to an exit of its own, and puts what that adds to `out` in a labelled block if any of it breaks there. */
export function deliverLabelled(e: Emitter, node: Delivery, site: Site, out: t.Statement[], at: t.Node = node): void {
  const { types } = e;
  const { exit } = site;
  const start = out.length;
  deliver(e, node, site, out);
  if (exit.kind === "return" || !exit.label) return;
  const added = out.splice(start);
  const block = added.length === 1 && added[0]!.type === "BlockStatement" ? added[0]! : types.blockStatement(added);
  out.push(located(types.labeledStatement(types.identifier(exit.label), located(block, at)), at));
}

function inlineBody(e: Emitter, block: t.BlockStatement, site: Site, out: t.Statement[]): void {
  // Running off the end must leave too, and in a variable must undo a `return` that a `finally` cancelled.
  const endMatters = !site.tail || site.exit.kind === "assign";
  if (endMatters && !neverFinishes(block.body)) block.body.push(e.types.returnStatement());
  placeStatement(e, block, site, out);
}

/** A `try` inside a `finally` can cancel a `return`, and then the one that led into the `finally` stands. */
export function keepingResult({ types, names }: Emitter, finalizer: t.BlockStatement, exit: Exit): t.BlockStatement {
  if (exit.kind !== "assign") return finalizer;
  const returns = (node: t.Node): boolean => !!pathTo(types, node, types.isReturnStatement, types.isFunction);
  if (!pathTo(types, finalizer, (node) => node.type === "TryStatement" && returns(node), types.isFunction)) {
    return finalizer;
  }
  const pending = names.unique("pending");
  const save = types.variableDeclarator(types.identifier(pending), types.identifier(exit.name));
  const restore = types.assignmentExpression("=", types.identifier(exit.name), types.identifier(pending));
  const body = [types.variableDeclaration("const", [save]), finalizer, types.expressionStatement(restore)];
  return types.blockStatement(body);
}

/** Sends the value of a statement to the site's exit. */
export function deliver(e: Emitter, node: Delivery, site: Site, out: t.Statement[]): void {
  const { types } = e;
  const { exit, fn } = site;
  const written = node.type === "ReturnStatement" ? node.argument : node.expression;
  // In an async generator `return x` awaits `x`, which a `try` of the inlined body would then catch.
  const inlines = !(exit.kind === "return" && fn?.async && fn.generator);
  const holder = { value: written };
  hoistLeading(e, holder, "value", site, out, inlines);
  // What is left of a chain is its last step, for which coverage should count this statement.
  if (written && e.chains.has(written)) node.loc = holder.value!.loc;

  const body = holder.value && e.bodies.get(holder.value);
  if (body) return inlineBody(e, body, site, out);
  if (holder.value && splitBranches(e, holder.value, site, out)) return;
  spill(e, holder, "value", site, out);

  const temporaries: Binding[] = [];
  const value = placeExpression(e, holder.value, site, temporaries);
  declareTemporaries(e, temporaries, out);
  if (exit.kind === "return") return void out.push(Object.assign(node, { argument: value }));
  if (exit.kind === "assign") {
    const result = value ? asValue(e, value, "named") : undefinedValue(types, e.model);
    const assignment = types.assignmentExpression("=", types.identifier(exit.name), result);
    out.push(located(types.expressionStatement(assignment), node));
  } else if (node.type === "ExpressionStatement" && value === written) {
    out.push(node);
  } else if (value && !isPrimitiveLiteral(value) && (value.type !== "Identifier" || e.model.references.has(value))) {
    out.push(located(types.expressionStatement(value), node));
  }
  if (!site.tail)
    out.push(located(types.breakStatement(types.identifier((exit.label ??= e.names.unique("done")))), node));
}

/** How many conditionals deep it is worth looking for steps that would be better as statements. */
const BRANCH_DEPTH = 8;

function holdsSteps(e: Emitter, node: t.Expression, chainsCount: boolean, depth = BRANCH_DEPTH): boolean {
  if (e.bodies.has(node)) return true;
  if (depth === 0) return false;
  if (e.chains.has(node)) {
    const { expressions } = node as t.SequenceExpression;
    return chainsCount || holdsSteps(e, expressions.at(-1)!, false, depth - 1);
  }
  if (node.type === "LogicalExpression") return holdsSteps(e, node.right, false, depth - 1);
  if (node.type !== "ConditionalExpression") return false;
  return [node.consequent, node.alternate].some((branch) => holdsSteps(e, branch, chainsCount, depth - 1));
}

/** `return c ? a : (steps)` is `if (c) return a; steps`. Returns whether it placed `value` that way. */
function splitBranches(e: Emitter, value: t.Expression, site: Site, out: t.Statement[]): boolean {
  const { types } = e;
  if (value.type !== "ConditionalExpression" && value.type !== "LogicalExpression") return false;
  if (!holdsSteps(e, value, true) && !pathToSuspension(e, value)) return false;
  const leave = (result: t.Expression): t.Statement => located(types.returnStatement(result), result);
  const dropped = site.exit.kind === "drop" && site.tail;
  let statements: t.Statement[];
  if (value.type === "ConditionalExpression") {
    const [yes, no] = [leave(value.consequent), leave(value.alternate)];
    const leaves = site.exit.kind === "return" || !site.tail;
    const branch = located(types.ifStatement(value.test, yes, leaves ? null : no), value);
    statements = leaves ? [branch, no] : [branch];
  } else if (dropped && value.operator === "&&") {
    statements = [located(types.ifStatement(value.left, leave(value.right)), value)];
  } else {
    if (e.keepsOperators && !pathToSuspension(e, value)) return false;
    statements = [leave(asConditional(e, value))];
  }
  placeStatement(e, looseBlock(e, statements, value, false), site, out);
  return true;
}

/** `a || b` is `(value = a, value ? value : b)`. */
function asConditional(e: Emitter, node: t.LogicalExpression): t.Expression {
  const { types } = e;
  const name = e.names.unique("value");
  const left = (): t.Identifier => located(types.identifier(name), node.left);
  const link = bindConstant(e, name, node.left, node.left);
  const goesOn = node.operator === "??" ? isNullish(e, left) : left();
  const test = node.operator === "||" ? goesOn : types.unaryExpression("!", goesOn);
  return chain(e, [link], located(types.conditionalExpression(test, left(), node.right), node), node);
}
