// The edits that take comments out of a text, and put them above or behind its lines.
import type * as t from "@babel/types";
import { lightTypes as types } from "../../compiler/tree/index.js";
import { inOrder, type TextEdit } from "../../text/edits.js";
import { Lines } from "../../text/lines.js";
import { rangeOf, type Range } from "../../text/range.js";
import { firstWhere } from "../../text/search.js";
import { Style } from "../../text/style.js";

type Comment = Pick<t.Comment, "type" | "value">;

export class CommentMoves {
  readonly lines: Lines;
  readonly #lineEnd: string;
  /** The white space between the children of elements, where a comment needs braces. */
  readonly #gaps: Range[] = [];
  readonly #removed = new Set<t.Comment>();
  readonly #edits: TextEdit[] = [];
  readonly #amongChildren: TextEdit[] = [];

  constructor(
    code: string,
    program: t.Program,
    private readonly comments: t.Comment[],
  ) {
    this.lines = new Lines(code);
    this.#lineEnd = new Style(code).lineEnd;
    types.traverseFast(program, (node) => {
      if (node.type === "JSXText" && /^[ \t]*[\r\n][ \t\r\n]*$/.test(node.value)) this.#gaps.push(rangeOf(node));
    });
    this.#gaps.sort((a, b) => a.start - b.start);
  }

  /** Those `amongChildren` add an empty `{}` to an element, and nothing else. */
  finish(): { edits: TextEdit[]; amongChildren: TextEdit[] } {
    const removals = inOrder([...this.#removed].map((comment) => this.#removal(comment)));
    // Two comments side by side both claim the blank between them.
    for (const [index, edit] of removals.entries()) edit.start = Math.max(edit.start, removals[index - 1]?.end ?? 0);
    return { edits: [...removals, ...this.#edits], amongChildren: this.#amongChildren };
  }

  remove(...comments: t.Comment[]): void {
    for (const comment of comments) this.#removed.add(comment);
  }

  putAbove(line: number, { type, value }: Comment): void {
    const start = this.lines.position(line, 0);
    const inLine = (text: string) => this.lines.indentAt(start) + text + this.#lineEnd;
    if (this.#isInGap(start)) this.#amongChildren.push(insertion(start, inLine(`{${block(value)}}`)));
    else this.#edits.push(insertion(start, inLine(type === "CommentLine" ? `//${value}` : `/*${value}*/`)));
  }

  /** Before a comment that ends the line already. */
  putBehind(line: number, values: string[]): void {
    const end = this.lines.lineEnd(this.lines.position(line, 0));
    if (this.#isInGap(end)) {
      // A blank before the brace would be text.
      this.#amongChildren.push(
        insertion(this.lines.skipBlanksBack(end), values.map((it) => `{${block(it)}}`).join("")),
      );
      return;
    }
    const remark = this.comments[firstWhere(this.comments, (it) => it.end! >= end)];
    const hasRemark = remark?.end === end && remark.type === "CommentLine" && !this.#removed.has(remark);
    const texts = values.map((it, at) =>
      hasRemark || at < values.length - 1 ? ` ${block(it)}` : ` //${it.trimEnd()}`,
    );
    this.#edits.push(insertion(hasRemark ? this.lines.skipBlanksBack(remark.start!) : end, texts.join("")));
  }

  /** Puts a pair of comments around the lines that hold the `places`. */
  putAround(places: number[], opener: string, closer: string): void {
    const [first, last] = [Math.min, Math.max].map((pick) => places.reduce((a, b) => pick(a, b))) as [number, number];
    let line = this.lines.lineOf(first);
    // Another comment, such as `// @ts-expect-error`, must stay directly above its code.
    while (line > 0 && /^\s*(?:\/\/|\{\/\*.*\*\/\}\s*$)/.test(this.lines.text(line - 1))) line--;
    this.putAbove(line, { type: "CommentBlock", value: `${opener.trimEnd()} ` });
    const end = this.lines.lineEnd(last);
    const inLine = (text: string) => insertion(end, this.#lineEnd + this.lines.indentAt(first) + text);
    if (this.#isInGap(end)) this.#amongChildren.push(inLine(`{${block(closer)}}`));
    else this.#edits.push(inLine(block(closer)));
  }

  endsAmongChildren(line: number): boolean {
    return this.#isInGap(this.lines.lineEnd(this.lines.position(line, 0)));
  }

  #isInGap(position: number): boolean {
    const gap = this.#gaps[firstWhere(this.#gaps, ({ end }) => end >= position)];
    return !!gap && gap.start <= position;
  }

  /** With its line, if it has that to itself. */
  #removal({ start, end }: t.Comment): TextEdit {
    const { lines } = this;
    if (lines.startsLine(start!) && lines.endsLine(end!))
      return { start: lines.lineStart(start!), end: lines.position(lines.lineOf(end!) + 1, 0), text: "" };
    return lines.endsLine(end!)
      ? { start: lines.skipBlanksBack(start!), end: end!, text: "" }
      : { start: start!, end: lines.skipBlanks(end!), text: "" };
  }
}

const insertion = (at: number, text: string): TextEdit => ({ start: at, end: at, text });

/** An end of comment inside the text must not end this one. */
const block = (value: string): string => `/*${value.trimEnd().replaceAll("*/", "* /")} */`;
