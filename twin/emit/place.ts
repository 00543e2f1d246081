// Finds a home for the constants of each chain. The run-time pass of this name uses temporaries and labelled blocks,
// which have no declared or contextual type. Here a chain becomes statements, or else a function that is called at once.
import type * as t from "@babel/types";
import { toStatement } from "../../compiler/backend.js";
import { childrenOf, isLeaf, located, pathTo, slots, withoutParens } from "../../compiler/tree/index.js";
import { breakCircle } from "./loops.js";
import { canHoist, siteAfter, siteOf, type Site } from "./sites.js";
import { callHelper, inherit, note, type Typist } from "./emitter.js";
import { isValue, readGlobal, unwrap, withoutReceiver } from "./values.js";
import { probeResults, wrapBody, wrapChain } from "./wrap.js";

/** What is known of the point being placed. */
export interface Place {
  /** Missing where control may not come exactly once, with what the statement's start knew. */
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
export function placeForTyping(y: Typist, program: t.Program, after: Map<t.Node, t.Statement>): void {
  const { types } = y;
  const defines = new Set([...y.model.forms.values()].flatMap((it) => (it.kind === "define" ? it.node.start : [])));

  function place(written: t.Node, at: Place): t.Node {
    if (isLeaf(written) || y.isUntouched!(written)) return written;
    const node = unwrap(y, written);
    for (const { flag } of y.model.crossings.get(node) ?? []) {
      const declarator = types.variableDeclarator(types.identifier(flag), callHelper(y, "anything"));
      at.site!.statements.push(located(types.variableDeclaration("let", [declarator]), node));
    }
    const body = y.bodies.get(node);
    if (body) return inherit(y, wrapBody(y, placeList(body.body, { ...at, last: body.body.at(-1) }), at), node);
    if (y.chains.has(node)) return inherit(y, placeChain(node as t.SequenceExpression, at), node);
    const onward = node.type === "AssignmentExpression" && at.inLoop ? breakCircle(y, node) : undefined;
    placeChildren(node, onward ? { ...at, site: undefined } : at);
    return onward ? onward(at) : node;
  }

  function placeChain({ expressions }: t.SequenceExpression, at: Place): t.Node {
    const links = expressions.slice(0, -1);
    const site = canHoist(y, links, at.site) ? at.site : undefined;
    const statements = site?.statements ?? [];
    for (const link of links) placeStatement(toStatement(y, link), at, statements);
    const result = place(expressions.at(-1)!, { ...at, site: site ?? { statements, isFirst: true } });
    return site ? result : wrapChain(y, statements, result as t.Expression, at);
  }

  function placeChildren(node: t.Node, outer: Place): void {
    if (y.isUntouched!(node)) return;
    let { site } = outer;
    const listKey = LISTS.test(node.type) ? (node.type === "SwitchCase" ? "consequent" : "body") : undefined;
    const children = childrenOf(types, node);
    for (let number = 0; number < children.length; number++) {
      const { 0: holder, 1: index, 2: key } = children[number]!;
      if (key === listKey) continue;
      const child = holder[index]!;
      const at = placeOf(y, node, key, { ...outer, site: siteOf(node, key, site) });
      if (types.isStatement(child) && /^(?:body|consequent|alternate)$/.test(key) && !at.site) {
        holder[index] = placeSingle(child, at);
      } else if (node.type === "ArrowFunctionExpression" && key === "body") placeArrowBody(node, at);
      else {
        const isHead = key === "callee" || key === "tag";
        const isOwnValue = (isHead || types.isUnaryExpression(node, { operator: "typeof" })) && isValue(y, child);
        const placed = (holder[index] = place(child, at));
        if (isOwnValue) holder[index] = (isHead ? withoutReceiver : readGlobal)(y, placed as t.Expression);
      }
      if (site && number < children.length - 1) site = siteAfter(y, node, key, holder[index]!, site);
    }
    if (listKey) slots(node)[listKey] = placeList(slots(node)[listKey] as t.Statement[], outer);
    // In `{ x: define.x }` the key is a word of its own.
    if (node.type === "ObjectProperty" && y.originals.get(node)?.detail === false) node.shorthand = false;
    if (node.type === "CallExpression" && !y.originals.has(node)) probeResults(y, node.callee);
  }

  function placeList(statements: t.Statement[], at: Place): t.Statement[] {
    const out: t.Statement[] = [];
    const ends = statements.map((statement) => (placeStatement(statement, at, out), out.length));
    y.groups.set(out, ends);
    return out;
  }

  function placeSingle(node: t.Statement, at: Place): t.Statement {
    const out = placeList([node], at);
    return out.length === 1 && (out[0] === node || !types.isDeclaration(out[0]))
      ? out[0]!
      : located(types.blockStatement(out), node);
  }

  function placeStatement(node: t.Statement, outer: Place, out: t.Statement[]): void {
    const at: Place = { ...outer, site: { statements: out, isFirst: true } };
    if (node.type === "BlockStatement" && y.blocks.has(node) && defines.has(node.start)) {
      for (const statement of node.body) placeStatement(statement, outer, out);
    } else if (node.type === "ExpressionStatement" || node.type === "ReturnStatement") deliver(node, at, out);
    else out.push(place(node, at) as t.Statement);
    if (after.has(node)) out.push(after.get(node)!);
  }

  /** A block whose value is returned or dropped needs no function, and is then exactly its twin. */
  function deliver(node: t.ExpressionStatement | t.ReturnStatement, at: Place, out: t.Statement[]): void {
    const parts = slots(node);
    const key = node.type === "ReturnStatement" ? "argument" : "expression";
    if (!parts[key] || y.isUntouched!(node)) return void out.push(node);
    const value = (parts[key] = unwrap(y, parts[key] as t.Node));
    const body = y.bodies.get(unwrap(y, withoutParens(value)));
    const isReturn = (part: t.Node): boolean => part.type === "ReturnStatement";
    const isTail = node === at.last || !y.originals.has(node);
    if (body && (key === "argument" ? isTail && at.fn : !pathTo(types, body, isReturn, types.isFunction))) {
      if (key === "argument") y.returning.push({ start: at.fn!.start!, end: at.fn!.body.start! });
      const last = key === "argument" ? body.body.at(-1) : undefined;
      body.body = placeList(body.body, { ...at, last });
      return void out.push(body);
    }
    const placed = (parts[key] = place(value, at));
    out.push(key === "expression" && y.repeats.has(placed) ? located(types.blockStatement([]), node) : node);
  }

  function placeArrowBody(arrow: t.ArrowFunctionExpression, at: Place): void {
    const body = unwrap(y, arrow.body) as t.Expression;
    const notes = y.notes.get(body) ?? [];
    const statement = located(types.returnStatement(body), body);
    const blame = notes.find(({ kind }) => kind === "use");
    if (blame) note(y, statement, { ...blame, kind: "return" });
    const out = placeList([statement], at);
    if (out.length === 1 && out[0] === statement) return void (arrow.body = statement.argument!);
    const isInlined = out.at(-1) !== statement;
    const inner = isInlined ? out[0]! : located(types.blockStatement(out), body);
    // The parameters may have the names that the steps declare.
    arrow.body =
      isInlined && arrow.params.length > 0 ? located(types.blockStatement(out), body) : (inner as t.BlockStatement);
    const form = isInlined && notes.find(({ kind }) => kind === "thread" || kind === "below");
    if (form) note(y, arrow, { ...form, kind: form.kind as "thread", returns: true });
  }

  place(program, {});
}

function placeOf({ types, originals }: Typist, parent: t.Node, key: string, at: Place): Place {
  if (key === "key" || key === "decorators") return at;
  if (types.isFunction(parent)) {
    const last = parent.body.type === "BlockStatement" ? parent.body.body.at(-1) : undefined;
    return { fn: originals.has(parent) ? parent : at.fn, last };
  }
  if (parent.type === "StaticBlock" || /^Class\w*Property$/.test(parent.type)) return {};
  if (parent.type === "TryStatement" && at.inLoop) return { ...at, inTry: true };
  return types.isLoop(parent) ? { ...at, inLoop: true } : at;
}
