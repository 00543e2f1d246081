// A comment such as `// eslint-disable-line` speaks of a line, and a step does not stay on its line. So it follows its code.
import type * as t from "@babel/types";
import { parse } from "../../compiler/index.js";
import type { Span } from "../../compiler/view.js";
import { applyEdits, type TextEdit } from "../../text/edits.js";
import { Lines } from "../../text/lines.js";
import { firstWhere } from "../../text/search.js";
import { Style } from "../../text/style.js";
import { isSameProgram } from "../same-program.js";
import { SourceFile, type Options } from "../source-file.js";

const DIRECTIVE = /^\s*(?:@ts-(?:expect-error|ignore)|(?:es|ox)lint-disable-(?:next-)?line|biome-ignore\s)/;
const OF_OWN_LINE = /^\s*\w+-disable-line/;
const OF_LINTER = /^\s*\w+lint-disable/;

interface Directive {
  /** In the new code. */
  comment: t.Comment;
  isRight: boolean;
}

/** The edits to `code`, the expansion of `input`, that put each such comment beside its code again. */
export function followDirectives(
  { input, code, spans }: { input: string; code: string; spans: Span[] },
  options: Options,
): TextEdit[] {
  if (!/@ts-|lint-disable-|biome-ignore/.test(input)) return [];
  const comments = parse(code, options.filename).comments ?? [];
  const [before, after] = [new Lines(input), new Lines(code)];
  const copies = spans.filter(({ kind }) => kind === "copy");
  const homes = homesOfLines(copies, before, after, comments);

  const byLine = new Map<number, Directive[]>();
  for (const comment of comments.filter(({ value }) => DIRECTIVE.test(value))) {
    const span = copies[firstWhere(copies, ({ to }) => to > comment.start!)];
    if (!span || span.from > comment.start!) continue;
    const was = before.lineOf(span.start + comment.start! - span.from);
    const home = homes.get(coveredLine(before, was, comment));
    if (home === undefined) continue;
    const isRight = coveredLine(after, after.lineOf(comment.start!), comment) === home;
    byLine.set(home, [...(byLine.get(home) ?? []), { comment, isRight }]);
  }
  const wrong = [...byLine].filter(([, directives]) => directives.some(({ isRight }) => !isRight));
  const { lineEnd } = new Style(code);
  const edits = wrong.flatMap(([line, directives]) =>
    place(
      after,
      line,
      directives.map((it) => it.comment),
      comments,
      lineEnd,
    ),
  );
  if (edits.length === 0) return edits;
  // A line may start or end inside a template or among JSX children, where no comment can stand.
  const [old, fresh] = [code, applyEdits(code, edits)].map((text) => SourceFile.ifSound(text, options));
  return old && fresh && isSameProgram(old.program, fresh.program, old.model, new Set()) ? edits : [];
}

/** TypeScript and Biome look past other comments for the next line of code. ESLint does not. */
function coveredLine(lines: Lines, line: number, { value }: t.Comment): number {
  if (OF_OWN_LINE.test(value)) return line;
  while (!OF_LINTER.test(value) && /^\s*\/\//.test(lines.text(line + 1))) line++;
  return line + 1;
}

/** For each line of the source, the new line that has most of its code. */
function homesOfLines(copies: Span[], before: Lines, after: Lines, comments: t.Comment[]): Map<number, number> {
  const counts = new Map<number, Map<number, number>>();
  for (const { start, from, to } of copies) {
    for (const { index, 0: word } of after.source.slice(from, to).matchAll(/\S+/g)) {
      const comment = comments[firstWhere(comments, ({ end }) => end! > from + index)];
      if (comment && comment.start! <= from + index) continue;
      const [was, now] = [before.lineOf(start + index), after.lineOf(from + index)];
      const ofLine = counts.get(was) ?? new Map<number, number>();
      counts.set(was, ofLine.set(now, (ofLine.get(now) ?? 0) + word.length));
    }
  }
  return new Map([...counts].map(([was, ofLine]) => [was, [...ofLine].sort((a, b) => b[1] - a[1])[0]![0]]));
}

function place(
  lines: Lines,
  line: number,
  directives: t.Comment[],
  comments: t.Comment[],
  lineEnd: string,
): TextEdit[] {
  const start = lines.position(line, 0);
  const end = lines.lineEnd(start);
  const ofLinter = directives.filter(({ value }) => OF_LINTER.test(value));
  // Only one of ESLint's can stand directly above a line, so the others move to its end.
  const last = ofLinter.find(({ value }) => !OF_OWN_LINE.test(value));
  const above = [...directives.filter((it) => !ofLinter.includes(it)), ...(last ? [last] : [])];
  const behind = ofLinter.filter((it) => it !== last).map(({ value }) => value.replace("-next-line", "-line"));
  const remark = comments[firstWhere(comments, (it) => it.end! >= end)];
  const hasRemark = remark?.end === end && remark.type === "CommentLine" && !directives.includes(remark);
  const at = hasRemark ? lines.skipBlanksBack(remark.start!) : end;
  const trailing = behind.map((value, index) =>
    hasRemark || index < behind.length - 1 ? ` /*${value.trimEnd()} */` : ` //${value.trimEnd()}`,
  );
  const leading = above.map(
    ({ start: from, end: to }) => lines.indentAt(start) + lines.source.slice(from!, to!) + lineEnd,
  );
  return [
    ...directives.map((comment) => removal(lines, comment)),
    { start, end: start, text: leading.join("") },
    { start: at, end: at, text: trailing.join("") },
  ];
}

/** With its line, if it has that to itself. */
function removal(lines: Lines, { start, end }: t.Comment): TextEdit {
  const isAlone = lines.startsLine(start!) && lines.endsLine(end!);
  if (isAlone) return { start: lines.lineStart(start!), end: lines.position(lines.lineOf(end!) + 1, 0), text: "" };
  return lines.startsLine(start!)
    ? { start: start!, end: lines.skipBlanks(end!), text: "" }
    : { start: lines.skipBlanksBack(start!), end: end!, text: "" };
}
