// Adds line breaks so that the code after a form is on the line that it was written on.
import { countLineEnds } from "../../text/lines.js";
import type { Piece } from "./output.js";
import type { Printer } from "./printer.js";

/**
 * A mark is a cut if all the text before it comes from earlier in the source, and all after it from later. New code
 * has no line breaks, so a cut is never too low, and is taken down to its line exactly. The other marks go down as far
 * as the next cut leaves room for.
 */
export function padLines({ text, style }: Printer, pieces: Piece[]): void {
  const stops: { piece: Piece; index: number; lacking: number; isInOrder: boolean }[] = [];
  let [line, reached] = [0, 0];
  pieces.forEach((piece, index) => {
    const { kind, mark, start, end } = piece;
    if (mark === "before" || mark === "after" || mark === "blank") {
      if (!piece.inStep) stops.push({ piece, index, lacking: text.lineOf(start) - line, isInOrder: reached <= start });
    } else if (kind === "copy") {
      line += text.lineOf(end) - text.lineOf(start);
      reached = Math.max(reached, end);
    } else if (piece.text) line += countLineEnds(piece.text);
  });

  let room = text.lineStarts.length - 1 - line;
  let [earliest, index] = [Infinity, pieces.length - 1];
  for (const stop of stops.toReversed()) {
    for (; index > stop.index; index--)
      if (pieces[index]!.kind === "copy") earliest = Math.min(earliest, pieces[index]!.start);
    if (stop.isInOrder && earliest >= stop.piece.start) room = stop.lacking;
    else stop.lacking = Math.min(stop.lacking, room);
  }

  let added = 0;
  for (const { piece, index, lacking } of stops) {
    if (lacking <= added) continue;
    piece.text = style.lineEnd.repeat(lacking - added) + (piece.mark === "before" ? text.indentAt(piece.start) : "");
    added = lacking;
    const before = pieces[index - 1];
    if (before?.kind === "new") before.text = before.text.replace(/ $/, "");
  }
}
