// Gives each function that has steps a variable called `above`. Nothing that the program does depends on it.
import type * as t from "@babel/types";
import type { Emitter } from "../expand/emitter.js";
import { asValue } from "../expand/roles.js";
import type { Value } from "../model.js";
import { located, undefinedValue } from "../tree/new-nodes.js";
import { childrenOf, importedName, isLeaf, isPropertyName, pathTo } from "../tree/syntax.js";
import { evenOutStops, isMadeOfStops } from "./commas.js";
import type { Debugging } from "./index.js";
import { JSX, mentionsOf } from "./mentions.js";
import { valueBoundBy } from "./stops.js";
import { holds } from "./survey.js";

/** A body that can declare variables. A parameter's default and a class field are in none. */
interface Home {
  node: t.Node;
  /** How `above` is written here, once it is assigned. */
  spelling?: string;
  /** What an `above` in its own text means, if that value is from outside. */
  outer?: Value;
  /** V8 stops at `let x;` and not at `var x;`, but React Compiler skips a component that has a `var`. */
  kind: "var" | "let";
  loops: number;
}

interface Walk {
  e: Emitter;
  d: Debugging;
  name: string;
  /** The variables of values that no closure keeps. The turns of a loop can share them. */
  shared: Set<string>;
}

export function showAbove(e: Emitter, d: Debugging, program: t.Program): void {
  const values = [...d.stops.values.values()].flat();
  const name = e.model.imports.find(({ node }) => importedName(node) === "above")?.id.name ?? "above";
  const { all } = mentionsOf(e.types, program, (it) => it, false);
  // Solid and Vue make closures of what is in JSX.
  const shared = new Set(all.has(JSX) ? [] : values.map((value) => value.name));
  for (const { names, captured } of e.bindings.values()) if (captured) for (const it of names) shared.delete(it);
  visitBody({ e, d, name: all.has(name) ? e.names.unique(name) : name, shared }, program, "var");
}

function visit(w: Walk, node: t.Node, home: Home | undefined): t.Node {
  const { e, d } = w;
  const { types } = e;
  const entry = d.stops.entries.get(node);
  if (entry?.kind === "above" && home) {
    const value = entry.value ? types.identifier(entry.value.name) : undefinedValue(types, e.model);
    return assign(w, home, located(value, node));
  }
  if (home && node.type === "Identifier") noteHole(w, node, home);
  if (isLeaf(node) || e.isUntouched?.(node)) return node;
  if (node.type === "StaticBlock" || node.type === "TSModuleBlock") return visitBody(w, node, home?.kind ?? "var");

  const opening = isMadeOfStops(d.stops, node) ? d.stops.entries.get(node.expressions[0]!) : undefined;
  const isFunction = types.isFunction(node);
  const loops = home && types.isLoop(node) ? 1 : 0;
  if (loops) home!.loops++;
  for (const [holder, key, field] of childrenOf(types, node)) {
    if (isPropertyName(node, field) || (isFunction && field === "body")) continue;
    const isApart =
      field === "decorators" || (isFunction ? field === "params" : field === "value" && /^Class/.test(node.type));
    holder[key] = visit(w, holder[key]!, isApart ? undefined : home);
  }
  if (loops) home!.loops--;

  if (isFunction) visitBody(w, node, home?.kind === "let" || mayBeReact(e, node) ? "let" : "var");
  else if (node.type === "SequenceExpression" && opening) {
    const isStep = evenOutStops(e, node);
    // An assignment stops at the start of the step.
    if (isStep && home && opening.kind !== "pipe") node.expressions.push(assign(w, home, node.expressions.pop()!));
  } else if (!home) return node;
  else if (node.type === "AssignmentExpression" && e.bindings.has(node) && valueBoundBy(d.stops, node.left)) {
    node.right = assign(w, home, node.right, node);
  } else if (node.type === "VariableDeclarator" && node.init && valueBoundBy(d.stops, node.id)) {
    node.init = assign(w, home, node.init, node);
  } else if (node.type === "VariableDeclaration" && home.kind === "var" && canBeVar(w, node, home)) node.kind = "var";
  return node;
}

function assign(w: Walk, home: Home, value: t.Expression, at: t.Node = value): t.Expression {
  const { types } = w.e;
  const target = located(types.identifier((home.spelling ??= w.d.spell(w.name))), at);
  return located(types.assignmentExpression("=", target, asValue(w.e, value, "named")), at);
}

function noteHole({ e, d }: Walk, node: t.Identifier, home: Home): void {
  const hole = e.model.forms.get(node);
  if (hole?.kind !== "hole" || hole.position === "type" || home.outer || !holds(home.node, node)) return;
  const { value } = hole;
  const isShown = d.stops.values.get(value.node.start!)?.includes(value);
  if (isShown && value.node.end! <= home.node.start!) home.outer = value;
}

/** Whether it declares only temporaries, which are assigned before they are read. */
function canBeVar({ e, d, shared }: Walk, node: t.VariableDeclaration, { loops }: Home): boolean {
  if (node.kind !== "let" || typeof node.start === "number") return false;
  return node.declarations.every(({ id, init }) => {
    if (init || id.type !== "Identifier" || e.model.declared.has(id.name) || d.renamed.has(id.name)) return false;
    return loops === 0 || shared.has(id.name);
  });
}

function mayBeReact({ types }: Emitter, fn: t.Node): boolean {
  const isHook = (node: t.Node): boolean => node.type === "Identifier" && /^use(?:[A-Z\d]|$)/.test(node.name);
  return !!pathTo(types, fn, (node) => node.type === "JSXElement" || node.type === "JSXFragment" || isHook(node));
}

type Owner = t.Function | t.Program | t.StaticBlock | t.TSModuleBlock;

function visitBody(w: Walk, node: Owner, kind: Home["kind"]): t.Node {
  const { e } = w;
  const { types } = e;
  const home: Home = { node, kind, loops: 0 };
  if (types.isFunction(node)) node.body = visit(w, node.body, home) as t.BlockStatement;
  else for (let index = 0; index < node.body.length; index++) visit(w, node.body[index]!, home);

  // A closure that reads `above` has the value at hand, unless it is hoisted.
  const outer = !home.spelling && types.isFunction(node) && !isHoisted(w, home.outer, node) ? home.outer : undefined;
  if (!home.spelling && !outer) return node;
  const id = types.identifier(home.spelling ?? w.d.spell(w.name));
  const declaration = types.variableDeclaration(kind, [
    types.variableDeclarator(id, outer && types.identifier(outer.name)),
  ]);
  let list: t.Statement[];
  if (!types.isFunction(node)) list = node.body;
  else if (node.body.type === "BlockStatement") list = node.body.body;
  else {
    list = [located(types.returnStatement(node.body), node.body)];
    node.body = located(types.blockStatement(list), node.body);
  }
  const added: t.Statement[] = [declaration];
  // React Compiler drops the declaration of a variable that is never read, and then fails on its assignments.
  if (kind === "let" && home.spelling)
    added.push(types.ifStatement(types.identifier(id.name), types.blockStatement([])));
  list.unshift(...added);
  e.groups.get(list)?.forEach((end, index, ends) => (ends[index] = end + added.length));
  return node;
}

/** Whether `fn` is in a function declaration that is a step, and so may run before `value` is there. */
function isHoisted({ d }: Walk, value: Value | undefined, fn: t.Node): boolean {
  return !!value && d.stops.hoisted.some((step) => holds(step, fn) && !holds(step, value.node));
}
