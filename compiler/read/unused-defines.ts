// Warns of a define that looks like an assignment, but is lost: `if (member) { define.cents = cents / 2; }`.
import type * as t from "@babel/types";
import { describe } from "../errors.js";
import type { Variable } from "../model.js";
import { withoutTypes } from "../tree/syntax.js";
import type { Reader } from "./reader.js";

/** One that has a name of its own and code after it is a mere unused variable, which is left to linters. */
export function warnOfUnusedDefines(r: Reader): void {
  const { forms, problems, warnings } = r.model;
  // An error can stop the reading of the steps that use it.
  if (problems.length > 0) return;
  // A variable that changes without a use is in sight of `eval`.
  const isUnused = (it: Variable): boolean => it.references.length === 0 && !it.reassigned && !r.factoryUses.has(it);
  for (const form of forms.values()) {
    if (form.kind !== "define") continue;
    for (const { node, targets } of form.clauses) {
      for (const [target, variable] of targets) {
        const isLost = isUnused(variable) && (variable.clashes || r.lastStatements.has(form.node));
        if (isLost && !isMeantUnused(r.types, node, target, variable)) {
          warnings.push(describe("unused-define", variable.id, variable.name));
        }
      }
    }
  }
}

/** `define._x`, or a target that keeps its property out of a `...rest`. */
function isMeantUnused(types: Reader["types"], { left }: t.AssignmentExpression, target: t.Node, { name }: Variable) {
  let isBesideRest = false;
  types.traverseFast(left, (node) => {
    if (node.type !== "ObjectPattern" || node.properties.at(-1)?.type !== "RestElement") return;
    isBesideRest ||= node.properties.some((it) => it.type === "ObjectProperty" && withoutTypes(it.value) === target);
  });
  return isBesideRest || name.startsWith("_");
}
