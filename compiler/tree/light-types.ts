// The part of `@babel/types` that the passes use, for trees that no host has made. The real package takes four times
// as long to load as the parser. `node-kinds.json` is written from it, and a test keeps the two alike.
import type * as t from "@babel/types";
import type { Types } from "../model.js";
import kinds from "./node-kinds.json";
import { slots } from "./syntax.js";

interface Kind {
  children: string[];
  aliases: string[];
  /** The builder's parameters, with their defaults. */
  fields: Record<string, unknown>;
}

const KINDS = Object.entries(kinds as Record<string, Kind>);
const VISITOR_KEYS = Object.fromEntries(KINDS.map(([type, { children }]) => [type, children]));

const RESERVED = new Set(
  `await break case catch class const continue debugger default delete do else enum export extends false finally for
  function if implements import in instanceof interface let new null package private protected public return static
  super switch this throw true try typeof var void while with yield`.split(/\s+/),
);

function builder(type: string, { fields }: Kind): (...values: unknown[]) => object {
  const keys = Object.keys(fields);
  return (...values) => {
    const node: Record<string, unknown> = { type };
    for (let at = 0; at < keys.length; at++) {
      const fallback = fields[keys[at]!];
      node[keys[at]!] = values[at] ?? (Array.isArray(fallback) ? [] : fallback);
    }
    return node;
  };
}

function tester(types: Set<string>): (node?: t.Node | null, fields?: object) => boolean {
  return (node, fields) =>
    !!node &&
    types.has(node.type) &&
    (!fields || Object.entries(fields).every(([key, value]) => slots(node)[key] === value));
}

function cloneNode(node: t.Node, deep = true): t.Node {
  const clone = { ...node };
  for (const key of deep ? VISITOR_KEYS[node.type]! : []) {
    const child = slots(node)[key];
    if (child) slots(clone)[key] = Array.isArray(child) ? child.map((it) => it && cloneNode(it)) : cloneNode(child);
  }
  return clone;
}

function traverseFast(node: t.Node | null | undefined, visit: (node: t.Node) => void): void {
  if (!node) return;
  visit(node);
  for (const key of VISITOR_KEYS[node.type]!) {
    const child = slots(node)[key];
    if (Array.isArray(child)) for (const item of child) traverseFast(item, visit);
    else traverseFast(child, visit);
  }
}

function createTypes(): Types {
  const groups = new Map<string, Set<string>>();
  for (const [type, { aliases }] of KINDS) {
    for (const name of [type, ...aliases]) groups.set(name, (groups.get(name) ?? new Set<string>()).add(type));
  }
  return Object.fromEntries([
    ...KINDS.map(([type, kind]) => [type.replace(/^(?:JSX|TS|.)/, (head) => head.toLowerCase()), builder(type, kind)]),
    ...[...groups].map(([name, types]) => [`is${name}`, tester(types)]),
    // It is only asked about names that have parsed as property names.
    ["isValidIdentifier", (name: string) => !RESERVED.has(name)],
    ...Object.entries({ VISITOR_KEYS, cloneNode, traverseFast }),
  ]);
}

export const lightTypes = createTypes();
