// The passes edit the tree in place. This notes beforehand where each node that they can reach had its text and its
// children, so that printing can copy whatever is still there. It goes only where a macro is, however large the file.
import type * as t from "@babel/types";
import type { Types } from "../model.js";
import type { Reading } from "../parse/parse.js";
import { isAnnotation } from "../tree/pure-annotations.js";
import { keysOf, slots } from "../tree/syntax.js";
import { CONTINUES, needsTerminator } from "./terminators.js";
import { firstWhere } from "../../text/search.js";
import { type Text } from "./text.js";

export interface Original {
  node: t.Node;
  /** Where it stood in its parent. `index` is `undefined` outside a list. */
  key: string;
  index: number | undefined;
  /** With the `@__PURE__` before it, if any, and without. */
  start: number;
  codeStart: number;
  /** Without a semicolon that only guards the next line, as in `;(a)`. */
  end: number;
  /** In the order of the text. `undefined` if nothing in it can change, so that the passes need not enter. */
  parts: Original[] | undefined;
  inForm: boolean;
  /** The one field, other than its children, that a pass may change. */
  detail: unknown;
}

export type Originals = Map<t.Node, Original>;

/** Whether a node is the source's, and nothing in it can change. */
export function isUntouched(originals: Originals, node: t.Node): boolean {
  return originals.has(node) && !originals.get(node)!.parts;
}

export function detailOf(node: t.Node): unknown {
  switch (node.type) {
    case "Identifier":
    case "JSXIdentifier":
      return node.name;
    case "AssignmentExpression":
      return node.operator;
    case "ObjectProperty":
      return node.shorthand;
    case "MemberExpression":
    case "OptionalMemberExpression":
      return !!node.optional;
    default:
      return undefined;
  }
}

/** Babel leaves some decorators outside the range of the node that has them. */
function startOf(node: t.Node): number {
  const { decorators, left, parameter, declaration } = slots(node);
  const inner = (node.type === "AssignmentPattern" ? left : (parameter ?? declaration)) as t.Node | undefined;
  return Math.min(node.start!, (decorators as t.Node[])?.[0]?.start ?? Infinity, inner ? startOf(inner) : Infinity);
}

/** `changing` are the nodes outside forms that a pass will change. Every node inside a form may be. */
export function noteOriginals(types: Types, { program, model }: Reading, text: Text, changing: t.Node[]): Originals {
  const originals: Originals = new Map();
  const marked = [...model.forms.keys(), ...changing];
  const marks = Uint32Array.from(marked, (node) => node.start!).sort();
  const annotations = new Map<number, t.Comment[]>();
  for (const comment of text.comments.filter(isAnnotation)) {
    const at = text.nextToken(comment.end!);
    annotations.set(at, [...(annotations.get(at) ?? []), comment]);
  }

  function endOf(node: t.Node): number {
    const end = node.end!;
    const guards = text.source[end - 1] === ";" && CONTINUES.test(text.source[end] ?? "") && text.startsLine(end - 1);
    return guards && types.isStatement(node) && needsTerminator(node) ? text.previousToken(end - 1) : end;
  }

  function note(node: t.Node, key: string, index: number | undefined, inForm: boolean): Original {
    const codeStart = startOf(node);
    const before = node === program ? undefined : annotations.get(codeStart);
    // As in Babel, an annotation belongs to the largest expression after it.
    if (before && types.isExpression(node) && annotations.delete(codeStart)) node.leadingComments = before;
    const [start, end] = [before?.[0]!.start ?? codeStart, endOf(node)];
    inForm ||= model.forms.has(node);
    const original: Original = { node, key, index, start, codeStart, end, parts: undefined, inForm, detail: undefined };
    originals.set(node, original);
    // Beside a macro, a closing tag may be renamed, and what is spread may need parentheses.
    const isAffected = key === "closingElement" || node.type === "SpreadElement";
    const opens = inForm || isAffected || marks[firstWhere(marks, (mark) => mark >= start)]! < end;
    if (!opens) return original;

    original.detail = detailOf(node);
    const parts: Original[] = (original.parts = []);
    for (const field of keysOf(types, node)) {
      const child = slots(node)[field];
      if (Array.isArray(child)) {
        for (let at = 0; at < child.length; at++) if (child[at]) parts.push(note(child[at]!, field, at, inForm));
      } else if (child && !isSecondRole(node, field)) parts.push(note(child, field, undefined, inForm));
    }
    if (parts.some((part, at) => at > 0 && part.start <= parts[at - 1]!.start))
      parts.sort((a, b) => a.start - b.start || a.end - b.end);
    return original;
  }

  note(program, "program", undefined, false);
  if (!marked.every((node) => originals.get(node)?.parts)) throw new Error("A macro lies outside its parent's text.");
  return originals;
}

/** One word has two nodes in `{ x }`, of which only the variable can change. */
function isSecondRole(node: t.Node, field: string): boolean {
  if (node.type === "ObjectProperty") return field === "key" && node.shorthand;
  if (node.type === "ImportSpecifier") return field === "imported" && node.imported.start === node.local.start;
  return node.type === "ExportSpecifier" && field === "exported" && node.exported.start === node.local.start;
}
