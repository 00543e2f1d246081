// Reads calls that are each an argument of the one before.
import type * as t from "@babel/types";
import type { Call } from "./layout.js";

export type AnyCall = Call | t.OptionalCallExpression;

/** A step, the call in it that takes the value before it, and that argument, which may spread the value. */
export interface Link {
  step: t.Node;
  call: Call;
  argument: t.Node;
  value: t.Node;
  /** Whether another argument is a call too, as in `add(mul(a, b), mul(c, d))`. */
  isFork: boolean;
}

/** From the outside inwards. */
export function linksIn(node: t.Node): Link[] {
  const links: Link[] = [];
  for (let link = linkIn(node); link; link = linkIn(link.value)) links.push(link);
  return links;
}

function linkIn(step: t.Node): Link | undefined {
  let link: Link | undefined;
  for (const call of callsIn(step).reverse()) {
    for (const argument of call.arguments) {
      if (callsIn(argument).length === 0) continue;
      if (link) return { ...link, isFork: true };
      if (call.type === "OptionalCallExpression") return undefined;
      const value = argument.type === "SpreadElement" ? argument.argument : argument;
      link = { step, call, argument, value, isFork: false };
    }
  }
  return link;
}

/** The calls in a chain such as `await a(x).b(y).c`, from the last to the first. */
export function callsIn(node: t.Node): AnyCall[] {
  switch (node.type) {
    case "CallExpression":
    case "OptionalCallExpression":
      return [node, ...callsIn(node.callee)];
    case "NewExpression":
      return [node];
    case "MemberExpression":
    case "OptionalMemberExpression":
      return callsIn(node.object);
    case "UnaryExpression":
      return node.operator === "!" ? callsIn(node.argument) : [];
    case "AwaitExpression":
    case "SpreadElement":
      return callsIn(node.argument);
    case "TSAsExpression":
    case "TSSatisfiesExpression":
    case "TSNonNullExpression":
      return callsIn(node.expression);
    default:
      return [];
  }
}
