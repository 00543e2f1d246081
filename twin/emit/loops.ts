// In `while (x) x = thread(x.next(), above && above.next)`, the type of the constant for `above` would depend on itself:
// it comes from `x`, whose type at the top of the loop comes from the assignment. TypeScript gives up on such a variable.
//
// So the assignment is checked on a path that ends there, and the loop goes on from another, which has each constant's
// code in place of its name. That is no use for finding errors, but it has the same type or a wider one.
import type * as t from "@babel/types";
import { keysOf, located, pathTo, slots, targetsOf } from "../../compiler/tree/index.js";
import type { Place } from "./place.js";
import { assigns } from "./sites.js";
import { callAtOnce, callHelper, duplicate, extra, type Typist } from "./emitter.js";

/** A value that is read twice doubles the code. */
const MOST_PASTED = 100;

/** If the assignment closes such a circle, gives a function that rewrites it once its own chains are placed. */
export function breakCircle(y: Typist, node: t.AssignmentExpression): ((at: Place) => t.Node) | undefined {
  const { types } = y;
  const { left, right, operator } = node;
  if (!["=", "??=", "||=", "&&="].includes(operator)) return undefined;
  const depends = dependenceOn(y, new Set(targetsOf(left).flatMap((target) => dottedName(target) ?? [])));
  const needsType = (part: t.Node): boolean =>
    y.bindings.has(part) || y.bodies.has(part) || isBlockCall(y, part) || !!constantOf(y, part);
  if (!pathTo(types, right, (part) => needsType(part) && depends(part))) return undefined;

  const nested = assigns(y, right) ? undefined : inline(y, right, depends);
  const target = inline(y, left, () => false) as t.LVal & t.Expression;
  if (!target || !(nested || hasDeclaredType(y, left))) return undefined;
  // Failing all else, the loop goes on with the declared type.
  const onward = nested
    ? [types.assignmentExpression(operator, target, nested as t.Expression)]
    : [types.assignmentExpression("=", target, callHelper(y, "anything")), target];
  const aside = extra(y, "aside", types.parenthesizedExpression(types.sequenceExpression(onward)), node);
  return ({ inTry }) => {
    const suspends = pathTo(types, node, ({ type }) => /^(?:Await|Yield)Expression$/.test(type), types.isFunction);
    // A `catch` is reached from every assignment of its `try`, but for those in a function.
    const checked =
      inTry && !suspends
        ? callAtOnce(y, [types.throwStatement(node)])
        : types.sequenceExpression([node, callAtOnce(y, [types.throwStatement(callHelper(y, "anything"))])]);
    return located(types.conditionalExpression(callHelper(y, "anything"), checked, aside), node);
  };
}

function dottedName(node: t.Node): string | undefined {
  if (node.type === "ThisExpression") return "this";
  if (node.type !== "MemberExpression" || node.computed) return node.type === "Identifier" ? node.name : undefined;
  const object = dottedName(node.object);
  return object && `${object}.${dottedName(node.property)}`;
}

function isBlockCall({ types, originals }: Typist, node: t.Node): boolean {
  return node.type === "CallExpression" && !originals.has(node) && types.isFunction(node.callee);
}

function constantOf({ constants }: Typist, node: t.Node): t.Node | undefined {
  return node.type === "Identifier" ? constants.get(node.name) : undefined;
}

/** A test of whether code reads one of `targets`, itself or through constants. */
function dependenceOn(y: Typist, targets: Set<string>): (code: t.Node) => boolean {
  const known = new Map<t.Node, boolean>();
  const depends = (code: t.Node): boolean =>
    !!pathTo(y.types, code, (node) => {
      const constant = constantOf(y, node);
      if (!constant) return targets.has(dottedName(node) ?? "");
      if (!known.has(constant)) known.set(constant, false).set(constant, depends(constant));
      return known.get(constant)!;
    });
  return depends;
}

/** A copy of `root` that declares nothing, and reads no constant that is `circular`, if that is possible. */
function inline(y: Typist, root: t.Node, circular: (code: t.Node) => boolean): t.Node | undefined {
  const { types } = y;
  const own = new Set<t.Node>();
  let pasted = 0;
  let isPossible = true;

  function copy(node: t.Node, inFunction: boolean): t.Node {
    if (y.holders.has(node) || y.chains.has(node)) {
      const { expressions } = node as t.SequenceExpression;
      for (const link of expressions) {
        if (!y.bindings.has(link)) continue;
        const constant = constantOf(y, (link as t.AssignmentExpression).left);
        if (constant) own.add(constant);
        else isPossible = false;
      }
      return types.parenthesizedExpression(copy(expressions.at(-1)!, inFunction) as t.Expression);
    }
    const constant = constantOf(y, node);
    const isPasted = constant && (own.has(constant) || circular(constant));
    // In a closure the step's names could mean something else.
    if (isPasted && (inFunction || ++pasted > MOST_PASTED)) isPossible = false;
    if (y.bodies.has(node) || isBlockCall(y, node) || node.type === "JSXElement") isPossible = false;
    if (!isPossible) return node;
    if (isPasted) return types.parenthesizedExpression(copy(constant, false) as t.Expression);
    const twin = duplicate(y, node);
    for (const key of keysOf(types, node)) {
      const child = slots(node)[key];
      const of = (part: t.Node | null): t.Node | null => part && copy(part, inFunction || types.isFunction(node));
      if (child) slots(twin)[key] = Array.isArray(child) ? child.map(of) : of(child);
    }
    return twin;
  }

  const result = copy(root, false);
  return isPossible ? result : undefined;
}

/** `let x`, `let x = null` and `let x = []` have none, and in JavaScript an assignment to a property adds to its type. */
function hasDeclaredType(y: Typist, target: t.Node): boolean {
  if (target.type !== "Identifier") return !!dottedName(target) && y.isTypeScript;
  const variable = y.model.references.get(target)?.variable;
  if (!variable || variable.kind === "parameter" || (variable.id as t.Identifier).typeAnnotation) return true;
  const after = y.source.text.slice(variable.id.end!, variable.id.end! + 100);
  return !/^[ \t]*(?:=\s*(?:null|undefined|\[\s*\])[ \t]*)?(?:[;,\r\n]|\/[/*])/.test(after);
}
