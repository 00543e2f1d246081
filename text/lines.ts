import { firstWhere } from "./search.js";

/** The lines of a text, as TypeScript counts them. Lines and columns count from 0. */
export class Lines {
  readonly #text: string;
  readonly #starts = [0];

  constructor(text: string) {
    this.#text = text;
    for (const match of text.matchAll(/\r\n?|[\n\u2028\u2029]/g)) this.#starts.push(match.index + match[0].length);
  }

  at(position: number): { line: number; character: number } {
    const line = firstWhere(this.#starts, (start) => start > position) - 1;
    return { line, character: position - this.#starts[line]! };
  }

  position(line: number, character: number): number {
    return (this.#starts[line] ?? Infinity) + character;
  }

  text(line: number): string {
    return this.#text.slice(this.#starts[line], this.#starts[line + 1]);
  }
}
