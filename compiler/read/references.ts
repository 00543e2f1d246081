// Resolves ordinary names, and notes what makes a variable unsafe to move or rename.
import type * as t from "@babel/types";
import type { Macro, Position, Reference, Scope, Variable } from "../model.js";
import { report, type Reader } from "./reader.js";
import { crossesWith, lookUp } from "./scope.js";

export function refer(r: Reader, node: Reference["node"], position: Position): void {
  const reference = {
    node,
    variable: undefined,
    scope: r.scope,
    position,
    writes: false,
    early: false,
    dynamic: false,
    crossing: undefined,
  };
  r.model.references.set(node, reference);
  resolve(r, reference, r.scope);
  if (node.name === "arguments") useContext(r, node, "arguments");
  // In sloppy code these are names, until their step lands in a generator or an async function.
  const isKeyword =
    node.name === "yield" ? r.place.canYield : node.name === "await" && r.place.canAwait && !!r.scope.frame.parent;
  if (isKeyword && r.thread) report(r, "lost-context", node, node.name);
}

/** Points a reference at what its name means in `scope`. */
export function resolve(r: Reader, reference: Reference, scope: Scope | undefined): void {
  const { node, scope: user } = reference;
  const found = lookUp(scope, node.name);
  const variable = found?.kind === "macro" ? undefined : found;
  reference.variable = variable;
  reference.dynamic = crossesWith(user, variable?.scope);
  if (!variable) {
    r.model.globals.add(node.name);
    if (reference.writes) r.tampered.add(node.name);
    if (isDeclaredBelow(user, node.name)) report(r, "declared-below", node, node.name);
    return;
  }
  variable.references.push(reference);
  if (variable.kind === "define" || variable.scope.frame.dissolves) r.changingUses++;
  variable.reassigned ||= reference.writes;
  if (variable.kind === "function") variable.scope.functionUsed = true;
  reference.early = !variable.initialised || (variable.overtaken && variable.scope.frame !== user.frame);
}

function isDeclaredBelow(from: Scope, name: string): boolean {
  for (let scope: Scope | undefined = from; scope; scope = scope.parent) {
    if (scope.declaredBelow?.has(name)) return true;
  }
  return false;
}

/** Notes a use of something that belongs to the enclosing function, which a pasted step may have left. */
export function useContext(r: Reader, node: t.Node, what: "this" | "arguments" | "super" | "super()"): void {
  const { receiver } = r.place;
  receiver.uses++;
  if (what === "arguments") receiver.argumentUses++;
  const allowed = {
    this: true,
    arguments: receiver.kind !== "initializer",
    super: receiver.kind !== "function",
    "super()": receiver.kind === "constructor",
  };
  if (!allowed[what] && r.thread) report(r, "lost-context", node, what);
}

export function suspend(r: Reader, node: t.Node, how: "await" | "yield"): void {
  if (how === "await") r.scope.frame.awaits++;
  else r.scope.frame.yields++;
  if (!r.thread) return;
  if (how === "await" && !r.place.canAwait) report(r, "await-in-sync", node);
  if (how === "yield" && !r.place.canYield) report(r, "yield-outside-generator", node);
}

/** A direct `eval` can read and assign whatever is in scope, by its name in the source. */
export function noteEval(r: Reader, node: t.CallExpression): void {
  const sees = new Set<Variable>();
  for (let scope: Scope | undefined = r.scope; scope; scope = scope.parent) {
    for (const name of scope.names.keys()) showToEval(sees, lookUp(r.scope, name));
  }
  r.evals.push({ node, frame: r.scope.frame, sees });
  r.place.receiver.uses++;
  // Words in the code may be globals, which generated names must not hide.
  r.types.traverseFast(node, (part) => {
    const text = part.type === "StringLiteral" ? part.value : part.type === "TemplateElement" ? part.value.raw : "";
    for (const word of text.match(/[\p{ID_Continue}$]+/gu) ?? []) r.model.declared.add(word);
  });
}

export function showToEval(sees: Set<Variable>, found: Variable | Macro | undefined): void {
  if (found?.kind === "macro") {
    if (found.from && (found.name === "pipe" || found.name === "flow")) found.from.kept = true;
  } else if (found) {
    found.reassigned = true;
    sees.add(found);
  }
}

/** A built-in that the file itself replaces, or could with `eval`, is no longer the standard one. */
export function distrustGlobals(r: Reader): void {
  if (r.tampered.size === 0 && r.evals.length === 0) return;
  for (const reference of r.model.references.values()) {
    if (!reference.variable && (r.evals.length > 0 || r.tampered.has(reference.node.name))) reference.dynamic = true;
  }
}

/** The output reaches a global that the file hides through `globalThis`, and has no third way. */
export function refuseHiddenGlobals(r: Reader): void {
  const { declared } = r.model;
  for (const [name, node] of r.needed) {
    if (!declared.has(name) || !declared.has("globalThis")) continue;
    const message = `This needs \`${name}\`, but the file has variables called both that and \`globalThis\`.`;
    report(r, "bad-step", node, message, "Rename one of them.");
  }
}
