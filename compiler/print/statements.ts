// Prints statements: what stands between them, and the semicolons that keep them apart.
import type * as t from "@babel/types";
import { withBraces } from "../debugging/braces.js";
import { printChild, printNode } from "./nodes.js";
import type { Original } from "./originals.js";
import type { Piece } from "./output.js";
import { rangeOf, type Printer } from "./printer.js";
import { CONTINUES, needsTerminator, takesElse } from "./terminators.js";
import { firstWhere } from "../../text/search.js";

/** A comment that has a coverage tool skip the next statement, all of whose parts must then have it. */
const COVERAGE_HINT = /\b(?:istanbul|[cv]8|node:coverage) ignore next(?! \d)/;

/** Goes before each statement, and gives what `leave` needs. One function around the statement would cost stack. */
function enter(p: Printer, node: t.Node): Piece {
  const { start } = rangeOf(p, node);
  const first = p.out.add({ kind: "new", start, end: start, text: "", isSafe: p.out.isSafe });
  p.out.isSafe = p.isAllSafe || p.safe.has(node);
  return first;
}

/** Notes where the statement is, for the check. In the safe form it always gets its semicolon. */
function leave(p: Printer, node: t.Node, first: Piece, terminates: boolean): void {
  const { end } = rangeOf(p, node);
  if (terminates || p.out.isSafe) terminate(p, node);
  p.out.isSafe = first.isSafe!;
  p.statements.set(node, [first, p.out.write("", { start: end, end })]);
}

/** Prints one statement of a list. `open` says that the one before lacks its semicolon, and the result that this does. */
function printStatement(p: Printer, node: t.Node, moved: boolean, open: boolean): boolean {
  const { out } = p;
  const { start } = rangeOf(p, node);
  out.mark("before", start, out.inStep && !moved);
  const guard = out.write("", { start, end: start });
  const first = out.pieces.length;
  const entry = enter(p, node);
  printNode(p, node, moved);
  leave(p, node, entry, moved && !!p.style.semicolon);
  const continues = open && CONTINUES.test(out.pieces.slice(first).find(({ text }) => text)!.text);
  if (continues || (open && (p.isAllSafe || p.safe.has(node)))) guard.text = ";";
  return openAfter(p, node);
}

function openAfter(p: Printer, node: t.Node): boolean {
  return p.out.last !== ";" && needsTerminator(node);
}

function terminate(p: Printer, node: t.Node): false {
  const { end } = rangeOf(p, node);
  if (openAfter(p, node)) p.out.write(";", { start: end, end }, node);
  return false;
}

/** Whether the source leaves it to a line break or a brace to end this statement. */
function wasOpen({ text: { source } }: Printer, { node, end }: Original): boolean {
  return source[end - 1] !== ";" && needsTerminator(node);
}

/** Prints a statement where only one may stand. */
export function printSingle(p: Printer, node: t.Statement, parent: t.Node, key: string, was?: Original): void {
  const beforeElse = parent.type === "IfStatement" && key === "consequent" && !!parent.alternate;
  if (beforeElse && takesElse(node)) printBlock(p, [node]);
  else {
    const moved = was?.node !== node;
    if (moved) p.out.mark("open", rangeOf(p, node).start);
    const entry = enter(p, node);
    printNode(p, node, moved);
    leave(p, node, entry, moved && (was ? !wasOpen(p, was) : beforeElse));
  }
  if (was && was.node !== node) p.out.mark("after", was.end);
}

/** Prints statements that have no text between them. `indent` is `undefined` to keep them on one line. */
function printRun(p: Printer, nodes: t.Node[], indent: string | undefined, open: boolean, was?: Original): boolean {
  const { out, style } = p;
  const hint = was && nodes.length > 1 && commentsBefore(p, was.start).find(({ value }) => COVERAGE_HINT.test(value));
  for (let index = 0; index < nodes.length; index++) {
    const node = nodes[index]!;
    const range = rangeOf(p, node);
    const previous = nodes[index - 1];
    if (previous) {
      if (indent === undefined) open = terminate(p, previous);
      out.mark("after", rangeOf(p, previous).end);
      const isApart = range !== p.at && range.start >= rangeOf(p, previous).end && followsBlankLine(p, range.start);
      out.write(indent === undefined ? " " : style.lineEnd.repeat(isApart ? 2 : 1) + indent, range);
      if (hint) out.write(`/*${hint.value.replace(/\*\/|\s+/g, " ")}*/ `, range);
    }
    open = printStatement(p, node, node !== was?.node, open);
  }
  return open;
}

function commentsBefore({ text }: Printer, position: number): t.Comment[] {
  const indexAt = (at: number): number => firstWhere(text.comments, ({ start }) => start! >= at);
  return text.comments.slice(indexAt(text.previousToken(position)), indexAt(position));
}

function followsBlankLine({ text }: Printer, position: number): boolean {
  return /\n[ \t]*\r?\n/.test(text.source.slice(text.previousToken(position), position));
}

