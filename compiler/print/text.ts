// Questions about the source's text: its lines, and what stands between its tokens.
import type * as t from "@babel/types";
import { firstWhere } from "../../text/search.js";

export const LINE_END = /[\n\r\u2028\u2029]/;

export function countLineEnds(text: string): number {
  return text.match(/\r\n?|[\n\u2028\u2029]/g)?.length ?? 0;
}

export class Text {
  #lineStarts: number[] | undefined;

  constructor(
    readonly source: string,
    readonly comments: t.Comment[],
  ) {}

  get lineStarts(): number[] {
    if (this.#lineStarts) return this.#lineStarts;
    const starts = [0];
    for (const end = /\r\n?|[\n\u2028\u2029]/g; end.test(this.source);) starts.push(end.lastIndex);
    return (this.#lineStarts = starts);
  }

  /** Counts from 0. */
  lineOf(position: number): number {
    return firstWhere(this.lineStarts, (start) => start > position) - 1;
  }

  /** The white space that the line of `position` starts with. */
  indentAt(position: number): string {
    const start = this.lineStarts[this.lineOf(position)]!;
    return this.source.slice(start, this.skipBlanks(start));
  }

  startsLine(position: number): boolean {
    const before = this.source[this.skipBlanksBack(position) - 1];
    return before === undefined || before === "\uFEFF" || LINE_END.test(before);
  }

  endsLine(position: number): boolean {
    return LINE_END.test(this.source[this.skipBlanks(position)] ?? "\n");
  }

  skipBlanks(position: number): number {
    while (this.source[position] === " " || this.source[position] === "\t") position++;
    return position;
  }

  skipBlanksBack(position: number): number {
    while (this.source[position - 1] === " " || this.source[position - 1] === "\t") position--;
    return position;
  }

  /** Where the next token starts, past white space and comments. */
  nextToken(position: number): number {
    for (let index = firstWhere(this.comments, ({ start }) => start! >= position); ; index++) {
      while (/\s/.test(this.source[position] ?? "")) position++;
      if (this.comments[index]?.start !== position) return position;
      position = this.comments[index]!.end!;
    }
  }

  /** Where the token before ends. */
  previousToken(position: number): number {
    for (let index = firstWhere(this.comments, ({ end }) => end! > position) - 1; ; index--) {
      const comment = this.comments[index];
      while (position > (comment?.end ?? 0) && /\s/.test(this.source[position - 1]!)) position--;
      if (comment?.end !== position) return position;
      position = comment.start!;
    }
  }
}
