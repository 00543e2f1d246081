// The second emitting walk, over statements: finds each chain's variables a home.
import type * as t from "@babel/types";
import { detach, located } from "../tree/new-nodes.js";
import { leadingPlace } from "../plan/order.js";
import { COMMONJS_NAMES, declaredNames, namesOf, slots } from "../tree/syntax.js";
import { declareNames } from "../expand/chains.js";
import { spreadComments } from "../expand/comments.js";
import type { Binding, Emitter } from "../expand/emitter.js";
import { deliver, deliverLabelled, hoistLeading, keepingResult, type Exit } from "./inline.js";
import { moveHeadIntoBody } from "./loops.js";
import { placeExpression } from "./operands.js";
import { spill } from "./spill.js";

/** Where a statement stands. */
export interface Site {
  /** The function around it. */
  fn: t.Function | undefined;
  /** What `return` means here, which inlining changes. */
  exit: Exit;
  /** Whether running off its end leads straight to the exit. */
  tail: boolean;
  /** In a `do` expression, the value of an expression statement may be the result. */
  keepsValues?: boolean;
}

export function placeProgram(e: Emitter, node: t.Program | t.StaticBlock | t.TSModuleBlock): void {
  const taken = COMMONJS_NAMES.map((name) => e.types.identifier(name));
  const place = node.type === "Program" ? placeOuterBody : placeBody;
  node.body = place(e, node.body, { fn: undefined, exit: { kind: "return" }, tail: false }, taken);
}

/** Places the statements between a pair of braces. `taken` are the parameters, which they may not declare again. */
function placeBody(e: Emitter, statements: t.Statement[], site: Site, taken?: t.Node[]): t.Statement[] {
  let body = placeList(e, statements, site);
  const [only] = body;
  if (body.length === 1 && only?.type === "BlockStatement" && e.blocks.has(only) && !declaresAny(only, taken)) {
    const ends = e.groups.get(body)!.map((end) => end && only.body.length);
    e.groups.set((body = only.body), ends);
  }
  return body;
}

/** As `placeBody`, for a function or a file. There a string that has come to stand first would be read as a directive. */
export function placeOuterBody(e: Emitter, statements: t.Statement[], site: Site, taken: t.Node[]): t.Statement[] {
  const body = placeBody(e, statements, site, taken);
  const [first] = body;
  if (first?.type === "ExpressionStatement" && first.expression.type === "StringLiteral") {
    body[0] = { ...first, expression: detach(e.types, first.expression) };
  }
  return body;
}

function declaresAny(block: t.BlockStatement, patterns: t.Node[] = []): boolean {
  const names = patterns.flatMap(namesOf).map(({ name }) => name);
  return block.body.flatMap(declaredNames).some(({ name }) => names.includes(name));
}

function placeList(e: Emitter, statements: t.Statement[], site: Site, out: t.Statement[] = []): t.Statement[] {
  const inner = site.tail ? { ...site, tail: false } : site;
  const last = statements.length - 1;
  const ends: number[] = [];
  for (let index = 0; index <= last; index++) {
    placeStatement(e, statements[index]!, index === last ? site : inner, out);
    ends.push(out.length);
  }
  // The outermost list is the last to finish.
  e.groups.set(out, ends);
  return out;
}

/** Places a statement where only one may stand. */
export function placeSingle(e: Emitter, node: t.Statement, site: Site): t.Statement {
  const out: t.Statement[] = [];
  placeStatement(e, node, site, out);
  const [only] = out;
  const stands = out.length === 1 && (only === node || !e.types.isDeclaration(only));
  return stands ? only! : located(e.types.blockStatement(out), node);
}

