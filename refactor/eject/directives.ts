// A comment such as `// eslint-disable-line` speaks of a line, and a step does not stay on its line. So it follows its code.
import type * as t from "@babel/types";
import { parse } from "../../compiler/index.js";
import type { Span } from "../../compiler/view.js";
import { applyEdits, type TextEdit } from "../../text/edits.js";
import { mentionsPackage } from "../../text/file-kinds.js";
import { Lines } from "../../text/lines.js";
import { firstWhere } from "../../text/search.js";
import { isSameProgram } from "../same-program.js";
import { SourceFile, type Options } from "../source-file.js";
import { CommentMoves } from "./comment-moves.js";

const ANY = /@ts-|\$Flow|lint-(?:disable|ignore)|biome-ignore|[cv]8 ignore start|node:coverage disable/;
const OF_LINE =
  /^\s*(?:@ts-(?:expect-error|ignore)|\$Flow(?:FixMe|ExpectedError)|(?:es|ox)lint-disable-(?:next-)?line|(?:biome|deno-lint)-ignore\s)/;
const OF_OWN_LINE = /^\s*\w+-disable-line/;
const OF_LINTER = /^\s*\w+lint-disable/;

/** A pair such as `eslint-disable` and `eslint-enable`. The group is what both start with. */
const OPENS = /^\s*((?:es|ox)lint-|biome-ignore-|[cv]8 ignore |node:coverage )(?:disable|start)(?:\s|$)/;
const CLOSES = /^\s*((?:es|ox)lint-|biome-ignore-|[cv]8 ignore |node:coverage )(?:enable|end|stop)(?:\s|$)/;

/** A piece of the user's own text, with its place in the source and in the new code. */
interface Word {
  was: number;
  now: number;
  length: number;
}

interface Remark {
  /** In the new code. */
  comment: t.Comment;
  was: number;
}

/** The edits to `code`, the expansion of `input`, that put each such comment beside its code again. */
export function followDirectives(
  { input, code, spans }: { input: string; code: string; spans: Span[] },
  options: Options,
): TextEdit[] {
  if (!ANY.test(input)) return [];
  const tree = parse(code, options.filename);
  const comments = tree.comments ?? [];
  const copies = spans.filter(({ kind }) => kind === "copy");
  const remarks = comments.flatMap((comment) => {
    const span = copies[firstWhere(copies, ({ to }) => to > comment.start!)];
    return span && span.from <= comment.start! ? { comment, was: span.start + comment.start! - span.from } : [];
  });
  remarks.sort((a, b) => a.was - b.was);
  const words = wordsOf(code, copies, comments);
  const moves = new CommentMoves(code, tree.program, comments);
  followPairs(remarks, words, moves);
  followLines(remarks, words, new Lines(input), moves);

  const { edits, amongChildren } = moves.finish();
  if (edits.length === 0) return edits;
  // A line may start or end inside a template, where no comment can stand.
  const [old, fresh] = [code, applyEdits(code, edits)].map((text) => SourceFile.ifSound(text, options));
  const isSame = old && fresh && isSameProgram(old.program, fresh.program, old.model, new Set());
  return isSame ? [...edits, ...amongChildren] : [];
}

/** In the order of the source. */
function wordsOf(code: string, copies: Span[], comments: t.Comment[]): Word[] {
  const words: Word[] = [];
  for (const { start, from, to } of copies) {
    for (const { index, 0: text } of code.slice(from, to).matchAll(/[^\s()[\]{},;]+/g)) {
      const comment = comments[firstWhere(comments, ({ end }) => end! > from + index)];
      if (!comment || comment.start! > from + index)
        words.push({ was: start + index, now: from + index, length: text.length });
    }
  }
  return words.sort((a, b) => a.was - b.was);
}

function wordsBetween(words: Word[], start: number, end: number): Word[] {
  return words.slice(...[start, end].map((at) => firstWhere(words, ({ was }) => was >= at)));
}

