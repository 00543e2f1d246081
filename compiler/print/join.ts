// Joins the pieces into the output's text and its spans.
import type * as t from "@babel/types";
import type { Range } from "../../text/range.js";
import type { Piece } from "./output.js";

/** A stretch of the output, `from` to `to`, and the stretch of the source, `start` to `end`, that it stands for. */
export interface Span extends Range, Pick<Piece, "kind" | "node" | "mapsTo"> {
  from: number;
  to: number;
  /** The name that the source map gives it, if not that of a renamed variable. */
  name?: string;
}

export interface Joined {
  code: string;
  /** In the order of `code`, all of which they cover. */
  spans: Span[];
  /** Where the nodes that were asked for are in `code`. */
  places: Map<t.Node, { from: number; to: number }>;
}

/** Two characters that would make one token, or a comment, where an expression starts and where it ends. */
const FUSES = {
  open: /^(?:[\w$\\\x80-\uffff]{2}|\+\+|--|\/[/*]|<[!</]|[a-z]\.)$/,
  close: /^(?:[\w$./\x80-\uffff][\w$\\\x80-\uffff]|\+\+|--|\/[/*]|!=|->)$/,
};

export function join(pieces: Piece[], watched: Map<t.Node, [Piece, Piece] | undefined>): Joined {
  const spans: Span[] = [];
  // `last` is the last two characters, which may be half of `<!--`.
  let [code, last] = ["", ""];
  let seam: "open" | "close" | undefined;
  for (let index = 0; index < pieces.length; index++) {
    const piece = pieces[index]!;
    const { kind, start, end, text, node, mapsTo, mark } = piece;
    if (mark === "open" || mark === "close") seam = mark;
    piece.from = code.length;
    if (!text) continue;
    // A comment that was put before a mark has not passed it yet.
    const fuses = seam
      ? FUSES[seam].test(last.slice(-1) + text[0]) || (last === "<!" && text[0] === "-")
      : last.endsWith("/") && text[0] === "/" && pieces[index - 1]!.end !== start;
    if (fuses) {
      spans.push({ kind: "new", start, end: start, from: code.length, to: code.length + 1 });
      code += " ";
    }
    seam = undefined;
    last = (last + text.slice(-2)).slice(-2);
    const from = (piece.from = code.length);
    code += text;
    const before = spans.at(-1);
    if (kind === "copy" && before?.kind === "copy" && before.end === start && (before.mapsTo ?? mapsTo) === undefined) {
      before.end = end;
      before.to = code.length;
    } else spans.push({ kind, start, end, from, to: code.length, node: kind === "copy" ? undefined : node, mapsTo });
  }
  const places: Joined["places"] = new Map();
  for (const [node, ends] of watched) if (ends) places.set(node, { from: ends[0].from!, to: ends[1].from! });
  return { code, spans, places };
}
