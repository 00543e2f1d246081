// Expansion leaves chains such as `(above = f(), above + above)`. Each becomes `const above = f();` before its statement,
// or else goes in a function that is called at once. The compiler's temporaries would have no declared or contextual type.
import type * as t from "@babel/types";
import { toStatement } from "../../compiler/backend.js";
import { childrenOf, isLeaf, located, pathTo, slots, withoutParens } from "../../compiler/tree/index.js";
import { breakCycle } from "./loops.js";
import { canHoist, siteAfter, siteOf, type Site } from "./sites.js";
import { callHelper, inherit, note, type TwinEmitter } from "./emitter.js";
import { isValue, readGlobal, unwrap, withoutReceiver } from "./values.js";
import { probeResults, wrapBody, wrapChain } from "./wrap.js";

/** What is known of the point being placed. */
export interface Context {
  /** Missing where a constant cannot go before the statement, as after `&&`. */
  site?: Site | undefined;
  fn?: t.Function | undefined;
  /** The statement that ends the function's body. */
  last?: t.Node | undefined;
  inLoop?: boolean | undefined;
  /** Inside a `try` statement that is inside a loop. */
  inTry?: boolean | undefined;
}

const LISTS = /^(?:Program|BlockStatement|StaticBlock|TSModuleBlock|SwitchCase)$/;

