// The parts that names are made of.
import type * as t from "@babel/types";

/** The last name in `a`, `a.b` or `a.#b`. */
export function nameOf(node: t.Node | undefined): string | undefined {
  if (node?.type === "MemberExpression" || node?.type === "OptionalMemberExpression") {
    return node.computed ? undefined : nameOf(node.property);
  }
  return node?.type === "PrivateName" ? node.id.name : node?.type === "Identifier" ? node.name : undefined;
}

/** `URLSearchParams` gives `urlSearchParams`. */
export function lowerFirst(name: string): string {
  return name.replace(/^[A-Z\d_]+$|^[A-Z]+(?=[A-Z][a-z])|^[A-Z]/, (start) => start.toLowerCase());
}

export function upperFirst(name: string): string {
  return name.replace(/^_*(.)/, (_, letter: string) => letter.toUpperCase());
}
