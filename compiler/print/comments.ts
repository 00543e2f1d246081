// A comment inside copied text stays where it is. This finds a place for the others, which stood between steps.
import type * as t from "@babel/types";
import { LINE_END } from "../../text/lines.js";
import { firstWhere } from "../../text/search.js";
import { isAnnotation } from "../tree/pure-annotations.js";
import type { Mark, Piece } from "./output.js";
import type { Printer } from "./printer.js";

const COVERAGE_HINT = /\b(?:istanbul|[cv]8|node:coverage) ignore\b/;
const CAST = /^\*[^]*@(?:type|satisfies)\b/;
const SIGNATURE = /^\*[^]*@(?:template\b|(?:param|returns?|this)\s*\{)/;
const FUNCTION_START = /async\b|function\b|\(|[\w$]+\s*=>/y;
const DECLARATION_START = /(?:async\s+)?function\b/y;

/** Returns the pieces with every comment of the source among them. An annotation goes if its call does. */
export function placeComments(p: Printer): Piece[] {
  const { pieces } = p.out;
  const { comments } = p.text;
  const isCopied = new Uint8Array(comments.length);
  for (const { kind, start, end } of comments.length > 0 ? pieces : []) {
    if (kind !== "copy" || end - start < 2) continue;
    let index = firstWhere(comments, (comment) => comment.start! >= start);
    for (; comments[index] && comments[index]!.start! < end; index++) isCopied[index] = 1;
  }
  const lost = comments.filter((comment, index) => !isCopied[index] && !isAnnotation(comment));
  if (lost.length === 0) return pieces;

  const homeOf = homeFinder(p);
  const guests = new Map<Piece, t.Comment[]>();
  for (const comment of lost) {
    const home = homeOf(comment);
    if (home && !guests.get(home)?.push(comment)) guests.set(home, [comment]);
  }
  return pieces.flatMap((piece, index) => {
    if (!guests.has(piece)) return piece;
    const written = writeComments(p, guests, index);
    // Padding goes after the comments, which have used some of its lines.
    return [...written, piece];
  });
}

function homeFinder({ out: { pieces }, text, keepLines }: Printer): (comment: t.Comment) => Piece | undefined {
  const marks = new Map<string, Piece>();
  const innermost = new Map<number, Piece>();
  const order = new Map<Piece, number>();
  pieces.forEach((piece, index) => {
    order.set(piece, index);
    if (piece.mark === "open") innermost.set(piece.start, piece);
    if (piece.mark && !marks.has(piece.mark + piece.start)) marks.set(piece.mark + piece.start, piece);
  });
  const words = pieces.filter(({ kind, text }) => kind !== "new" && /\S/.test(text)).sort((a, b) => a.start - b.start);
  // For each word, the last place in the output of any that starts no later.
  const reach: number[] = [];
  for (const word of words) reach.push(Math.max(order.get(word)!, reach.at(-1) ?? 0));
  const withMark = (...wanted: Mark[]): Piece[] => pieces.filter(({ mark }) => mark && wanted.includes(mark));
  const [starts, breaks] = [withMark("before"), withMark("before", "after").filter(({ inStep }) => !inStep)];

  return (comment) => {
    const next = text.nextToken(comment.end!);
    // JSDoc gives types only just before its parenthesis or function.
    const isCast = comment.type === "CommentBlock" && text.source[next] === "(" && CAST.test(comment.value);
    if ((isCast || isSignature(text, comment)) && innermost.has(next)) return innermost.get(next);
    const ahead = marks.get(`before${next}`);
    if (ahead && isSignature(text, comment)) return ahead;
    let previous = text.previousToken(comment.start!);
    const trails =
      text.lineOf(previous) === text.lineOf(comment.start!) && text.lineOf(next) > text.lineOf(comment.end!);
    if (text.source[previous - 1] === ",") previous = text.previousToken(previous - 1);
    const isHint = COVERAGE_HINT.test(comment.value);
    const isInline = comment.type === "CommentBlock" && !LINE_END.test(comment.value);
    const inline = isInline || isHint ? marks.get(`open${next}`) : undefined;
    const exact =
      trails && !isHint
        ? marks.get(`after${previous}`)
        : text.endsLine(comment.end!) || isHint
          ? (ahead ?? inline)
          : (inline ?? ahead);
    // Anywhere else a hint would hide other code from coverage.
    if (exact || isHint) return exact;

    const following = firstWhere(words, ({ start }) => start > comment.start!);
    const below = breaks[firstWhere(breaks, (it) => order.get(it)! > (reach[following - 1] ?? -1))];
    if (keepLines) return below;
    const word = words[trails && /[^({]/.test(text.source[previous - 1] ?? "") ? following - 1 : following];
    const isNear = word && !/^[;)}\s]/.test(word.text);
    const at = order.get(isNear ? word : words[following - 1]!) ?? -1;
    return starts[firstWhere(starts, (it) => order.get(it)! > at) - 1] ?? below;
  };
}

function isSignature(text: Printer["text"], { type, value, end }: t.Comment): boolean {
  FUNCTION_START.lastIndex = text.nextToken(end!);
  return type === "CommentBlock" && SIGNATURE.test(value) && FUNCTION_START.test(text.source);
}

/** Whether `comment` gives the types of a function that has dissolved. It must not give them to another. */
function isOrphan(text: Printer["text"], comment: t.Comment, home: Piece): boolean {
  if (home.mark === "open" || !isSignature(text, comment)) return false;
  DECLARATION_START.lastIndex = home.start;
  return home.start !== text.nextToken(comment.end!) || !DECLARATION_START.test(text.source);
}

function writeComments(p: Printer, guests: Map<Piece, t.Comment[]>, index: number): Piece[] {
  const { pieces } = p.out;
  const home = pieces[index]!;
  const comments = guests.get(home)!;
  const lineBreak = p.style.lineEnd + home.indent;
  const written: Piece[] = [];
  const write = (text: string, isComment = false): unknown =>
    written.push({ kind: "new", start: home.start, end: home.start, text, isComment });
  let before = index - 1;
  while (pieces[before]?.text.trim() === "") before--;
  // After `return` or `yield`, a line break would end the statement.
  const mayBreak = /[(,=[]\s*$/.test(pieces[before]?.text.slice(-80) ?? "");
  do index++;
  while (pieces[index]?.text === "" && !guests.has(pieces[index]!));
  const endsLine = /^[ \t]*[\n\r]/.test(pieces[index]?.text ?? "\n");
  for (const comment of comments) {
    const { type, value } = comment;
    const [start, end] = [comment.start!, comment.end!];
    const own = p.text.source.slice(start, end);
    const isLine = type === "CommentLine";
    if (home.mark === "after" && !written.at(-1)?.text.startsWith(p.style.lineEnd)) write(" ");
    const staysOnLine = home.isSafe || (home.mark === "open" && (isLine || (!mayBreak && LINE_END.test(value))));
    if (isOrphan(p.text, comment, home))
      write(`/*${(staysOnLine ? onOneLine(value) : value).replace(/^\*+/, "")}*/`, true);
    else if (staysOnLine) write(`/*${onOneLine(value)}*/`, true);
    // `<!--` and `-->` are comments only in some places.
    else if (own[0] !== "/") write(`//${value}`, true);
    else written.push({ kind: "copy", start, end, text: own, isComment: true });

    if (home.mark === "open") write(" ");
    else if (home.mark === "after" && comment === comments.at(-1) && endsLine) break;
    else if ((isLine && !staysOnLine) || (!p.keepLines && p.text.endsLine(end))) write(lineBreak);
    else if (home.mark === "before") write(" ");
  }
  return written;
}

function onOneLine(comment: string): string {
  return comment.replace(/([\n\r])[ \t]*\*(?=\s)/g, "$1").replace(/\*\/|\s+/g, " ");
}
