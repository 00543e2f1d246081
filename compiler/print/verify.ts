// Parses the output again, to see that it is the expanded tree and that every comment is still a comment.
import type * as t from "@babel/types";
import { keysOf, slots, withoutParens, type Slots } from "../tree/syntax.js";
import { mayReadAsTypes, noteAngle, takesBlockAsBody, type Doubts } from "./other-parsers.js";
import { isUntouched } from "./originals.js";
import type { Piece } from "./output.js";
import type { Printer } from "./printer.js";

/** What tells two nodes of one type apart, besides their children. */
const DETAILS = new Set(
  "name value operator kind computed optional prefix async generator delegate await static".split(" "),
);

interface Comparison {
  p: Printer;
  code: string;
  /** The statements and bodies that are blanked in `code`. */
  blanked: Set<t.Node>;
  misread: Set<t.Node>;
}

/** The statements that would be read as other code. A parser stops at an error, so there may be more. */
export function findMisread(p: Printer, program: t.Program, pieces: Piece[], output: string): t.Node[] {
  const code = withoutUnchanged(p, output);
  const c: Comparison = { p, code, blanked: new Set(p.unchanged.map(({ node }) => node)), misread: new Set() };
  try {
    const file = p.reparse(code);
    const ends = new Map(file.comments!.map(({ start, end }) => [start, end]));
    const found = (from?: number): unknown => ends.has(from) && code.slice(from, ends.get(from)).trimEnd();
    const lost = pieces.find(({ isComment, from, text }) => isComment && found(from) !== text.trimEnd());
    if (lost) return [statementAt(p, lost.from!) ?? program];
    compareStatement(c, program, file.program);
    return [...c.misread];
  } catch (error) {
    // Code that is too deep to check gets the safe form.
    if (error instanceof RangeError) return p.isAllSafe ? [] : [program];
    if (!(error instanceof SyntaxError && "pos" in error)) throw error;
    return [statementAt(p, error.pos as number) ?? program];
  }
}

/** Blanks what need not be parsed again. Every position stays. */
function withoutUnchanged({ unchanged }: Printer, output: string): string {
  let code = "";
  let [from, to] = [0, 0];
  for (const { piece, start, end } of unchanged) {
    const at = piece.from! + start - piece.start;
    if (at > to) [code, from] = [code + blank(to - from) + output.slice(to, at), at];
    to = at + end - start;
  }
  return code + blank(to - from) + output.slice(to);
}

/** An empty statement. The parser passes over a comment faster than over spaces. */
function blank(length: number): string {
  return length > 40 ? `${";/*".padEnd(length - 2)}*/` : ";".padEnd(length).slice(0, length);
}

function statementAt({ statements }: Printer, position: number): t.Node | undefined {
  // Each is listed before those around it.
  for (const [node, [first, last]] of statements) if (first.from! <= position && position <= last.from!) return node;
  return undefined;
}

function compareStatement(c: Comparison, meant: t.Node, read: t.Node): void {
  const { p } = c;
  // `if (a) { if (b) c; } else d;` has braces that the tree does without.
  if (read.type === "BlockStatement" && meant.type !== read.type && read.body.length === 1) read = read.body[0]!;
  const doubts: Doubts = { found: false, firstOpening: Infinity, lastClosing: -1 };
  const isSame = matches(c, meant, read, doubts);
  const isDoubtful = (doubts.found || doubts.firstOpening < doubts.lastClosing) && !isUntouched(p.originals, meant);
  if (!isSame || (isDoubtful && !p.isAllSafe && !p.safe.has(meant))) c.misread.add(meant);
}

/** Compares up to the statements inside, which answer for themselves. */
function matches(c: Comparison, meant: t.Node, read: t.Node, doubts: Doubts): boolean {
  const { p, code } = c;
  if (p.shielded.has(meant)) read = (withoutParens(read) as t.SequenceExpression).expressions?.[1] ?? read;
  meant = withoutParens(meant);
  read = withoutParens(read);
  if (meant.type !== read.type) return false;
  if (c.blanked.has(meant)) return true;
  for (const key of Object.keys(read))
    if (DETAILS.has(key) && detailOf(meant, key) !== detailOf(read, key)) return false;
  if (p.hasTypes && read.type === "BinaryExpression") noteAngle(doubts, code, read);
  doubts.found ||= p.hasTypes && !isUntouched(p.originals, meant) && mayReadAsTypes(code, read);

  const keys = keysOf(p.types, meant);
  for (let at = 0; at < keys.length; at++) {
    const slot = slots(meant)[keys[at]!];
    const otherSlot = slots(read)[keys[at]!];
    if (!slot && !otherSlot) continue;
    const isList = Array.isArray(slot);
    const ours = listOf(slot);
    const theirs = listOf(otherSlot);
    let next = 0;
    for (let index = 0; index < ours.length; index++) {
      const child = ours[index];
      if (isList && child && (child.type === "EmptyStatement" || c.blanked.has(child))) continue;
      while (isList && theirs[next]?.type === "EmptyStatement") next++;
      const before = next > 0 && theirs[next - 1];
      const other = theirs[next++];
      if (child && p.statements.has(child)) {
        if (other) compareStatement(c, child, other);
        else c.misread.add(child);
        // The rest of the list may be out of step.
        if (c.misread.has(child) && other?.end !== p.statements.get(child)![1].from) return true;
        if (before && p.hasTypes && takesBlockAsBody(code, before, other!)) c.misread.add(child);
      } else if (child && other ? !matches(c, child, other, doubts) : child !== other) return false;
    }
    for (; next < theirs.length; next++) if (theirs[next]?.type !== "EmptyStatement") return false;
  }
  return true;
}

function listOf(child: Slots[string]): (t.Node | null)[] {
  return Array.isArray(child) ? child : child ? [child] : [];
}

function detailOf(node: t.Node, key: string): unknown {
  const value = (node as unknown as Record<string, unknown>)[key];
  if (node.type === "TemplateElement" && key === "value") return node.value.raw;
  // Its lines may have been indented anew.
  if (node.type === "JSXText" && key === "value") return node.value.replace(/([\n\r])[ \t]+/g, "$1");
  return typeof value === "object" ? false : (value ?? false);
}
