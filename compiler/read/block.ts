// What is particular to the block form: which statements are steps, and which run owns their declarations.
import type * as t from "@babel/types";
import type { Run, Scope, Thread, Variable } from "../model.js";
import { findHoisting } from "../tree/statements.js";
import { declaredNames, isUseStrict, withoutTypes } from "../tree/syntax.js";
import { hoist } from "./declarations.js";
import { isOnlyType } from "./merged.js";
import { report, type Reader } from "./reader.js";
import { resolve, showToEval } from "./references.js";
import { lookUp, solidFrame } from "./scope.js";
import { refuseLegacyVar } from "./sloppy.js";

type BlockFunction = NonNullable<Thread["fn"]>;

export function blockFunction({ arguments: steps }: t.CallExpression): BlockFunction | undefined {
  const fn = steps.length === 1 ? withoutTypes(steps[0]!) : undefined;
  if (fn?.type !== "ArrowFunctionExpression" && fn?.type !== "FunctionExpression") return undefined;
  // TypeScript's `this` is no parameter.
  const takesNothing = fn.params.every((parameter) => parameter.type === "Identifier" && parameter.name === "this");
  return takesNothing && fn.body.type === "BlockStatement" ? fn : undefined;
}

/** The steps. A leading string parses as a directive, and is given here as the statement that it looks like. */
export function statementsOf(fn: BlockFunction): t.Statement[] {
  const { directives, body } = fn.body as t.BlockStatement;
  const strings = directives
    .filter((directive) => !isUseStrict(directive))
    .map(({ value: literal, ...directive }): t.ExpressionStatement => {
      const value = (literal.extra?.expressionValue as string | undefined) ?? literal.value;
      const extra = { ...literal.extra, rawValue: value };
      return {
        ...directive,
        type: "ExpressionStatement",
        expression: { ...literal, type: "StringLiteral", value, extra },
      };
    });
  return [...strings, ...body.filter((statement) => statement.type !== "EmptyStatement")];
}

/** With its types erased, such a thread would have another last step, and so another result. */
export function refuseLastType(r: Reader, steps: t.Node[]): void {
  const isErased = (node: t.Node): boolean => isOnlyType(node) || ("declare" in node && !!node.declare);
  const last = steps.at(-1);
  if (!last || !isErased(last) || steps.findLast((node) => !isErased(node))?.type !== "ExpressionStatement") return;
  report(r, "bad-step", last, "A type is the last step, so the value before it is lost.", "Move the type up.");
}

/**
 * Declares the names of all the steps from `start`, since where the run ends shows only when its `below` is met.
 * Returns the first step to declare each.
 */
export function declareSteps(r: Reader, sources: t.Node[], start: number): Map<Variable, number> {
  const declaredAt = new Map<Variable, number>();
  hoist(r, sources.slice(start), "function", (variable, index) => {
    if (!declaredAt.has(variable)) declaredAt.set(variable, start + index);
  });
  return declaredAt;
}

/** Removes from a run's scope what only the steps after its wrapper declare, and resolves the uses so far again. */
export function takeLaterNames(r: Reader, scope: Scope, declaredAt: Map<Variable, number>, wrapper: number): void {
  for (const [variable, index] of declaredAt) {
    if (index <= wrapper) continue;
    if (scope.names.get(variable.name) === variable) scope.names.delete(variable.name);
    (scope.declaredBelow ??= new Set()).add(variable.name);
    for (const reference of variable.references) resolve(r, reference, scope.parent);
    for (const { sees } of r.evals) if (sees.delete(variable)) showToEval(sees, lookUp(scope.parent, variable.name));
  }
}

/** The declarations of a run that would leak out of a plain block, or clash in one. */
export function findHoisted(r: Reader, { steps, scope }: Run, isPasted: boolean): Run["hoisted"] {
  const hoisted: Run["hoisted"] = [];
  const functions: t.FunctionDeclaration[] = [];
  const counts = new Map<string | undefined, number>();
  const count = (id: t.Identifier | null | undefined): unknown => counts.set(id?.name, (counts.get(id?.name) ?? 0) + 1);
  for (const { node } of steps) {
    findHoisting(node, (found, loop) => {
      if (found.type === "FunctionDeclaration") {
        if (found === node) {
          functions.push(found);
          count(found.id);
        } else if (isPasted && !scope.strict && !found.async && !found.generator && found.id) {
          const { id } = found;
          r.leaks.set(id.name, [...(r.leaks.get(id.name) ?? []), { id, frame: solidFrame(scope.frame) }]);
        }
      } else if (!found.declare) {
        hoisted.push(found);
        refuseLegacyVar(r, found, loop);
        declaredNames(found).forEach(count);
      }
    });
  }
  return [...hoisted, ...functions.filter(({ id }) => !scope.strict || counts.get(id?.name) !== 1)];
}

/** Whether the body, just read, can stand in `outer` without its function. */
export function isInlinable(r: Reader, fn: BlockFunction, body: Run, outer: Scope): boolean {
  if (fn.async || fn.generator || body.scope.strict !== outer.strict) return false;
  if (fn.type === "FunctionExpression") {
    const self = fn.id && lookUp(r.scope, fn.id.name);
    if (r.place.receiver.uses > 0 || (self && self.kind !== "macro" && self.references.length > 0)) return false;
  }
  if (outer.strict) return true;
  // In sloppy code a function declared in an inner block leaks into the nearest function.
  let leaks = false;
  for (const node of (fn.body as t.BlockStatement).body) {
    findHoisting(node, (found) => (leaks ||= found.type === "FunctionDeclaration" && found !== node));
  }
  return !leaks;
}

/** Whether nothing of `step` can run after the statement `hole`, cleaning up in a `finally` aside. */
export function isInTail(step: t.Node | null | undefined, hole: t.Node): boolean {
  switch (step?.type) {
    case "BlockStatement":
      return isInTail(
        step.body.findLast(({ type }) => type !== "EmptyStatement"),
        hole,
      );
    case "IfStatement":
      return isInTail(step.consequent, hole) || isInTail(step.alternate, hole);
    case "TryStatement":
      return isInTail(step.block, hole) || isInTail(step.handler?.body, hole);
    case "LabeledStatement":
    case "WithStatement":
      return isInTail(step.body, hole);
    default:
      return step === hole;
  }
}
