// In `while (x) x = thread(x.next(), above && above.next)`, the type of the constant for `above` would depend on itself:
// it comes from `x`, whose type at the top of the loop comes from the assignment. TypeScript gives up on such a variable.
//
// So the assignment is written twice: `anything() ? (x = checked, fail()) : (x = nested)`. The first is checked, and never
// reaches the next turn. The second has each constant's code in place of its name, and only gives `x` its next type.
import type * as t from "@babel/types";
import { isSuspension, keysOf, located, pathTo, slots, targetsOf } from "../../compiler/tree/index.js";
import type { Context } from "./place.js";
import { assigns } from "./sites.js";
import { callAtOnce, callHelper, duplicate, markAside, type TwinEmitter } from "./emitter.js";

/** A value that is read twice doubles the code. */
const MOST_PASTED = 100;

/** If the assignment closes such a cycle, gives a function that rewrites it once its own chains are placed. */
export function breakCycle(e: TwinEmitter, node: t.AssignmentExpression): ((at: Context) => t.Node) | undefined {
  const { types } = e;
  const { left, right, operator } = node;
  if (!["=", "??=", "||=", "&&="].includes(operator)) return undefined;
  const depends = dependenceOn(e, new Set(targetsOf(left).flatMap((target) => dottedName(target) ?? [])));
  const needsType = (part: t.Node): boolean =>
    e.bindings.has(part) || e.bodies.has(part) || isBlockCall(e, part) || !!constantOf(e, part);
  if (!pathTo(types, right, (part) => needsType(part) && depends(part))) return undefined;

  const nested = assigns(e, right) ? undefined : inline(e, right, depends);
  const target = inline(e, left, () => false) as t.LVal & t.Expression;
  if (!target || !(nested || hasDeclaredType(e, left))) return undefined;
  // Failing all else, the loop goes on with the declared type.
  const forNextTurn = nested
    ? [types.assignmentExpression(operator, target, nested as t.Expression)]
    : [types.assignmentExpression("=", target, callHelper(e, "anything")), target];
  const aside = markAside(e, types.parenthesizedExpression(types.sequenceExpression(forNextTurn)), node);
  return ({ inTry }) => {
    const suspends = pathTo(types, node, isSuspension, types.isFunction);
    // A `catch` is reached from every assignment of its `try`, but for those in a function.
    const checked =
      inTry && !suspends
        ? callAtOnce(e, [types.throwStatement(node)])
        : types.sequenceExpression([node, callAtOnce(e, [types.throwStatement(callHelper(e, "anything"))])]);
    return located(types.conditionalExpression(callHelper(e, "anything"), checked, aside), node);
  };
}

function dottedName(node: t.Node): string | undefined {
  if (node.type === "ThisExpression") return "this";
  if (node.type !== "MemberExpression" || node.computed) return node.type === "Identifier" ? node.name : undefined;
  const object = dottedName(node.object);
  return object && `${object}.${dottedName(node.property)}`;
}

function isBlockCall({ types, originals }: TwinEmitter, node: t.Node): boolean {
  return node.type === "CallExpression" && !originals.has(node) && types.isFunction(node.callee);
}

function constantOf({ constants }: TwinEmitter, node: t.Node): t.Node | undefined {
  return node.type === "Identifier" ? constants.get(node.name) : undefined;
}

/** A test of whether code reads one of `targets`, itself or through constants. */
function dependenceOn(e: TwinEmitter, targets: Set<string>): (code: t.Node) => boolean {
  const known = new Map<t.Node, boolean>();
  const depends = (code: t.Node): boolean =>
    !!pathTo(e.types, code, (node) => {
      const constant = constantOf(e, node);
      if (!constant) return targets.has(dottedName(node) ?? "");
      if (!known.has(constant)) known.set(constant, false).set(constant, depends(constant));
      return known.get(constant)!;
    });
  return depends;
}

/** A copy of `root` that declares nothing, and reads no constant that is `circular`, if that is possible. */
function inline(e: TwinEmitter, root: t.Node, circular: (code: t.Node) => boolean): t.Node | undefined {
  const { types } = e;
  const own = new Set<t.Node>();
  let pasted = 0;
  let isPossible = true;

  function copy(node: t.Node, inFunction: boolean): t.Node {
    if (e.noteHolders.has(node) || e.chains.has(node)) {
      const { expressions } = node as t.SequenceExpression;
      for (const link of expressions) {
        if (!e.bindings.has(link)) continue;
        const constant = constantOf(e, (link as t.AssignmentExpression).left);
        if (constant) own.add(constant);
        else isPossible = false;
      }
      return types.parenthesizedExpression(copy(expressions.at(-1)!, inFunction) as t.Expression);
    }
    const constant = constantOf(e, node);
    const isPasted = constant && (own.has(constant) || circular(constant));
    // In a closure the step's names could mean something else.
    if (isPasted && (inFunction || ++pasted > MOST_PASTED)) isPossible = false;
    if (e.bodies.has(node) || isBlockCall(e, node) || node.type === "JSXElement") isPossible = false;
    if (!isPossible) return node;
    if (isPasted) return types.parenthesizedExpression(copy(constant, false) as t.Expression);
    const copied = duplicate(e, node);
    for (const key of keysOf(types, node)) {
      const child = slots(node)[key];
      const of = (part: t.Node | null): t.Node | null => part && copy(part, inFunction || types.isFunction(node));
      if (child) slots(copied)[key] = Array.isArray(child) ? child.map(of) : of(child);
    }
    return copied;
  }

  const result = copy(root, false);
  return isPossible ? result : undefined;
}

/** `let x`, `let x = null` and `let x = []` have none, and in JavaScript an assignment to a property adds to its type. */
function hasDeclaredType(e: TwinEmitter, target: t.Node): boolean {
  if (target.type !== "Identifier") return !!dottedName(target) && e.isTypeScript;
  const variable = e.model.references.get(target)?.variable;
  const { unset, paths } = e.plan.flow;
  return !variable || !!(variable.id as t.Identifier).typeAnnotation || !unset.has(paths.root(variable.id));
}