/** Adds to `out` the statement, after whatever must come before it. */
export function placeStatement(e: Emitter, node: t.Statement, site: Site, out: t.Statement[]): void {
  const start = out.length;
  if (e.isUntouched?.(node)) out.push(node);
  else if (node.type === "LabeledStatement" && e.isolates?.(node)) out.push(placeAlone(e, node, site));
  else if (node.type === "ExpressionStatement" && !site.keepsValues)
    deliverLabelled(e, node, { fn: site.fn, exit: { kind: "drop" }, tail: true }, out);
  else if (node.type === "ReturnStatement") deliver(e, node, site, out);
  else if (node.type === "LabeledStatement") {
    placeStatement(e, node.body, site, out);
    // What was put before a loop must also be before its label.
    const isSimple = node.body.type === "ExpressionStatement" || node.body.type === "ReturnStatement";
    const wraps = e.blocks.has(node.body) || (isSimple && (out[start] !== node.body || out.length > start + 1));
    node.body = wraps ? e.types.blockStatement(out.splice(start)) : out.pop()!;
    out.push(node);
  } else if (node.type === "BlockStatement") {
    if (e.blocks.get(node) === false) placeList(e, node.body, site, out);
    else out.push(Object.assign(node, { body: placeBody(e, node.body, site) }));
  } else {
    const lead =
      node.type === "ForOfStatement" || node.type === "ForInStatement"
        ? ([node, "right"] as const)
        : leadingPlace(node);
    if (lead && !e.isolates?.(node) && !e.isolates?.(lead[0] as t.Node)) {
      hoistLeading(e, lead[0], lead[1], site, out);
      spill(e, lead[0], lead[1], site, out);
    }
    const temporaries: Binding[] = [];
    const placed = e.types.isLoop(node)
      ? placeLoop(e, node, site, temporaries, out)
      : placeParts(e, node, site, temporaries);
    declareTemporaries(e, temporaries, out);
    out.push(placed);
  }
  spreadComments(node, out, start);
}

/** Svelte's `$: x = …` must stay one assignment. */
function placeAlone(e: Emitter, node: t.LabeledStatement, site: Site): t.Statement {
  const { body } = node;
  node.body =
    body.type === "ExpressionStatement" ? placeExpression(e, body, site, undefined) : placeSingle(e, body, site);
  return node;
}

/** Temporaries are declared just before their statement, so each time it runs they are new. */
export function declareTemporaries(e: Emitter, temporaries: Binding[], out: t.Statement[]): void {
  if (temporaries.length > 0) out.push(declareNames(e, temporaries));
}

function placeParts(e: Emitter, node: t.Statement, site: Site, temporaries: Binding[]): t.Statement {
  const inner = site.tail ? { ...site, tail: false } : site;
  const place = <Node extends t.Node | null | undefined>(part: Node): Node =>
    placeExpression(e, part, site, temporaries);
  switch (node.type) {
    case "IfStatement":
      node.test = place(node.test);
      node.consequent = placeSingle(e, node.consequent, site);
      node.alternate &&= placeSingle(e, node.alternate, site);
      return node;
    case "WithStatement":
      node.object = place(node.object);
      node.body = placeSingle(e, node.body, site);
      return node;
    case "SwitchStatement":
      node.discriminant = place(node.discriminant);
      for (const { flag } of e.model.crossings.get(node) ?? [])
        temporaries.push({ names: [flag], kind: "let", captured: true });
      for (const branch of node.cases) {
        branch.test = place(branch.test);
        branch.consequent = placeList(e, branch.consequent, inner);
      }
      return node;
    case "TryStatement": {
      const { block, handler, finalizer } = node;
      block.body = placeBody(e, block.body, site);
      if (handler) {
        handler.param = place(handler.param);
        handler.body.body = placeBody(e, handler.body.body, site, handler.param ? [handler.param] : undefined);
      }
      if (finalizer) {
        node.finalizer = keepingResult(e, finalizer, site.exit);
        // A `return` here must still cancel an exception.
        finalizer.body = placeBody(e, finalizer.body, inner);
      }
      return node;
    }
    default:
      return place(node);
  }
}

function placeLoop(e: Emitter, node: t.Loop, site: Site, temporaries: Binding[], out: t.Statement[]): t.Statement {
  const parts = slots(node);
  const repeated: Binding[] = [];
  for (const key of ["init", "right", "left", "test", "update"]) {
    const once = key === "init" || key === "right";
    if (parts[key]) parts[key] = placeExpression(e, parts[key] as t.Node, site, once ? temporaries : repeated);
  }
  node.body = placeSingle(e, node.body, { ...site, tail: false });
  if (repeated.some(({ captured }) => captured)) return moveHeadIntoBody(e, node, repeated, out);
  for (const binding of repeated) temporaries.push(binding);
  return node;
}
