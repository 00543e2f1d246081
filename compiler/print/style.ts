// The habits of a file, which new code follows.
import type * as t from "@babel/types";
import { needsTerminator } from "./terminators.js";

export interface Style {
  newline: string;
  indent: string;
  semicolons: boolean;
  quote: string;
}

/** Enough statements to tell a habit from a slip. */
const SAMPLE = 50;

export function styleOf(source: string, program: t.Program): Style {
  // A `;` that starts a line belongs to the style without them.
  const ends = program.body.slice(0, SAMPLE).filter(needsTerminator);
  const closed = ends.filter(({ end }) => /^\S;$/.test(source.slice(end! - 2, end!)));
  return {
    newline: /\r\n?|\n/.exec(source)?.[0] ?? "\n",
    indent: /^(\t| +(?=[^\s*]))/m.exec(source)?.[1] ?? "  ",
    semicolons: closed.length * 2 >= ends.length,
    quote: /(["'])above-below\1/.exec(source)?.[1] ?? '"',
  };
}
