// Puts statements where only an expression can stand, in a function that is called at once. TypeScript follows control
// through such a function as long as it is neither async nor a generator.
import type * as t from "@babel/types";
import {
  childrenOf,
  declaredNames,
  isPrimitiveLiteral,
  located,
  pathTo,
  withoutParens,
} from "../../compiler/tree/index.js";
import type { Context } from "./place.js";
import { probe } from "./excess-properties.js";
import { assigns } from "./sites.js";
import { generatedName } from "../marker.js";
import { callAtOnce, callHelper, inherit, type TwinEmitter } from "./emitter.js";

/** TypeScript does not call these unused before a comma. */
const EFFECTS = new Set(["CallExpression", "AwaitExpression", "AssignmentExpression", "UpdateExpression"]);

/** A function's result loses a literal type and narrows nothing. So one that reads no constant stays outside: `(call(), result)`. */
export function wrapChain(e: TwinEmitter, statements: t.Statement[], result: t.Expression, at: Context): t.Expression {
  const { types } = e;
  // An assignment in a function would keep each closure from narrowing its variable.
  const effects = statements.flatMap((it) => (it.type === "ExpressionStatement" ? it.expression : []));
  const isPlain = effects.length === statements.length && effects.every((it) => EFFECTS.has(withoutParens(it).type));
  if (isPlain && effects.some((it) => assigns(e, it)))
    return located(types.sequenceExpression([...effects, result]), result);
  const names = new Set(statements.flatMap(declaredNames).map(({ name }) => name));
  const isLocal = (node: t.Node): boolean => "name" in node && names.has(node.name as string);
  if (!pathTo(types, result, isLocal))
    return located(types.sequenceExpression([call(e, statements, at), result]), result);
  // Only a real `await` passes the contextual type to its operand.
  const awaits = result.type === "AwaitExpression";
  const whole = call(e, [...statements, located(types.returnStatement(awaits ? result.argument : result), result)], at);
  return awaits ? inherit(e, located(types.awaitExpression(whole), result), result) : whole;
}

export function wrapBody(e: TwinEmitter, statements: t.Statement[], at: Context): t.Expression {
  const last = statements.at(-1);
  const result = last?.type === "ReturnStatement" && last.argument;
  const others = statements.slice(0, -1);
  if (!result || !isPrimitiveLiteral(withoutParens(result)) || returnsOf(e, others).length > 0)
    return call(e, statements, at);
  return located(e.types.sequenceExpression([call(e, others, at), result]), result);
}

/** For a block that keeps its own function. */
export function probeResults(e: TwinEmitter, fn: t.Node): void {
  if (!e.types.isFunction(fn) || fn.body.type !== "BlockStatement" || fn.generator || fn.returnType) return;
  fn.body.body.unshift(...probesOf(e, fn.body.body));
}

function probesOf(e: TwinEmitter, statements: t.Statement[]): t.Statement[] {
  return returnsOf(e, statements).flatMap((node) =>
    node.argument && !e.originals.has(node) ? probe(e, node.argument) : [],
  );
}

function call(e: TwinEmitter, statements: t.Statement[], { fn }: Context): t.Expression {
  const { types } = e;
  const block = types.blockStatement(statements);
  const has = (wanted: (node: t.Node) => boolean): boolean => !!pathTo(types, block, wanted, types.isFunction);
  if (has(({ type }) => type === "YieldExpression")) return delegate(e, block, !!fn?.async);
  if (has(needsAsync)) return types.awaitExpression(callAtOnce(e, statements, true));
  const probes = probesOf(e, statements);
  replace(e, block, types.isFunction, (node) =>
    node.type === "AwaitExpression" ? located(callHelper(e, "awaited", node.argument), node) : undefined,
  );
  return callAtOnce(e, [...probes, ...statements]);
}

function needsAsync(node: t.Node): boolean {
  return node.type === "ForOfStatement"
    ? node.await
    : node.type === "VariableDeclaration" && node.kind === "await using";
}

/** `yield* (function* (self) { … })(this)`, since a generator has its own `this` and no `super`. */
function delegate(e: TwinEmitter, block: t.BlockStatement, isAsync: boolean): t.Expression {
  const { types } = e;
  const passed = new Map<string, t.Expression>();
  const hasOwn = (node: t.Node): boolean =>
    node.type === "ClassBody" || (types.isFunction(node) && node.type !== "ArrowFunctionExpression");
  replace(e, block, hasOwn, (node) => {
    const member = node.type === "MemberExpression" && node.object.type === "Super" && !node.computed && node.property;
    const stem = node.type === "ThisExpression" ? "this" : member && "name" in member && `super_${member.name}`;
    if (!stem) return undefined;
    passed.set(generatedName(stem, 0), node as t.Expression);
    return located(types.identifier(generatedName(stem, 0)), node);
  });
  const parameters = [...passed.keys()].map((name) => types.identifier(name));
  const generator = types.functionExpression(null, parameters, block, true, isAsync);
  return types.yieldExpression(types.callExpression(generator, [...passed.values()]), true);
}

/** Offers each node to `by`, innermost first, but for those inside the `closed` ones. */
function replace(
  e: TwinEmitter,
  root: t.Node,
  closed: (node: t.Node) => boolean,
  by: (node: t.Node) => t.Node | undefined,
): void {
  for (const [holder, key] of childrenOf(e.types, root)) {
    const child = holder[key]!;
    if (closed(child)) continue;
    replace(e, child, closed, by);
    const other = by(child);
    if (other) holder[key] = inherit(e, other, child);
  }
}

function returnsOf(e: TwinEmitter, nodes: t.Node[]): t.ReturnStatement[] {
  return nodes.flatMap((node) => {
    if (node.type === "ReturnStatement") return node;
    if (e.types.isExpression(node) || e.types.isFunction(node)) return [];
    return childrenOf(e.types, node).flatMap(([holder, key]) => returnsOf(e, [holder[key]!]));
  });
}
