// Prints a node in its place. One that the parser made is its own text again, around whatever its children now are.
import type * as t from "@babel/types";
import { isAnnotation } from "../tree/pure-annotations.js";
import { slots } from "../tree/syntax.js";
import { printShortened } from "./imports.js";
import { printNew, printWord } from "./new-code.js";
import { detailOf, type Original } from "./originals.js";
import { needsParentheses, needsShield, protectStart, wrapsForSafety } from "./parentheses.js";
import { rangeOf, type Printer } from "./printer.js";
import { printBlock, printList, printSingle } from "./statements.js";

/** Prints `node` as `parent[key]`. `was` is what the source has there, if the parent is the source's too. */
export function printChild(p: Printer, node: t.Node, parent: t.Node, key: string, was?: Original): void {
  const { out } = p;
  const isHead = key === "init" ? parent.type === "ForStatement" : key === "left" && /^For/.test(parent.type);
  if (!isHead && p.types.isStatement(node)) return printSingle(p, node, parent, key, was);
  const moved = was?.node !== node;
  if (isHead) p.forHead = node;
  if (!p.types.isExpression(node) || key === "children") return printNode(p, node, moved);

  if (moved || was.parts?.length) protectStart(p, node, parent, key);
  const pads = moved && !!was && padsAfter(p, was, parent);
  const wraps =
    p.wrapped.has(node) ||
    needsParentheses(p, node, parent, key, moved) ||
    (out.isSafe && wrapsForSafety(p, node, parent, key, moved)) ||
    (pads && !/[)\]},;:]/.test(p.text.source[p.text.nextToken(was.end)] ?? ";"));
  const range = moved || wraps ? rangeOf(p, node) : was;
  if (out.isSafe && needsShield(p, node, parent, key)) p.shielded.add(node);
  if (p.shielded.has(node)) out.write("(void 0, ", range, node);
  if (wraps) out.write("(", range, node);
  if (moved) out.mark("open", range.start);
  printNode(p, node, moved);
  if (pads) out.mark("after", was.end);
  if (wraps) out.write(")", range, node);
  else if (moved) out.mark("close", range.end);
  if (p.shielded.has(node)) out.write(")", range, node);
  if (moved && was && p.chained.has(was.node)) {
    out.mark("after", range.end);
    out.write(p.style.lineEnd + out.shift.to, was);
    out.mark("before", was.start);
  }
}

/** Whether code follows a form on its last line, and must be taken down to it. */
function padsAfter(p: Printer, was: Original, parent: t.Node): boolean {
  if (!p.keepLines || p.originals.get(parent)!.inForm || p.text.lineOf(was.start) === p.text.lineOf(was.end))
    return false;
  const closers = /[;,)\] \t]*/y;
  closers.lastIndex = was.end;
  closers.test(p.text.source);
  return !p.text.endsLine(closers.lastIndex);
}

export function printNode(p: Printer, node: t.Node, moved: boolean): void {
  const { out, at } = p;
  const { shift, inStep } = out;
  const original = p.originals.get(node);
  p.at = rangeOf(p, node);
  if (moved && node.leadingComments) {
    for (const { value } of node.leadingComments.filter(isAnnotation)) {
      out.write(`/*${value.replace(/\*\/|[\n\r\u2028\u2029]/g, " ")}*/ `, p.at, node);
    }
  }
  const before = p.watched.has(node) && out.write("", p.at);
  if (!original) printNew(p, node);
  else {
    const start = moved && node.leadingComments ? original.codeStart : original.start;
    const to = p.chained.has(node) ? out.indent + p.style.indent : out.indent;
    if (moved && !p.keepLines) out.shift = { from: p.text.indentAt(start), to };
    out.inStep = original.inForm;
    if (!original.parts) copyWhole(p, original, start);
    // Blocks skip `printOriginal`, whose frames would fill the stack in a thread of 200 wrappers.
    else if (node.type === "BlockStatement" && !p.reordered.has(node)) printList(p, original, node.body);
    else printOriginal(p, original, start);
  }
  if (before) p.watched.set(node, [before, out.write("", p.at)]);
  out.shift = shift;
  out.inStep = inStep;
  p.at = at;
}

