// Takes one of our entry points out of a configuration's lists.
import * as t from "@babel/types";
import { boundName } from "./imports.js";
import { membersOf, removeMember, type Container } from "./members.js";
import { deletion, type Edit, type Source } from "./source.js";
import { nameOf } from "./values.js";

function containerOf({ nodes }: Source, member: t.Node): Container | undefined {
  return nodes
    .filter((node) => t.isArrayExpression(node) || t.isObjectExpression(node) || t.isCallExpression(node))
    .find((node) => membersOf(node).includes(member));
}

/** Whether the member is `"ENTRY"`, `{ loader: "ENTRY" }`, `aboveBelow()` or `aboveBelow.configs.recommended`. */
function standsFor(node: t.Node | null, entry: string, name: string | undefined): boolean {
  if (t.isObjectExpression(node))
    return node.properties.some((it) => t.isObjectProperty(it) && t.isStringLiteral(it.value, { value: entry }));
  if (t.isCallExpression(node)) return node.arguments.length === 0 && standsFor(node.callee, entry, name);
  if (t.isMemberExpression(node) || t.isSpreadElement(node))
    return standsFor("object" in node ? node.object : node.argument, entry, name);
  return t.isStringLiteral(node, { value: entry }) || (t.isIdentifier(node) && node.name === name);
}

/** Also removes the properties along `path` that held nothing else, as in `vite: { plugins: [aboveBelow()] }`. */
export function removeWithHolders(source: Source, member: t.Node, path: string[]): Edit[] {
  const container = containerOf(source, member)!;
  const holder = source.nodes.find((it) => t.isObjectProperty(it) && it.value === container);
  const object = holder && containerOf(source, holder);
  const hasComment = source.comments.some(({ start }) => start! > container.start! && start! < container.end!);
  // In `{ ...base, plugins: [] }` the empty list has a meaning.
  const mayOverride = object && membersOf(object).some((it) => t.isSpreadElement(it));
  const goesToo = object && nameOf(holder) === path.at(-1) && membersOf(container).length === 1;
  return goesToo && !hasComment && !mayOverride
    ? removeWithHolders(source, holder, path.slice(0, -1))
    : removeMember(source, container, member);
}

/** Removes the first use. Call it until it gives no edit. */
export function removeListed(source: Source, entry: string, path: string[]): Edit[] {
  const name = source.isJson ? undefined : boundName(source, entry);
  const members = source.nodes.flatMap((node) => {
    // ESLint's `defineConfig(a, b)` is a list too.
    if (t.isCallExpression(node)) return node.arguments.filter((it) => t.isMemberExpression(it));
    return t.isArrayExpression(node) ? node.elements : [];
  });
  const member = members.find((node) => standsFor(node, entry, name));
  return member ? removeWithHolders(source, member, path) : [];
}

/** Leaves `inner` in the place of `outer`. */
export function unwrap(outer: t.Node, inner: t.Node): Edit[] {
  return [deletion({ start: outer.start, end: inner.start }), deletion({ start: inner.end, end: outer.end })];
}
