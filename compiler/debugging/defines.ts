// Gives a renamed define its own name back, in one of two ways.
//   input = Number(input); …                                    if nothing can see the old `input` any more
//   const input2 = Number(input); { let input = input2; … }     around the statements that can stand in a block
import type * as t from "@babel/types";
import type { Emitter } from "../expand/emitter.js";
import type { Variable } from "../model.js";
import { located } from "../tree/new-nodes.js";
import { childrenOf, COMMONJS_NAMES, declaredNames, isLeaf, namesOf, pathTo, withoutTypes } from "../tree/syntax.js";
import { threadsOf } from "../tree/threads.js";
import { braced, regroup } from "./braces.js";
import type { Debugging } from "./index.js";
import { JSX, mentionsOf, renameIn, type Mentions } from "./mentions.js";
import { COMPONENT_OR_HOOK, holds, rootName } from "./survey.js";

interface Walk {
  e: Emitter;
  d: Debugging;
  mentions: Map<t.Node, Mentions>;
  imported: Set<string | undefined>;
  /** The identifiers that declare a variable which is assigned to. */
  assigned: Set<t.Node | undefined>;
  /** Each statement that has been replaced, by the one in its place. */
  replaced: Map<t.Node, t.Node>;
}

/** A list of statements. */
interface List {
  /** The function whose body it is, the program, or a `case`. A block that is made here counts as a plain one. */
  owner: t.Node | undefined;
  isTopLevel: boolean;
  statements: t.Statement[];
  /** How many blocks have been made around it. */
  depth: number;
}

/** These keep the time and the depth of the tree in bounds. */
const [MOST_STATEMENTS, MOST_BLOCKS] = [1000, 40];

/** Code that other compilers add may rely on these. */
const AMBIENT = new Set([...COMMONJS_NAMES, "undefined", "globalThis", "Object", "Promise", "Reflect", "Symbol"]);

/** The names that JSX may call, besides the imports. */
const FACTORIES = new Set(["React", "Fragment", "h", "jsx"]);

export function showDefines(e: Emitter, d: Debugging, program: t.Program): void {
  if (d.renamed.size === 0) return;
  const specifiers = program.body.flatMap((it) => (it.type === "ImportDeclaration" ? it.specifiers : []));
  const imported = new Set(specifiers.map(({ local }) => local.name));
  const writes = [...e.model.references.values()].filter((it) => it.writes);
  const assigned = new Set(writes.map(({ variable }) => variable?.id));
  visit({ e, d, mentions: new Map(), imported, assigned, replaced: new Map() }, program, undefined, 0);
}

/** From the outside in, so that an inner list finds the names that the outer one has given back. */
function visit(w: Walk, node: t.Node, parent: t.Node | undefined, depth: number): void {
  const { e, d } = w;
  if (isLeaf(node) || e.isUntouched?.(node)) return;
  const isBlock = node.type === "BlockStatement" || node.type === "StaticBlock";
  const isTopLevel = node.type === "Program";
  const hasBody = isBlock || (isTopLevel && !d.options.keepsTopLevel);
  const statements = hasBody ? (node as t.Program).body : node.type === "SwitchCase" ? node.consequent : undefined;
  if (node.extra?.braced) depth++;
  else if (statements && statements.length <= MOST_STATEMENTS) {
    const before = [...statements];
    const owner = !isBlock ? node : e.types.isFunction(parent) ? parent : undefined;
    w.mentions.clear();
    if (showIn(w, { owner, isTopLevel, statements, depth })) regroup(e, statements, before, w.replaced);
  }
  for (const [holder, key] of childrenOf(e.types, node)) visit(w, holder[key]!, node, depth);
}

/** Returns whether the list declares a renamed define. */
function showIn(w: Walk, list: List): boolean {
  const { statements } = list;
  let found = false;
  for (let index = 0; index < statements.length; index++) {
    const statement = statements[index]!;
    if (statement.type !== "VariableDeclaration" || !statement.declarations[0]!.init) continue;
    const defines = declaredNames(statement).flatMap(({ name }) => w.d.renamed.get(name) ?? []);
    const shown = defines.filter(({ name, crossing }) => !crossing && !AMBIENT.has(name));
    if (shown.length === 0 || hasRune(w, statement)) continue;
    found = true;
    const end = endOfScope(w, statements, index, shown[0]!);
    if (end < statements.length || !overwrite(w, list, index, shown[0]!)) hide(w, list, index + 1, end, shown);
  }
  return found;
}

function mentioned(w: Walk, node: t.Node): Mentions {
  let found = w.mentions.get(node);
  if (!found) w.mentions.set(node, (found = mentionsOf(w.e.types, node, (name) => w.d.realName(name))));
  return found;
}