/** `after` has a statement to add after some of the source's. */
export function placeConstants(e: TwinEmitter, program: t.Program, after: Map<t.Node, t.Statement>): void {
  const { types } = e;
  const defines = new Set([...e.model.forms.values()].flatMap((it) => (it.kind === "define" ? it.node.start : [])));

  function place(written: t.Node, at: Context): t.Node {
    if (isLeaf(written) || e.isUntouched!(written)) return written;
    const node = unwrap(e, written);
    for (const { flag } of e.model.crossings.get(node) ?? []) {
      const declarator = types.variableDeclarator(types.identifier(flag), callHelper(e, "anything"));
      at.site!.statements.push(located(types.variableDeclaration("let", [declarator]), node));
    }
    const body = e.bodies.get(node);
    if (body) return inherit(e, wrapBody(e, placeList(body.body, { ...at, last: body.body.at(-1) }), at), node);
    if (e.chains.has(node)) return inherit(e, placeChain(node as t.SequenceExpression, at), node);
    const rewrite = node.type === "AssignmentExpression" && at.inLoop ? breakCycle(e, node) : undefined;
    placeChildren(node, rewrite ? { ...at, site: undefined } : at);
    return rewrite ? rewrite(at) : node;
  }

  function placeChain({ expressions }: t.SequenceExpression, at: Context): t.Node {
    const links = expressions.slice(0, -1);
    const site = canHoist(e, links, at.site) ? at.site : undefined;
    const statements = site?.statements ?? [];
    for (const link of links) placeStatement(toStatement(e, link), at, statements);
    const result = place(expressions.at(-1)!, { ...at, site: site ?? { statements, isFirst: true } });
    return site ? result : wrapChain(e, statements, result as t.Expression, at);
  }

  function placeChildren(node: t.Node, outer: Context): void {
    if (e.isUntouched!(node)) return;
    let { site } = outer;
    const listKey = LISTS.test(node.type) ? (node.type === "SwitchCase" ? "consequent" : "body") : undefined;
    const children = childrenOf(types, node);
    for (let number = 0; number < children.length; number++) {
      const { 0: holder, 1: index, 2: key } = children[number]!;
      if (key === listKey) continue;
      const child = holder[index]!;
      const at = contextOf(e, node, key, { ...outer, site: siteOf(e, node, key, site) });
      if (types.isStatement(child) && /^(?:body|consequent|alternate)$/.test(key) && !at.site) {
        holder[index] = placeSingle(child, at);
      } else if (node.type === "ArrowFunctionExpression" && key === "body") placeArrowBody(node, at);
      else {
        const isHead = key === "callee" || key === "tag";
        const isOwnValue = (isHead || types.isUnaryExpression(node, { operator: "typeof" })) && isValue(e, child);
        const placed = (holder[index] = place(child, at));
        if (isOwnValue) holder[index] = (isHead ? withoutReceiver : readGlobal)(e, placed as t.Expression);
      }
      if (site && number < children.length - 1) site = siteAfter(e, node, key, holder[index]!, site);
    }
    if (listKey) slots(node)[listKey] = placeList(slots(node)[listKey] as t.Statement[], outer);
    // In `{ x: define.x }` the key is a word of its own.
    if (node.type === "ObjectProperty" && e.originals.get(node)?.detail === false) node.shorthand = false;
    if (node.type === "CallExpression" && !e.originals.has(node)) probeResults(e, node.callee);
  }

  function placeList(statements: t.Statement[], at: Context): t.Statement[] {
    const out: t.Statement[] = [];
    const ends = statements.map((statement) => (placeStatement(statement, at, out), out.length));
    e.groups.set(out, ends);
    return out;
  }

  function placeSingle(node: t.Statement, at: Context): t.Statement {
    const out = placeList([node], at);
    return out.length === 1 && (out[0] === node || !types.isDeclaration(out[0]))
      ? out[0]!
      : located(types.blockStatement(out), node);
  }

  function placeStatement(node: t.Statement, outer: Context, out: t.Statement[]): void {
    const at: Context = { ...outer, site: { statements: out, isFirst: true } };
    // In a component, `export let x` may have become `let x2; export { x2 as x };`.
    const isExport = node.type === "BlockStatement" && node.body.at(-1)?.type === "ExportNamedDeclaration";
    if (node.type === "BlockStatement" && e.blocks.has(node) && (isExport || defines.has(node.start))) {
      for (const statement of node.body) placeStatement(statement, outer, out);
    } else if (node.type === "ExpressionStatement" || node.type === "ReturnStatement") placeResult(node, at, out);
    else out.push(place(node, at) as t.Statement);
    if (after.has(node)) out.push(after.get(node)!);
  }

  /** A block whose value is returned or dropped needs no function: its statements stand in its place. */
  function placeResult(node: t.ExpressionStatement | t.ReturnStatement, at: Context, out: t.Statement[]): void {
    const parts = slots(node);
    const key = node.type === "ReturnStatement" ? "argument" : "expression";
    if (!parts[key] || e.isUntouched!(node)) return void out.push(node);
    const value = (parts[key] = unwrap(e, parts[key] as t.Node));
    const body = e.bodies.get(unwrap(e, withoutParens(value)));
    const isReturn = (part: t.Node): boolean => part.type === "ReturnStatement";
    const isTail = node === at.last || !e.originals.has(node);
    if (body && (key === "argument" ? isTail && at.fn : !pathTo(types, body, isReturn, types.isFunction))) {
      if (key === "argument") e.returning.push({ start: at.fn!.start!, end: at.fn!.body.start! });
      const last = key === "argument" ? body.body.at(-1) : undefined;
      body.body = placeList(body.body, { ...at, last });
      return void out.push(body);
    }
    const placed = (parts[key] = place(value, at));
    out.push(key === "expression" && e.repeats.has(placed) ? located(types.blockStatement([]), node) : node);
  }

  function placeArrowBody(arrow: t.ArrowFunctionExpression, at: Context): void {
    const body = unwrap(e, arrow.body) as t.Expression;
    const notes = e.notes.get(body) ?? [];
    const statement = located(types.returnStatement(body), body);
    const blame = notes.find(({ kind }) => kind === "use");
    if (blame) note(e, statement, { ...blame, kind: "return" });
    const out = placeList([statement], at);
    if (out.length === 1 && out[0] === statement) return void (arrow.body = statement.argument!);
    const isInlined = out.at(-1) !== statement;
    const inner = isInlined ? out[0]! : located(types.blockStatement(out), body);
    // The parameters may have the names that the steps declare.
    arrow.body =
      isInlined && arrow.params.length > 0 ? located(types.blockStatement(out), body) : (inner as t.BlockStatement);
    const form = isInlined && notes.find(({ kind }) => kind === "thread" || kind === "below");
    if (form) note(e, arrow, { ...form, kind: form.kind as "thread", returns: true });
  }

  place(program, {});
}

function contextOf({ types, originals }: TwinEmitter, parent: t.Node, key: string, at: Context): Context {
  if (key === "key" || key === "decorators") return at;
  if (types.isFunction(parent)) {
    const last = parent.body.type === "BlockStatement" ? parent.body.body.at(-1) : undefined;
    return { fn: originals.has(parent) ? parent : at.fn, last };
  }
  if (parent.type === "StaticBlock" || /^Class\w*Property$/.test(parent.type)) return {};
  if (parent.type === "TryStatement" && at.inLoop) return { ...at, inTry: true };
  return types.isLoop(parent) ? { ...at, inLoop: true } : at;
}
