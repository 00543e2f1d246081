// JSX may compile to calls of a variable that it does not spell, which renaming and inlining cannot follow.
import type * as t from "@babel/types";
import type { Variable } from "../model.js";
import type { Reader } from "./reader.js";
import { lookUp } from "./scope.js";

const USUAL_FACTORIES = ["React", "h"];

/** The names in the file's opening `@jsx` comments, and the usual ones if the file has them at its top. */
export function factoriesOf(r: Reader, { body, directives }: t.Program, all?: t.Comment[]): string[] {
  const attached = [directives[0], body[0]].flatMap((node) => node?.leadingComments ?? []);
  const comments = all?.filter(({ start }) => start! < (body[0]?.start ?? 0)) ?? attached;
  const named = comments.flatMap(({ value }) =>
    [...value.matchAll(/@jsx(?:Frag)?\s+([\w$]+)/g)].map((match) => match[1]!),
  );
  return [...named, ...USUAL_FACTORIES.filter((name) => r.scope.names.has(name))];
}

/** A factory that is set in Babel's configuration is unknown here, but would be in scope around the parameter too. */
export function mayBeFactory(r: Reader, { name }: Variable): boolean {
  return USUAL_FACTORIES.includes(name) || r.factories.includes(name) || lookUp(r.scope, name)?.kind === "import";
}

export function noteElement(r: Reader, node: t.JSXElement | t.JSXFragment): void {
  r.elements++;
  for (const name of r.factories) {
    const found = lookUp(r.scope, name);
    if (found?.kind === "define" && !r.factoryUses.has(found)) r.factoryUses.set(found, node);
  }
}
