// Puts statements where only an expression can stand, in a function that is called at once. TypeScript follows control
// through such a function as long as it is neither async nor a generator.
import type * as t from "@babel/types";
import { childrenOf, isPrimitiveLiteral, located, namesOf, pathTo, withoutParens } from "../../compiler/tree/index.js";
import type { Place } from "./place.js";
import { probe } from "./excess-properties.js";
import { callAtOnce, callHelper, inherit, type Typist } from "./emitter.js";

/** A function's result loses a literal type and narrows nothing, so a result that needs no constant stays outside. */
export function wrapChain(y: Typist, statements: t.Statement[], result: t.Expression, at: Place): t.Expression {
  const { types } = y;
  const declarators = statements.flatMap((node) => (node.type === "VariableDeclaration" ? node.declarations : []));
  const names = new Set(declarators.flatMap(({ id }) => namesOf(id)).map(({ name }) => name));
  const isLocal = (node: t.Node): boolean => "name" in node && names.has(node.name as string);
  if (!pathTo(types, result, isLocal))
    return located(types.sequenceExpression([call(y, statements, at), result]), result);
  // Only a real `await` passes the contextual type to its operand.
  const awaits = result.type === "AwaitExpression";
  const whole = call(y, [...statements, located(types.returnStatement(awaits ? result.argument : result), result)], at);
  return awaits ? inherit(y, located(types.awaitExpression(whole), result), result) : whole;
}

export function wrapBody(y: Typist, statements: t.Statement[], at: Place): t.Expression {
  const last = statements.at(-1);
  const result = last?.type === "ReturnStatement" && last.argument;
  const others = statements.slice(0, -1);
  if (!result || !isPrimitiveLiteral(withoutParens(result)) || returnsOf(y, others).length > 0)
    return call(y, statements, at);
  return located(y.types.sequenceExpression([call(y, others, at), result]), result);
}

/** For a block that keeps its own function. */
export function probeResults(y: Typist, fn: t.Node): void {
  if (!y.types.isFunction(fn) || fn.body.type !== "BlockStatement" || fn.generator || fn.returnType) return;
  fn.body.body.unshift(...probesOf(y, fn.body.body));
}

function probesOf(y: Typist, statements: t.Statement[]): t.Statement[] {
  return returnsOf(y, statements).flatMap((node) =>
    node.argument && !y.originals.has(node) ? probe(y, node.argument) : [],
  );
}

function call(y: Typist, statements: t.Statement[], { fn }: Place): t.Expression {
  const { types } = y;
  const block = types.blockStatement(statements);
  const has = (wanted: (node: t.Node) => boolean): boolean => !!pathTo(types, block, wanted, types.isFunction);
  if (has(({ type }) => type === "YieldExpression")) return delegate(y, block, !!fn?.async);
  if (has(needsAsync)) return types.awaitExpression(callAtOnce(y, statements, true));
  const probes = probesOf(y, statements);
  replace(y, block, types.isFunction, (node) =>
    node.type === "AwaitExpression" ? located(callHelper(y, "awaited", node.argument), node) : undefined,
  );
  return callAtOnce(y, [...probes, ...statements]);
}

function needsAsync(node: t.Node): boolean {
  return node.type === "ForOfStatement"
    ? node.await
    : node.type === "VariableDeclaration" && node.kind === "await using";
}

/** `yield* (function* (self) { … })(this)`, since a generator has its own `this` and no `super`. */
function delegate(y: Typist, block: t.BlockStatement, isAsync: boolean): t.Expression {
  const { types } = y;
  const passed = new Map<string, t.Expression>();
  const hasOwn = (node: t.Node): boolean =>
    node.type === "ClassBody" || (types.isFunction(node) && node.type !== "ArrowFunctionExpression");
  replace(y, block, hasOwn, (node) => {
    const member = node.type === "MemberExpression" && node.object.type === "Super" && !node.computed && node.property;
    const stem = node.type === "ThisExpression" ? "this" : member && "name" in member && `super_${member.name}`;
    if (!stem) return undefined;
    passed.set(y.spell(stem, 0), node as t.Expression);
    return located(types.identifier(y.spell(stem, 0)), node);
  });
  const parameters = [...passed.keys()].map((name) => types.identifier(name));
  const generator = types.functionExpression(null, parameters, block, true, isAsync);
  return types.yieldExpression(types.callExpression(generator, [...passed.values()]), true);
}

/** Offers each node to `by`, innermost first, but for those inside the `closed` ones. */
function replace(
  y: Typist,
  root: t.Node,
  closed: (node: t.Node) => boolean,
  by: (node: t.Node) => t.Node | undefined,
): void {
  for (const [holder, key] of childrenOf(y.types, root)) {
    const child = holder[key]!;
    if (closed(child)) continue;
    replace(y, child, closed, by);
    const other = by(child);
    if (other) holder[key] = inherit(y, other, child);
  }
}

function returnsOf(y: Typist, nodes: t.Node[]): t.ReturnStatement[] {
  return nodes.flatMap((node) => {
    if (node.type === "ReturnStatement") return node;
    if (y.types.isExpression(node) || y.types.isFunction(node)) return [];
    return returnsOf(
      y,
      childrenOf(y.types, node).map(([holder, key]) => holder[key]!),
    );
  });
}
