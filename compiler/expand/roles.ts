// A hole or a thread is a value. The expression that replaces it may mean more in the same place: `o.f` there would
// give a call its receiver, and `() => {}` would take a variable's name. `(0, e)` is always just the value.
import type * as t from "@babel/types";
import { isAnnotated } from "../tree/pure-annotations.js";
import { detach, span } from "../tree/new-nodes.js";
import { isAnonymous, isTransparent, withoutTypes } from "../tree/syntax.js";
import type { Emitter } from "./emitter.js";

export type Role =
  | "plain"
  /** Names an anonymous function. */
  | "named"
  /** Before an operator or `?.`. */
  | "operand"
  | "callee"
  /** The callee of `new`, or what that starts with. A call there would give `new` its arguments. */
  | "constructor"
  | "typeof"
  | "deleted"
  /** Before a `.`, directly or behind a TypeScript assertion. */
  | "object"
  | "asserted-object";

export function roleOf(parent: t.Node, key: string, parentRole: Role): Role {
  switch (parent.type) {
    case "CallExpression":
    case "OptionalCallExpression":
      return key === "callee" ? "callee" : "plain";
    case "TaggedTemplateExpression":
      return key === "tag" && parentRole === "constructor" ? parentRole : "callee";
    case "Decorator":
      return "callee";
    case "NewExpression":
      return key === "callee" ? "constructor" : "plain";
    case "MemberExpression":
      return key !== "object" ? "plain" : parentRole === "constructor" ? parentRole : "object";
    case "OptionalMemberExpression":
    case "BinaryExpression":
      return key === "object" || key === "left" ? "operand" : "plain";
    case "UnaryExpression":
      return parent.operator === "typeof" ? "typeof" : parent.operator === "delete" ? "deleted" : "plain";
    case "VariableDeclarator":
      return parent.id.type === "Identifier" ? "named" : "plain";
    case "AssignmentExpression":
    case "AssignmentPattern":
      return withoutTypes(parent.left).type === "Identifier" ? "named" : "plain";
    case "ObjectProperty":
    case "ClassProperty":
    case "ClassPrivateProperty":
    case "ClassAccessorProperty":
      return key === "value" ? "named" : "plain";
    case "ExportDefaultDeclaration":
      return "named";
    default:
      if (!isTransparent(parent)) return "plain";
      return parentRole === "object" ? "asserted-object" : parentRole;
  }
}

function isFollowed(role: Role): boolean {
  return role === "operand" || role === "callee" || role === "object" || role === "asserted-object";
}

function meansMore(e: Emitter, node: t.Expression, role: Role): boolean {
  const inner = withoutTypes(node);
  const optional = inner.type === "OptionalMemberExpression" || inner.type === "OptionalCallExpression";
  // `@__PURE__` covers the outermost call that starts at it.
  if (isFollowed(role) && isAnnotated(node)) return true;
  switch (role) {
    case "plain":
    case "operand":
      return false;
    case "named":
      return isAnonymous(inner);
    case "callee": {
      if (inner.type !== "Identifier") return optional || inner.type === "MemberExpression";
      const reference = e.model.references.get(inner);
      return inner.name === "eval" || !!reference?.scope.withBody || !!reference?.variable?.isProperty;
    }
    case "constructor":
      // A name may be a template's tag.
      return inner.type === "Identifier" ? meansMore(e, node, "callee") : inner.type !== "SequenceExpression";
    case "typeof":
      return inner.type === "Identifier" && e.model.references.has(inner) && !e.model.references.get(inner)?.variable;
    case "deleted":
      return optional || inner.type === "MemberExpression" || inner.type === "Identifier";
    // Babel prints `(a?.b).c` with its parentheses, but not `(a?.b!).c`.
    case "object":
      return optional && inner !== node;
    case "asserted-object":
      return optional;
  }
}

/** Makes `node` fit to stand in `role` as a mere value. */
export function asValue(e: Emitter, node: t.Expression, role: Role): t.Expression {
  const inner = withoutTypes(node);
  if (e.chains.has(inner)) e.chains.set(inner, inner !== node && role === "object" ? "asserted-object" : role);
  else if (meansMore(e, node, role)) return detach(e.types, node);
  return node;
}

/**
 * An exception in `above[i]` or `above + 1` is reported at the token after the hole, and Babel maps that token to the
 * end of the node before it. So what replaces `original` must end where it did.
 */
export function keepEnd(node: t.Node, original: t.Node, role: Role): void {
  if (isFollowed(role) && node.loc && original.loc && node.loc.end !== original.loc.end)
    node.loc = span(node.loc, original.loc);
}
