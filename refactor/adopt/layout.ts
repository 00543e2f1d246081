// Lays the user's own text out as steps.
import type * as t from "@babel/types";
import { lightTypes as types } from "../../compiler/tree/index.js";
import { rangeOf, type Range } from "../../text/range.js";
import type { SourceFile } from "../source-file.js";

export type Call = t.CallExpression | t.NewExpression;

/** A call whose arguments had lines of their own keeps them, if it would be wider than this on one. */
const WIDTH = 100;

/** The thread that replaces `root`. */
export class Layout {
  /** That of the steps. */
  readonly indent: string;
  readonly #outer: string;
  /** Literals with line ends in them, which must not be indented. */
  readonly #verbatim: Range[] = [];

  constructor(
    readonly file: SourceFile,
    root: t.Node,
    start = root.start!,
  ) {
    this.#outer = file.lines.indentAt(start);
    this.indent = this.#outer + file.style.indent;
    types.traverseFast(root, (node) => {
      const isText = node.type === "TemplateElement" || node.type === "StringLiteral";
      if (isText && node.loc!.start.line !== node.loc!.end.line) this.#verbatim.push(rangeOf(node));
    });
  }

  /** A stretch of the text, indented as if the line that holds `anchor` were a step's first. */
  moved(start: number, end: number, anchor = start): string {
    const from = this.file.lines.indentAt(anchor);
    return this.file.text.slice(start, end).replace(/(\r\n?|\n)([ \t]*)(?![ \t\r\n])/g, (all, eol, indent, at) => {
      if (this.#verbatim.some((range) => range.start <= start + at && start + at < range.end)) return all;
      return eol + this.indent + indent.slice(from.length);
    });
  }

  /** An expression as a step. */
  step(node: t.Node): string {
    const text = this.moved(node.start!, node.end!);
    return node.type === "SequenceExpression" ? `(${text})` : text;
  }

  /** `step`, with `text` in place of an argument of `call`. The lines that only that argument needed are joined. */
  stepWith(step: t.Node, call: Call, argument: t.Node, text: string): string {
    const ranges = call.arguments.map((node) => this.file.outerRange(node));
    const hole = ranges[call.arguments.indexOf(argument as Call)]!;
    const anchor = step.start!;
    const head = this.moved(anchor, ranges[0]!.start).trimEnd();
    const list = ranges.map((range) => (range === hole ? text : this.moved(range.start, range.end)));
    const joined = `${head}${list.join(", ")}${this.moved(call.end! - 1, step.end!, anchor)}`;
    const isBroken = /[\r\n]/.test(this.file.text.slice(this.file.outerRange(call.callee).end, ranges[0]!.start));
    const fits = this.indent.length + joined.search(/[\r\n]|$/) < WIDTH;
    const hugs = list.slice(0, -1).every((item) => !/[\r\n]/.test(item));
    if (!isBroken || (fits && hugs) || /[\r\n]/.test(text)) return joined;
    return this.moved(anchor, hole.start) + text + this.moved(hole.end, step.end!, anchor);
  }

  thread(name: string, steps: string[]): string {
    const { lineEnd, lastComma } = this.file.style;
    const lines = steps.map((step) => lineEnd + this.indent + step);
    return `${name}(${lines.join(",")}${lastComma}${lineEnd}${this.#outer})`;
  }

  /** An empty string among the statements is an empty line. */
  block(name: string, statements: string[]): string {
    const { lineEnd } = this.file.style;
    const lines = statements.map((statement) => lineEnd + (statement && this.indent + statement));
    return `${name}(() => {${lines.join("")}${lineEnd}${this.#outer}})`;
  }
}

/** Whether a comment stands between a call's arguments, where joining its lines would lose it. */
export function hasLooseComment(file: SourceFile, call: Call): boolean {
  const inside = (comment: t.Comment) =>
    call.arguments
      .map((node) => (node.type === "SpreadElement" ? node.argument : node))
      .some(({ start, end }) => start! <= comment.start! && comment.end! <= end!);
  return !file.commentsIn(call.callee.end!, call.end!).every(inside);
}