/** Steps run from the top and calls from the inside, so a nest would close the pair before it opens it. */
function followPairs(remarks: Remark[], words: Word[], moves: CommentMoves): void {
  const open = new Map<string | undefined, Remark>();
  for (const remark of remarks) {
    const { value } = remark.comment;
    if (OPENS.test(value)) open.set(OPENS.exec(value)![1], remark);
    const tool = CLOSES.exec(value)?.[1];
    const opener = open.get(tool);
    if (!opener) continue;
    open.delete(tool);
    const [first, last] = [opener.comment, remark.comment];
    const covered = wordsBetween(words, opener.was, remark.was).map(({ now }) => now);
    if (covered.every((now) => first.start! < now && now < last.start!)) continue;
    moves.remove(first, last);
    moves.putAround(covered, first.value, last.value);
  }
}

function followLines(remarks: Remark[], words: Word[], before: Lines, moves: CommentMoves): void {
  const after = moves.lines;
  // The end of a new pair would also end what an older one has turned off.
  const mayPair = !remarks.some(({ comment }) => OPENS.test(comment.value) && OF_LINTER.test(comment.value));
  const byLine = new Map<number, t.Comment[]>();
  const wrong = new Set<number>();
  for (const { comment, was } of remarks.filter((it) => OF_LINE.test(it.comment.value))) {
    const line = coveredLine(before, before.lineOf(was), comment);
    const from = (first: number) => wordsBetween(words, before.position(first, 0), before.position(line + 1, 0));
    const whole = from(OF_OWN_LINE.test(comment.value) ? openingOf(before, line) : line);
    const covered = whole.some((it) => it.now - it.was !== comment.start! - was) ? whole : from(line);
    const sizes = new Map<number, number>();
    for (const { now, length } of covered) sizes.set(after.lineOf(now), (sizes.get(after.lineOf(now)) ?? 0) + length);
    if (sizes.size === 0) {
      // It was about the import, which is gone.
      if (mentionsPackage(before.text(line)) && OF_LINTER.test(comment.value)) moves.remove(comment);
      continue;
    }
    // One line has become several, and any of them may be the one that is meant.
    if (sizes.size > 1 && mayPair && OF_LINTER.test(comment.value)) {
      const opener = comment.value.replace(/-(?:next-)?line/, "");
      moves.remove(comment);
      moves.putAround(
        covered.map(({ now }) => now),
        opener,
        opener.replace("-disable", "-enable").replace(/\s--[^]*/, ""),
      );
      continue;
    }
    const [home] = [...sizes].sort((a, b) => b[1] - a[1])[0]!;
    byLine.set(home, [...(byLine.get(home) ?? []), comment]);
    if (coveredLine(after, after.lineOf(comment.start!), comment) !== home) wrong.add(home);
  }
  for (const line of wrong) place(byLine.get(line)!, line, moves);
}

/** TypeScript and Biome look past other comments for the next line of code. ESLint does not. */
function coveredLine(lines: Lines, line: number, { value }: t.Comment): number {
  if (OF_OWN_LINE.test(value)) return line;
  while (!OF_LINTER.test(value) && /^\s*\/\//.test(lines.text(line + 1))) line++;
  return line + 1;
}

/** A step such as `<A>{below}</A>` has been broken into lines, and the comment behind it is now behind the last. */
function openingOf(lines: Lines, line: number): number {
  if (!/^\s*(?:<\/|[)\]])/.test(lines.text(line))) return line;
  const depth = (at: number) => lines.indentAt(lines.position(at, 0)).length;
  let first = Math.max(0, line - 1);
  while (first > 0 && depth(first) > depth(line)) first--;
  return first;
}

function place(directives: t.Comment[], line: number, moves: CommentMoves): void {
  moves.remove(...directives);
  const ofLinter = directives.filter(({ value }) => OF_LINTER.test(value));
  for (const comment of directives.filter((it) => !ofLinter.includes(it))) moves.putAbove(line, comment);
  // Only one of ESLint's can stand directly above a line, so the others move to its end.
  // Among JSX children, a formatter would move a comment off the end of the line.
  const last = ofLinter.find(({ value }) => !OF_OWN_LINE.test(value) || moves.endsAmongChildren(line));
  if (last) moves.putAbove(line, { type: last.type, value: last.value.replace("-disable-line", "-disable-next-line") });
  moves.putBehind(
    line,
    ofLinter.filter((it) => it !== last).map(({ value }) => value.replace("-next-line", "-line")),
  );
}
