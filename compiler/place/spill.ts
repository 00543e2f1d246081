// Takes an expression apart around pasted statements that await or yield, so that they can stand in its function:
// `[f(), below]` is `const value = f(); let result; …; [value, result]`. Whatever is evaluated before the hole goes
// into a constant. `read/suspension.ts` has refused the places where that would not be exact.
import type * as t from "@babel/types";
import { builtIn, copyOf, located } from "../tree/new-nodes.js";
import { childrenOf, pathTo, withoutTypes, type Holder } from "../tree/syntax.js";
import type { Emitter } from "../expand/emitter.js";
import { hold, holdOperand, holdTag, holdTarget, isSteadyCallee, type Spiller } from "./hold.js";
import { intoVariable } from "./inline.js";
import type { Site } from "./place.js";
import { asValue, roleOf } from "../expand/roles.js";

/** The nodes from `root` down to the statements in it that suspend its function. A step has one hole, so one at most. */
export function pathToSuspension(e: Emitter, root: t.Node | null | undefined): t.Node[] | undefined {
  if (e.suspending.size === 0 || !root) return undefined;
  return pathTo(e.types, root, (node) => e.suspending.has(node), e.types.isFunction);
}

/** Adds to `out` what must come before the statement, and leaves the remainder in `parent[key]`. */
export function spill(e: Emitter, parent: object, key: string, site: Site, out: t.Statement[]): void {
  const holder = parent as Holder;
  const path = pathToSuspension(e, holder[key]);
  if (path) holder[key] = spillPath({ e, site: { ...site, tail: false }, out }, path, undefined);
}

function spillPath(s: Spiller, [node, ...rest]: t.Node[], parent: t.Node | undefined): t.Expression {
  const { e } = s;
  const [child] = rest;
  if (!child || e.chains.has(node!) || e.types.isConditionalExpression(node) || e.types.isLogicalExpression(node)) {
    return intoVariable(e, node as t.Expression, s.site, s.out);
  }
  if (node?.type === "CallExpression" && child !== node.callee) {
    const callee = withoutTypes(node.callee);
    if (callee.type === "MemberExpression" && !isSteadyCallee(e, callee)) return spillMethodCall(s, node, callee, rest);
  }
  if (node?.type === "AssignmentExpression" && child === node.right) return spillAssignment(s, node, rest);
  if (node?.type === "JSXElement") holdTag(s, node);

  const isTagged = parent?.type === "TaggedTemplateExpression" && parent.quasi === node;
  for (const [holder, key, field] of childrenOf(e.types, node!)) {
    if (holder[key] !== child) {
      holder[key] = holdOperand(s, holder[key]!, isTagged ? parent : node!, field);
      continue;
    }
    const remainder = spillPath(s, rest, node);
    holder[key] = remainder === child ? child : asValue(e, remainder, roleOf(node!, field, "plain"));
    break;
  }
  return node as t.Expression;
}

/** The method is looked up before the arguments. Not `method.call`, which a proxy could answer. */
function spillMethodCall(s: Spiller, call: t.CallExpression, callee: t.MemberExpression, rest: t.Node[]): t.Expression {
  const { types, model } = s.e;
  if (callee.object.type !== "Super") callee.object = hold(s, callee.object);
  const receiver = callee.object.type === "Super" ? types.thisExpression() : copyOf(types, callee.object);
  const method = hold(s, callee, "method");
  const values = spillPath(s, [types.arrayExpression(call.arguments as t.Expression[]), ...rest], undefined);
  const apply = types.memberExpression(builtIn(types, model, "Reflect"), types.identifier("apply"));
  return located(types.callExpression(apply, [method, receiver, values]), call);
}

/** `x += below` reads `x` first, and `x ??= below` is `x ?? (x = below)`. */
function spillAssignment(s: Spiller, node: t.AssignmentExpression, rest: t.Node[]): t.Expression {
  const { types } = s.e;
  holdTarget(s, node.left);
  const operator = node.operator.slice(0, -1);
  node.operator = "=";
  const current = (): t.Expression => copyOf(types, withoutTypes(node.left) as t.Expression);
  if (operator === "&&" || operator === "||" || operator === "??") {
    return intoVariable(s.e, located(types.logicalExpression(operator, current(), node), node), s.site, s.out);
  }
  const before = operator ? hold(s, current()) : undefined;
  const right = spillPath(s, rest, node);
  node.right = before ? located(types.binaryExpression(operator as "+", before, right), node) : right;
  return node;
}
