// Adds to the settings of a configuration, whether it is a script or JSON.
import * as t from "@babel/types";
import { layoutOf, printProperty, printValue, type Value } from "./layout.js";
import { insertMembers, type Container, type End } from "./members.js";
import type { Edit, Source } from "./source.js";
import { alternatives, cannotFollow, certainValue, listsOf, refusePicking } from "./values.js";

export function addItems(source: Source, list: Container, items: Value[], end: End): Edit[] {
  return insertMembers(source, list, end, (indent) => items.map((item) => printValue(item, layoutOf(source), indent)));
}

export function addProperty(
  source: Source,
  object: t.ObjectExpression,
  key: string,
  value: Value,
  end: End = "last",
): Edit[] {
  return insertMembers(source, object, end, (indent) => [printProperty(key, value, layoutOf(source), indent)]);
}

export function nested(path: string[], value: Value): Value {
  return path.reduceRight((inner, key) => ({ [key]: inner }), value);
}

export function objectsOf(source: Source, start: t.Node): t.ObjectExpression[] {
  return alternatives(source, start).map((node) => {
    if (!t.isObjectExpression(node)) throw cannotFollow(source, node);
    return node;
  });
}

/** Adds to the list at this path in each object, and makes whatever is missing on the way. */
export function addToList(
  source: Source,
  objects: t.ObjectExpression[],
  [key, ...path]: string[],
  items: Value[],
  end: End = "last",
): Edit[] {
  const edits: Edit[] = [];
  const values: t.Node[] = [];
  for (const object of new Set(objects)) {
    const value = certainValue(source, object, key!);
    if (value) values.push(value);
    else edits.push(...addProperty(source, object, key!, nested(path, items)));
  }
  if (path.length > 0) {
    const inner = values.flatMap((value) => objectsOf(source, value));
    return [...edits, ...addToList(source, inner, path, items, end)];
  }
  for (const value of values) refusePicking(source, key!, value);
  // Several configurations may share one list.
  const lists = new Set(values.flatMap((value) => listsOf(source, value)));
  return [...edits, ...[...lists].flatMap((list) => addItems(source, list, items, end))];
}

/** The data that a JSON file's tree stands for. */
export function dataOf(node: t.Node | null): unknown {
  if (t.isArrayExpression(node)) return node.elements.map(dataOf);
  if (t.isObjectExpression(node)) {
    const properties = node.properties.filter((member) => t.isObjectProperty(member));
    return Object.fromEntries(
      properties.map(({ key, value }) => [t.isIdentifier(key) ? key.name : dataOf(key), dataOf(value)]),
    );
  }
  return node && "value" in node ? node.value : undefined;
}
