// The way between the positions of a text and those of the text after some edits.
import { inOrder, type TextEdit } from "../text/edits.js";
import type { Range } from "../text/range.js";
import { firstWhere } from "../text/search.js";

export class Shifts<Edit extends TextEdit = TextEdit> {
  /** Each edit's text is at `from` to `to` afterwards. */
  readonly #placed: { edit: Edit; from: number; to: number }[];

  constructor(edits: readonly Edit[]) {
    let shift = 0;
    this.#placed = (inOrder(edits) as Edit[]).map((edit) => {
      const from = edit.start + shift;
      shift += edit.text.length - (edit.end - edit.start);
      return { edit, from, to: edit.end + shift };
    });
  }

  /** The edit that wrote the character at a new position, and how far into its text that is. */
  writerOf(position: number): { edit: Edit; offset: number } | undefined {
    const next = this.#placed[firstWhere(this.#placed, ({ to }) => to > position)];
    return next && next.from <= position ? { edit: next.edit, offset: position - next.from } : undefined;
  }

  /** Where the character at a new position was. What an edit wrote counts as at the edit's start. */
  back(position: number): number {
    const last = this.#placed[firstWhere(this.#placed, ({ from }) => from > position) - 1];
    if (!last) return position;
    return position < last.to ? last.edit.start : last.edit.end + position - last.to;
  }

  rangeBack({ start, end }: Range): Range {
    return { start: this.back(start), end: this.back(end - 1) + 1 };
  }

  /** Where a character that no edit removes has gone. */
  forth(position: number): number {
    const last = this.#placed[firstWhere(this.#placed, ({ edit }) => edit.end > position) - 1];
    return last ? last.to + position - last.edit.end : position;
  }

  rangeForth({ start, end }: Range): Range {
    return { start: this.forth(start), end: this.forth(end - 1) + 1 };
  }
}
