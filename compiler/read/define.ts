// Reads `define.x = e`, and decides which new variables can keep their name.
import type * as t from "@babel/types";
import type { Define, DefineClause, Variable } from "../model.js";
import { COMMONJS_NAMES, keyName, targetsOf, withoutParens, withoutTypes } from "../tree/syntax.js";
import { settleFalls } from "./cases.js";
import { macroAt } from "./macros.js";
import { report, type Reader } from "./reader.js";
import { createVariable, isInside, lookUp, solidFrame } from "./scope.js";
import { walk, walkPattern } from "./walk.js";

/** Names that code around the file's own may rely on: the CommonJS wrapper's, and those that the emitter writes. */
const AMBIENT = new Set([...COMMONJS_NAMES, "undefined", "globalThis"]);

export function refuseDefine(r: Reader, node: t.Node): void {
  const fix =
    "Write `define.x = value` as a whole step or statement. It lasts to the end of its block, " +
    "so a condition goes in the value: `define.x = c ? a : x`.";
  report(r, "bad-define", node, "A define cannot stand here.", fix);
}

function isDefineTarget(r: Reader, target: t.Node): boolean {
  const node = withoutTypes(target);
  return node.type === "MemberExpression" && macroAt(r, withoutTypes(node.object))?.name === "define";
}

function isClause(r: Reader, node: t.Node): node is t.AssignmentExpression {
  return node.type === "AssignmentExpression" && targetsOf(node.left).some((target) => isDefineTarget(r, target));
}

/** The clauses of `expression`, if it is a define. */
export function clausesOf(r: Reader, expression: t.Node): t.AssignmentExpression[] | undefined {
  const inner = withoutParens(expression);
  const parts = inner.type === "SequenceExpression" ? inner.expressions.map(withoutParens) : [inner];
  return parts.every((part) => isClause(r, part)) ? parts : undefined;
}

/** Reads `expression`, the whole of the statement or step `node`, if it is a define. */
export function readDefine(r: Reader, node: t.Node, expression: t.Node, inCase = false): Define | undefined {
  const clauses = clausesOf(r, expression)?.map((clause) => readClause(r, clause, inCase));
  if (!clauses) return undefined;
  const define: Define = { kind: "define", node, clauses };
  r.model.forms.set(node, define);
  return define;
}

function readClause(r: Reader, node: t.AssignmentExpression, inCase: boolean): DefineClause {
  if (node.operator !== "=") {
    const fix = "Write out the new value, as in `define.x = x + 1`.";
    report(r, "bad-define", node, `A define takes \`=\`, not \`${node.operator}\`.`, fix);
  }
  const targets = new Map<t.Node, Variable>();
  const names = new Map<string, Variable>();
  walk(r, node.right);
  walkPattern(r, node.left, (r, target) => {
    const id = nameOf(r, target, names);
    if (!id) return;
    const variable = createVariable("define", id, r.scope);
    variable.annotation = annotationOf(r, target, target === node.left);
    targets.set(withoutTypes(target), variable);
    names.set(id.name, variable);
  });
  // Only now, as the whole clause sees the old names.
  for (const variable of targets.values()) introduce(r, variable, inCase);
  return { node, targets };
}

function nameOf(r: Reader, target: t.Node, taken: Map<string, Variable>): t.Identifier | undefined {
  const refuse = (message: string, fix: string): undefined => void report(r, "bad-define", target, message, fix);
  if (!isDefineTarget(r, target)) {
    return refuse("This pattern mixes defines with other targets.", "Put `define.` before every target.");
  }
  const { property: id, computed } = withoutTypes(target) as t.MemberExpression;
  if (computed || id.type !== "Identifier") {
    return refuse("A define needs a plain name.", "Write `define.name = value`.");
  }
  const { name } = id;
  if (!r.types.isValidIdentifier(name) || name === "eval" || name === "arguments") {
    return refuse(`\`${name}\` is a reserved word.`, "Choose another name.");
  }
  const hidden = lookUp(r.scope, name);
  if (hidden?.kind === "macro" && hidden.name !== "pipe" && hidden.name !== "flow") {
    return refuse(`\`${name}\` is the name of a macro in this file.`, "Choose another name.");
  }
  return taken.has(name) ? refuse(`This pattern binds \`${name}\` twice.`, "Give each target its own name.") : id;
}

/** The `T` of `(define.x as T)` or `(<T>define.x)`. Whatever else is around a target has no like in a `const`. */
function annotationOf(r: Reader, target: t.Node, isAlone: boolean): t.TSType | undefined {
  const cast = withoutParens(target);
  if (cast.type === "MemberExpression") return undefined;
  const refuse = (message: string, fix: string): undefined => void report(r, "bad-define", cast, message, fix);
  if (!isAlone) {
    const fix = "Give the value a type, or define the name again after the pattern: `(define.x as T) = x`.";
    return refuse("A define in a pattern cannot declare its type.", fix);
  }
  const type = (cast.type === "TSAsExpression" || cast.type === "TSTypeAssertion") && cast.typeAnnotation;
  const isConst = type && type.type === "TSTypeReference" && keyName(type.typeName, false) === "const";
  if (!type || isConst || withoutParens(cast.expression).type !== "MemberExpression") {
    const fix = "Write `(define.x as T) = value`. Put `as const`, `satisfies`, `!` or a second cast on the value.";
    return refuse("A define can only declare one type.", fix);
  }
  walk(r, type);
  return type;
}

function introduce(r: Reader, variable: Variable, inCase: boolean): void {
  const { name, scope } = variable;
  const frame = solidFrame(scope.frame);
  const claimed = r.claimed.get(frame) ?? new Set();
  variable.clashes = !!lookUp(scope, name) || claimed.has(name);
  // The variable of a step or a case is declared in a block that outlasts its scope, where a namesake may follow.
  if (r.thread || inCase) r.claimed.set(frame, claimed.add(name));
  variable.overtaken = scope.functionUsed;
  scope.names.set(name, variable);
  r.model.declared.add(name);
  r.model.locals.push(variable);
}

/** Finishes `clashes`, now that the whole file is known, and refuses a renaming that run-time look-ups could notice. */
export function settleDefines(r: Reader): void {
  settleFalls(
    r,
    (define) =>
      r.factoryUses.has(define) ||
      r.evals.some(({ sees }) => sees.has(define)) ||
      define.references.some(({ dynamic }) => dynamic),
  );
  for (const variable of r.model.locals) {
    if (variable.kind !== "define") continue;
    const { name } = variable;
    const frame = solidFrame(variable.scope.frame);
    variable.clashes ||=
      r.model.globals.has(name) ||
      AMBIENT.has(name) ||
      r.evals.some((call) => !call.sees.has(variable) && isInside(call.frame, frame));
    if (!variable.clashes) continue;
    const call = r.evals.find(({ sees }) => sees.has(variable));
    if (call) report(r, "dynamic-scope", call.node, "This direct `eval`", name);
    const element = r.factoryUses.get(variable);
    if (element) report(r, "dynamic-scope", element, "The call that this JSX compiles to", name);
    const through = variable.references.find(({ dynamic }) => dynamic);
    if (through) report(r, "dynamic-scope", through.node, "`with`", name);
  }
}