/** Whether `node` may mean another variable by the name of this define. Svelte reads a store `x` as `$x`. */
function meansOther(w: Walk, node: t.Node, { name }: Variable): boolean {
  const { all } = mentioned(w, node);
  return all.has(name) || all.has(`$${name}`) || (all.has(JSX) && (FACTORIES.has(name) || w.imported.has(name)));
}

/** Svelte makes state of the very variable that a rune is declared with: a copy is not state, and an assignment changes it. */
function hasRune(w: Walk, node: t.Node): boolean {
  const { all } = mentioned(w, node);
  return all.has("$state") || all.has("$derived") || all.has("$props");
}

/** `const font = Inter(…)` and `const styles = stylex.create(…)` are compiled by other tools, and only at the top level. */
function callsImport({ imported }: Walk, node: t.Node): boolean {
  if (node.type !== "VariableDeclaration") return false;
  const values = node.declarations.flatMap(({ init }) => (init ? withoutTypes(init) : []));
  return values.some((it) => it.type === "CallExpression" && imported.has(rootName(it.callee)));
}

function rename(w: Walk, statements: t.Node[], { outputName }: Variable, spelling: string): void {
  for (const node of statements) {
    if (!mentioned(w, node).all.has(outputName)) continue;
    renameIn(w.e.types, node, outputName, spelling);
    w.mentions.delete(node);
  }
}

/** The define of a step ends with its thread, though its statement may stand among later ones. */
function endOfScope({ e }: Walk, statements: t.Statement[], index: number, { id }: Variable): number {
  const thread = threadsOf(e.model).find(({ node }) => holds(node, id));
  const isOutside = (it: t.Node, at: number): boolean =>
    at > index && typeof it.start === "number" && !(it.start > thread!.node.start! && holds(thread!.node, it));
  const end = thread ? statements.findIndex(isOutside) : -1;
  return end < 0 ? statements.length : end;
}

/** Assigns the value to the old variable, if that is this list's own and is never read again. */
function overwrite(w: Walk, { owner, isTopLevel, statements }: List, index: number, define: Variable): boolean {
  const { e, d } = w;
  const { types } = e;
  const { name, outputName } = define;
  const statement = statements[index] as t.VariableDeclaration;
  const { id, init } = statement.declarations[0]!;
  if (id.type !== "Identifier" || owner?.type === "SwitchCase" || define.references.some(({ early }) => early))
    return false;
  const parameters = types.isFunction(owner) ? owner.params : [];
  const [before, after] = [statements.slice(0, index + 1), statements.slice(index + 1)];
  if (after.some((node) => meansOther(w, node, define))) return false;
  if ([...parameters, ...before].some((node) => mentioned(w, node).kept.has(name))) return false;
  if (before.slice(0, -1).some((node) => mentioned(w, node).all.has(outputName))) return false;

  const isOld = (it: t.Identifier): boolean => d.realName(it.name) === name;
  const at = before.findIndex((node) => node.type === "VariableDeclaration" && declaredNames(node).some(isOld));
  const declaration = before[at] as t.VariableDeclaration | undefined;
  const old = (declaration ? declaredNames(declaration) : parameters.flatMap(namesOf)).find(isOld);
  if (!old) return false;
  // In sloppy code `arguments[0]` follows its parameter, and a parameter property is assigned after `super()`.
  const isTied = (node: t.Node): boolean =>
    node.type === "TSParameterProperty" || mentioned(w, node).all.has("arguments");
  if ([...parameters, ...statements].some(isTied)) return false;
  if (isTopLevel && [statement, declaration].some((node) => node && callsImport(w, node))) return false;
  if (declaration && !makeAssignable(w, statements, at)) return false;

  const assignment = located(
    types.assignmentExpression("=", located(types.identifier(old.name), id), init!),
    statement,
  );
  const { leadingComments, trailingComments } = statement;
  replace(w, statements, index, {
    ...located(types.expressionStatement(assignment), statement),
    leadingComments,
    trailingComments,
  });
  rename(w, after, define, old.name);
  return true;
}

function makeAssignable(w: Walk, statements: t.Statement[], index: number): boolean {
  const node = statements[index] as t.VariableDeclaration;
  if (node.declare || hasRune(w, node)) return false;
  if (node.kind !== "const") return node.kind === "let";
  // An assignment to a constant must still throw.
  if (w.e.isUntouched?.(node) || declaredNames(node).some((id) => w.assigned.has(id))) return false;
  replace(w, statements, index, { ...node, kind: "let" });
  return true;
}

function replace({ replaced }: Walk, statements: t.Statement[], index: number, node: t.Statement): void {
  replaced.set(node, replaced.get(statements[index]!) ?? statements[index]!);
  statements[index] = node;
}

