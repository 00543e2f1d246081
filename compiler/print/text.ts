// The source's lines, and what stands between its tokens.
import type * as t from "@babel/types";
import { Lines } from "../../text/lines.js";
import { firstWhere } from "../../text/search.js";

export class Text extends Lines {
  constructor(
    source: string,
    readonly comments: t.Comment[],
  ) {
    super(source);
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