/** Copies a node in which nothing has changed. If it is a function, the check can skip what is between its braces. */
function copyWhole({ out, types, unchanged }: Printer, { node, end }: Original, start: number): void {
  out.copy(start, end);
  const fn = (node as t.ExportNamedDeclaration).declaration ?? node;
  if (!types.isFunction(fn) || fn.body.type !== "BlockStatement") return;
  unchanged.push({ node: fn.body, piece: out.pieces.at(-1)!, start: fn.body.start! + 1, end: fn.body.end! - 1 });
}

function printOriginal(p: Printer, original: Original, start: number): void {
  const { out, text } = p;
  const { node, end } = original;
  const parts = original.parts!;
  const changed = original.detail !== detailOf(node);
  switch (node.type) {
    case "Identifier":
    case "JSXIdentifier":
      if (changed) {
        // A declared name's range takes in its type.
        const nameEnd = parts.length > 0 ? original.codeStart + (original.detail as string).length : end;
        printWord(p, node, node.name, { start: original.codeStart, end: nameEnd });
        return printParts(p, original, nameEnd, parts);
      }
      if (parts.length > 0 || node.start === original.codeStart) break;
      out.copy(start, end);
      out.pieces.at(-1)!.mapsTo = node.start!;
      return;
    case "DirectiveLiteral":
    case "StringLiteral":
    case "StringLiteralTypeAnnotation":
    case "TemplateElement":
      return out.copy(start, end);
    case "JSXText":
      return out.copyLines(start, end);
    case "ObjectProperty":
    case "AssignmentExpression":
      if (changed) return printNew(p, node);
      break;
    case "ExportSpecifier":
    case "ImportSpecifier":
      if (parts.length > 1 || (parts[0]!.detail ?? node.local.name) === node.local.name) break;
      if (node.type === "ImportSpecifier") {
        out.gap(start, parts[0]!.end);
        out.write(" as ", original, node);
        return printChild(p, node.local, node, "local", parts[0]);
      }
      printParts(p, original, start, parts);
      return void out.write(` as ${parts[0]!.detail}`, original, node);
    case "OptionalMemberExpression": {
      if (!changed) break;
      const link = text.nextToken(parts[0]!.end);
      printParts(p, original, start, [parts[0]!], link);
      out.write(node.computed ? "?." : "?", { start: link, end: link }, node);
      return printParts(p, original, link, parts.slice(1));
    }
    case "VariableDeclarator":
      if (!node.init || parts.length > 1) break;
      return printNew(p, node);
    case "ImportDeclaration":
    case "ObjectPattern":
    case "VariableDeclaration":
      if (printShortened(p, original, start)) return;
      break;
    case "BlockStatement":
      return printBlock(p, [...node.directives, ...node.body]);
    case "Program":
    case "StaticBlock":
    case "TSModuleBlock":
      return printList(p, original, node.body);
    case "SwitchCase":
      return printList(p, original, node.consequent);
  }
  printParts(p, original, start, parts);
}

/** Copies the text from `start` to `end`, with what now stands in the place of each of `parts`. */
export function printParts(p: Printer, original: Original, start: number, parts: Original[], end = original.end): void {
  const { node } = original;
  for (let at = 0; at < parts.length; at++) {
    const part = parts[at]!;
    const slot = slots(node)[part.key];
    const child = (part.index === undefined ? slot : (slot as t.Node[])[part.index]) as t.Node | null | undefined;
    // `=>` and a new block belong on one line.
    const joins =
      !p.keepLines && child !== part.node && child?.type === "BlockStatement" && p.text.startsLine(part.start);
    const blank = joins ? p.text.previousToken(part.start) : part.start;
    if (joins && !p.text.source.slice(blank, part.start).trim()) {
      p.out.gap(start, blank);
      p.out.write(" ", part);
    } else p.out.gap(start, part.start);
    if (child) printChild(p, child, node, part.key, part);
    start = part.end;
  }
  p.out.gap(start, end);
}