/** Puts as many as possible of the statements from `start` to `end` into blocks where `defines` hide the old names. */
function hide(w: Walk, list: List, start: number, end: number, defines: Variable[]): void {
  const { types } = w.e;
  const { statements } = list;
  if (list.depth >= MOST_BLOCKS) return;
  for (let from = start; from < end && defines.length > 0; from++) {
    const to = longestBlock(w, list, from, end, defines);
    if (to === from) {
      const later = declaredNames(statements[from]!).map(({ name }) => w.d.renamed.get(name)?.name);
      defines = defines.filter(({ name }) => !later.includes(name));
      continue;
    }
    // The block has a copy, so a variable that changes must have all its uses there.
    const outside = [...statements.slice(0, start - 1), ...statements.slice(start, from), ...statements.slice(to)];
    const copied = defines.filter(
      (it) => !it.reassigned || !outside.some((node) => mentioned(w, node).all.has(it.outputName)),
    );
    if (copied.length === 0) continue;
    const body = statements.slice(from, to);
    const declarators = copied.map((define) => {
      const spelling = w.d.spell(define.name);
      rename(w, body, define, spelling);
      return types.variableDeclarator(types.identifier(spelling), types.identifier(define.outputName));
    });
    body.unshift(types.variableDeclaration("let", declarators));
    showIn(w, { owner: undefined, isTopLevel: list.isTopLevel, statements: body, depth: list.depth + 1 });
    statements.splice(from, to - from, braced(types, body));
    end -= to - from - 1;
  }
}

/** Where the longest block ends that starts at `from`, and keeps no name from a statement that mentions it. */
function longestBlock(w: Walk, list: List, from: number, end: number, defines: Variable[]): number {
  const { owner, statements } = list;
  let [longest, needed] = [from, from];
  for (let index = from; index < end; index++) {
    const node = statements[index]!;
    if (defines.some((define) => meansOther(w, node, define)) || !canEnterBlock(w, list, node, defines[0]!)) break;
    const isVar = node.type === "VariableDeclaration" && node.kind === "var";
    const names = isVar ? [] : declaredNames(node).map(({ name }) => w.d.realName(name));
    if (names.length > 0) {
      // Any name may be the factory that JSX calls.
      const mentions = (other: t.Node): boolean => [...names, JSX].some((name) => mentioned(w, other).all.has(name));
      const parameters = w.e.types.isFunction(owner) ? owner.params : [];
      if (owner?.type === "SwitchCase" || parameters.some(mentions) || statements.findIndex(mentions) < from) break;
      // What `using` declares is disposed of at the end of the list.
      const isUsing = node.type === "VariableDeclaration" && node.kind.endsWith("using");
      needed = Math.max(needed, isUsing ? statements.length - 1 : statements.findLastIndex(mentions));
    }
    if (needed <= index) longest = index + 1;
  }
  return longest;
}

function canEnterBlock(w: Walk, { isTopLevel, statements }: List, node: t.Statement, { scope }: Variable): boolean {
  if (isTopLevel) {
    // Test runners hoist these calls, and Fast Refresh looks for these declarations.
    const { all } = mentioned(w, node);
    if (all.has("jest") || all.has("vi") || callsImport(w, node)) return false;
    if (declaredNames(node).some(({ name }) => COMPONENT_OR_HOOK.test(name))) return false;
  }
  switch (node.type) {
    case "LabeledStatement":
      return node.body.type !== "FunctionDeclaration" && node.body.type !== "LabeledStatement";
    case "FunctionDeclaration":
      return scope.strict && !isTopLevel && isDeclaredOnce(w, statements, node);
    case "ClassDeclaration":
    case "VariableDeclaration":
      return !node.declare;
    case "TSInterfaceDeclaration":
    case "TSTypeAliasDeclaration":
      return true;
    default:
      // TypeScript wants `super()` directly in its constructor, and Svelte wants `this.x = $state()` there.
      if (node.type === "ExpressionStatement") return !callsSuper(node) && !hasRune(w, node);
      return node.type.endsWith("Statement");
  }
}

/** A function's body may declare a name twice, but a block may not. */
function isDeclaredOnce(w: Walk, statements: t.Statement[], fn: t.FunctionDeclaration): boolean {
  const { name } = fn.id!;
  const declares = (node: t.Node): boolean => node !== fn && declaredNames(node).some((id) => id.name === name);
  return !statements.some((node) => mentioned(w, node).all.has(name) && pathTo(w.e.types, node, declares));
}

function callsSuper({ expression: call }: t.ExpressionStatement): boolean {
  return call.type === "CallExpression" && call.callee.type === "Super";
}
