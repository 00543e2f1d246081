// For the checker, a hole is the variable, property or test that its step names, so a test of either narrows both. A
// variable that holds the value is another reference, and shares nothing.
import type * as t from "@babel/types";
import { lightTypes as types, withoutTypes } from "../../compiler/tree/index.js";
import type { Model } from "../../compiler/view.js";
import type { Range } from "../../text/range.js";
import { firstWhere } from "../../text/search.js";
import { walk } from "../walk.js";

interface File {
  source: string;
  program: t.Program;
  model: Model;
  /** The steps of `thread.maybe`, after which the next step starts as if with `?.`. */
  skippable: Set<t.Node>;
}

/** What goes into a variable, and the places that read it. */
interface Kept {
  node: t.Node;
  uses: readonly { node: t.Node }[];
}

type Path = string[];

/** The property that is read of a hole. */
const NEXT_KEY = /^[\s!?]*[.[]\s*([\w$#]+)/;

/** Nobody tests a path of more keys and holes than this. */
const MOST_LINKS = 30;

/** A call that is named like a type guard. */
const GUARD = /(?:^|\.)(?:is|has)[A-Z]\w*$/;

/** Whether narrowing may be lost once the value is in any variable. */
export function losesNarrowing(file: File, { node, uses }: Kept): boolean {
  const { source } = file;
  const path = pathOf(file, node);
  // The checker has a constant too for a test that is read twice.
  const tested = path || uses.length === 1 ? testedBy(file, node) : [];
  if (tested.length === 0) return false;
  const around = rangeAround(file, node.start!);
  if (tested.some((subject) => mentions(source.slice(node.end!, around.end), subject))) return true;
  // What an earlier test has shown of `a.b` does not hold for `value.b`.
  const keys = uses.flatMap((use) => NEXT_KEY.exec(textAfter(file, use.node))?.[1] ?? []);
  const earlier = source.slice(around.start, node.start!);
  return !!path && [...new Set(keys)].some((key) => mentions(earlier, [...path, key], String.raw`(?!\s*\()`));
}

/** Whether testing it may narrow something else, as after `const isText = …` or `const kind = a.kind`. A `let` cannot. */
export function isAlias(file: File, { node, uses }: Kept): boolean {
  if (!pathOf(file, node) && testedBy(file, node).length > 0) return true;
  const isMember = withoutTypes(node).type.endsWith("MemberExpression");
  return isMember && uses.some((use) => /^\s*[!=]=/.test(textAfter(file, use.node)));
}

function textOf({ source }: File, { start, end }: t.Node): string {
  return source.slice(start!, end!);
}

function textAfter({ source }: File, { end }: t.Node): string {
  return source.slice(end!, end! + 80);
}

function mentions(text: string, path: Path, next = ""): boolean {
  if (!text.includes(path.at(-1)!)) return false;
  const pattern = path.map((key) => key.replace(/[^\w]/g, "\\$&")).join(String.raw`[\s!?]*[.[]\s*`);
  return new RegExp(String.raw`(?<![\w$]|[^.]\.)${pattern}(?![\w$])${next}`).test(text);
}

/** The references that a test of the value narrows. */
function testedBy(file: File, outer: t.Node): Path[] {
  const node = withoutTypes(outer);
  const partsOf = (...parts: t.Node[]) => parts.flatMap((part) => subjectsOf(file, part));
  switch (node.type) {
    case "UnaryExpression":
      return node.operator === "!" || node.operator === "typeof" ? partsOf(node.argument) : [];
    case "BinaryExpression":
      return /^(?:[!=]=|in)/.test(node.operator) ? partsOf(node.left, node.right) : [];
    case "LogicalExpression":
      // `a ?? b` and `a || b` of two references choose a value.
      if (node.operator === "&&") return partsOf(node.left, node.right);
      return [node.left, node.right].flatMap((part) => (pathOf(file, part) ? [] : testedBy(file, part)));
    case "CallExpression":
      return GUARD.test(textOf(file, node.callee)) ? partsOf(...node.arguments) : [];
    default: {
      const path = pathOf(file, node);
      return path ? [path.slice(0, optionalAt(file, node))] : [];
    }
  }
}

/** What a test narrows through one of its operands. `a.kind` tells of `a` too. */
function subjectsOf(file: File, operand: t.Node): Path[] {
  const node = withoutTypes(operand);
  if (types.isIdentifier(node, { name: "undefined" })) return [];
  const owner = node.type === "MemberExpression" && (pathOf(file, node.object) ?? [textOf(file, node.object)]);
  return owner ? [owner] : testedBy(file, node);
}

/** How many keys of a path stand before its first `?.`, all of which a test of the whole narrows. */
function optionalAt(file: File, node: t.Node): number | undefined {
  const form = file.model.forms.get(node);
  if (form?.kind === "hole") return optionalAt(file, withoutTypes(form.value.node));
  if (node.type !== "MemberExpression" && node.type !== "OptionalMemberExpression") return undefined;
  const owner = file.model.forms.get(node.object);
  const isOptional = node.optional || (owner?.kind === "hole" && file.skippable.has(owner.value.node));
  return optionalAt(file, node.object) ?? (isOptional ? pathOf(file, node.object)!.length : undefined);
}

/** The function around a place, or else the file up to the end of its statement. A block thread's does not count. */
function rangeAround({ model, program: { body } }: File, at: number): Range {
  const statement = body[firstWhere(body, ({ end }) => end! > at)]!;
  let range = { start: 0, end: statement.end! };
  walk(statement, (node, ancestors) => {
    if (node.start! > at || node.end! <= at) return false;
    if (node.start! < at && types.isFunction(node) && !model.forms.has(ancestors.at(-1)!))
      range = { start: node.start!, end: node.end! };
    return true;
  });
  return range;
}

function pathOf(file: File, outer: t.Node, links = 0): Path | undefined {
  if (links > MOST_LINKS) return undefined;
  const node = withoutTypes(outer);
  const form = file.model.forms.get(node);
  if (form) return form.kind === "hole" ? pathOf(file, form.value.node, links + 1) : undefined;
  if (node.type === "ThisExpression" || file.model.references.has(node)) return [textOf(file, node)];
  if (node.type !== "MemberExpression" && node.type !== "OptionalMemberExpression") return undefined;
  const base = pathOf(file, node.object, links + 1);
  return base && [...base, textOf(file, node.property)];
}
