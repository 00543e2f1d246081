import type { Position, Range as LspRange } from "vscode-languageserver-protocol";
import type { Range } from "../../text/range.js";

/** Converts between offsets and the protocol's positions, both in UTF-16 units. It knows three line ends, no more. */
export class Lines {
  readonly #starts = [0];

  constructor(readonly text: string) {
    for (const match of text.matchAll(/\r\n?|\n/g)) this.#starts.push(match.index + match[0].length);
  }

  /** A position past the end of its line stands for that end. */
  offset({ line, character }: Position): number {
    const [start = this.text.length, next] = [this.#starts[line], this.#starts[line + 1]];
    const end = next === undefined ? this.text.length : next - (this.text.startsWith("\r\n", next - 2) ? 2 : 1);
    return Math.min(start + character, Math.max(start, end));
  }

  position(offset: number): Position {
    let line = 0;
    for (let step = 1 << 24; step > 0; step >>= 1) if ((this.#starts[line + step] ?? Infinity) <= offset) line += step;
    return { line, character: offset - this.#starts[line]! };
  }

  offsets({ start, end }: LspRange): Range {
    return { start: this.offset(start), end: this.offset(end) };
  }

  range({ start, end }: Range): LspRange {
    return { start: this.position(start), end: this.position(end) };
  }
}
