// The lines of a text. Lines, columns and offsets all count from 0.
import { firstWhere } from "./search.js";

/** What ends a line for JavaScript, TypeScript and ESLint. */
export const LINE_END = /\r\n?|[\n\u2028\u2029]/;

/** What ends a line for an editor. */
export const EDITOR_LINE_END = /\r\n?|\n/;

export interface Position {
  line: number;
  character: number;
}

export function countLineEnds(text: string): number {
  return text.split(LINE_END).length - 1;
}

export class Lines {
  readonly #lineEnd: RegExp;
  #starts: number[] | undefined;

  constructor(
    readonly source: string,
    lineEnd = LINE_END,
  ) {
    this.#lineEnd = lineEnd;
  }

  get lineStarts(): number[] {
    if (this.#starts) return this.#starts;
    const starts = [0];
    for (const end = new RegExp(this.#lineEnd, "g"); end.test(this.source);) starts.push(end.lastIndex);
    return (this.#starts = starts);
  }

  lineOf(offset: number): number {
    return firstWhere(this.lineStarts, (start) => start > offset) - 1;
  }

  at(offset: number): Position {
    const line = this.lineOf(offset);
    return { line, character: offset - this.lineStarts[line]! };
  }

  /** A line that the text does not have is at `Infinity`. */
  position(line: number, character: number): number {
    return (this.lineStarts[line] ?? Infinity) + character;
  }

  /** With its line end. */
  text(line: number): string {
    return this.source.slice(this.lineStarts[line], this.lineStarts[line + 1]);
  }

  /** Where the line of `offset` starts. */
  lineStart(offset: number): number {
    return this.lineStarts[this.lineOf(offset)]!;
  }

  /** Where the line of `offset` ends, before its line end. */
  lineEnd(offset: number): number {
    const next = this.lineStarts[this.lineOf(offset) + 1];
    return next === undefined ? this.source.length : next - (this.source.endsWith("\r\n", next) ? 2 : 1);
  }

  /** The white space that the line of `offset` starts with. */
  indentAt(offset: number): string {
    const start = this.lineStart(offset);
    return this.source.slice(start, this.skipBlanks(start));
  }

  /** Whether only blanks come before `offset` on its line. */
  startsLine(offset: number): boolean {
    const before = this.source[this.skipBlanksBack(offset) - 1];
    return before === undefined || before === "\uFEFF" || this.#lineEnd.test(before);
  }

  endsLine(offset: number): boolean {
    return this.#lineEnd.test(this.source[this.skipBlanks(offset)] ?? "\n");
  }

  skipBlanks(offset: number): number {
    while (this.source[offset] === " " || this.source[offset] === "\t") offset++;
    return offset;
  }

  skipBlanksBack(offset: number): number {
    while (this.source[offset - 1] === " " || this.source[offset - 1] === "\t") offset--;
    return offset;
  }
}