/** Prints a block that the source has no text for. */
export function printBlock(p: Printer, nodes: t.Node[]): void {
  const { out, style, keepLines, at } = p;
  const { indent } = out;
  if (nodes.length === 0) return void out.write("{}", at);
  out.write(keepLines ? "{ " : `{${style.lineEnd}${indent}${style.indent}`, at);
  printRun(p, nodes, keepLines ? undefined : indent + style.indent, false);
  out.mark("after", rangeOf(p, nodes.at(-1)!).end);
  out.write(keepLines ? " }" : `${style.lineEnd}${indent}}`, { start: Math.max(at.start, at.end - 1), end: at.end });
}

/** Prints a node of the source that holds a list of statements, each old one replaced by what it became. */
export function printList(p: Printer, original: Original, statements: t.Statement[]): void {
  const { out, text } = p;
  const { node } = original;
  const ends = p.groups.get(statements);
  statements = withBraces(statements);
  let position = node.type === "Program" ? 0 : original.start;
  let open = false;
  // Whether the statement before is still the source's own, which the next one is known to be safe after.
  let follows = true;
  for (let at = 0; at < original.parts!.length; at++) {
    const part = original.parts![at]!;
    if (part.key !== "body" && part.key !== "consequent") {
      out.gap(position, part.start);
      printChild(p, node.type === "SwitchCase" ? node.test! : part.node, node, part.key, part);
      open = part.key === "directives" && openAfter(p, part.node);
      position = part.end;
      // In `case (a): b => c` the colon would start a return type.
      if (part.key === "test" && out.isSafe && p.hasTypes) {
        out.gap(position, (position = text.nextToken(position) + 1));
        out.write(";", { start: position, end: position });
      }
      continue;
    }
    const index = part.index!;
    const group = ends ? statements.slice(ends[index - 1] ?? 0, ends[index]) : [statements[index]!];
    const isSame = group.length === 1 && group[0] === part.node && !part.parts;
    const next = original.parts![at + 1];
    // One that lacks its semicolon could run on into a statement that has changed.
    if (isSame && follows && !(next?.parts && wasOpen(p, part))) {
      // Nothing can come to stand between two that are unchanged.
      const isInRun = p.unchanged.at(-1)?.node === original.parts![at - 1]?.node && out.shift.from === out.shift.to;
      const start = at > 0 && isInRun ? position : part.start;
      out.gap(position, start);
      out.copy(start, (position = part.end));
      p.unchanged.push({ node: part.node, piece: out.pieces.at(-1)!, start, end: part.end });
      open = openAfter(p, part.node);
      continue;
    }
    // A semicolon that guards the line is written again if the line still needs one.
    const isGuarded = position < part.start && text.source[part.start - 1] === ";";
    const start = isGuarded ? part.start - 1 : part.start;
    follows = isSame;
    if (group.length === 0) {
      position = removeStatement(p, position, start, part.end);
      continue;
    }
    open = printGroup(p, group, part, position, start, open || isGuarded);
    if (!wasOpen(p, part)) open = terminate(p, group.at(-1)!);
    out.mark("after", (position = part.end));
  }
  out.gap(position, node.type === "Program" ? text.source.length : original.end);
}

/** Prints the text from `position` to `start`, and then the statements that `was` became. */
function printGroup(
  p: Printer,
  group: t.Node[],
  was: Original,
  position: number,
  start: number,
  open: boolean,
): boolean {
  const { out, text } = p;
  // What is hoisted goes above the comments that tools read as being about the statement itself.
  const isAbout = ({ type, value }: t.Comment): boolean =>
    (type === "CommentBlock" && value[0] === "*" && position > 0) || /ignore (?:if|else)|@ts-|-next-line/.test(value);
  const comments = group.length > 1 && group.at(-1) === was.node ? commentsBefore(p, start) : [];
  const own = comments.find((it) => it.start! >= position && isAbout(it) && text.startsLine(it.start!))?.start ?? start;
  const isCovered = comments.some(({ value }) => COVERAGE_HINT.test(value));
  out.gap(position, isCovered ? start : own);
  const indent = !p.keepLines && text.startsLine(own) ? out.indent : undefined;
  if (own === start || isCovered) return printRun(p, group, indent, open, was);

  open = printRun(p, group.slice(0, -1), indent, open);
  if (indent === undefined) open = terminate(p, group.at(-2)!);
  out.mark("after", rangeOf(p, group.at(-2)!).end);
  out.write(indent === undefined ? " " : p.style.lineEnd + indent, was);
  out.gap(own, start);
  return printStatement(p, was.node, false, open);
}

/** Prints the text up to a statement that is gone, and returns where to go on. Its line goes with it. */
function removeStatement(p: Printer, position: number, start: number, end: number): number {
  const { out, text } = p;
  const isAlone = text.startsLine(start) && text.endsLine(end);
  const from = isAlone ? Math.max(position, text.skipBlanksBack(start)) : start;
  out.gap(position, from);
  out.mark("after", end);
  if (p.keepLines || !isAlone) return text.startsLine(start) && !isAlone ? text.skipBlanks(end) : end;
  // One blank line is enough, and none at the top.
  const before = text.source.slice(text.previousToken(start), start);
  const isSpaced = out.last === "" || out.last === "\uFEFF" || /\n[ \t]*\r?\n[ \t]*$/.test(before);
  const rest = isSpaced ? /(?:[ \t]*(?:\r\n?|\n))*/y : /[ \t]*(?:\r\n?|\n)?/y;
  rest.lastIndex = end;
  rest.test(text.source);
  return rest.lastIndex;
}
