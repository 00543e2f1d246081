// The output as a list of pieces, each of which knows the source that it stands for.
import type * as t from "@babel/types";
import { LINE_END } from "../../text/lines.js";
import type { Range } from "../../text/range.js";
import type { Style } from "../../text/style.js";
import type { Text } from "./text.js";

/**
 * An empty piece where later steps may add text.
 * - `before`, `after`: a statement or a line starts or ends, so any comment or line break can stand here.
 * - `blank`: only more line breaks can.
 * - `open`, `close`: an expression has come to stand here. A comment within one line can go at `open`.
 */
export type Mark = "before" | "after" | "blank" | "open" | "close";

export interface Piece extends Range {
  /** `copy` is the source's own text, `name` another spelling of a name or a hole, and `new` anything else. */
  kind: "copy" | "name" | "new";
  text: string;
  /** For a name or new text: the node that it is part of. */
  node?: t.Node;
  /** Where the source map leads, if not to `start`. */
  mapsTo?: number;
  mark?: Mark;
  /** At a mark: the indentation of its line. */
  indent?: string;
  /** At a mark: whether it is inside the user's text of a step, which takes no padding. */
  inStep?: boolean;
  /** At a mark or a statement's start: whether the statement around it is in the safe form. */
  isSafe?: boolean;
  /** Whether it is a comment that has been given a new place. */
  isComment?: boolean;
  /** Where it starts in the output, once that is joined. */
  from?: number;
}

export class Output {
  readonly pieces: Piece[] = [];
  /** The indentation of the line being written. */
  indent = "";
  /** The last character written. */
  last = "";
  /** How the lines of moved code change their indentation. */
  shift = { from: "", to: "" };
  inStep = false;
  /** Whether the statement being written is in the safe form. */
  isSafe = false;
  #atLineStart = true;

  constructor(
    readonly text: Text,
    readonly style: Style,
  ) {}

  add(piece: Piece): Piece {
    this.pieces.push(piece);
    const { text } = piece;
    if (!text) return piece;
    this.last = text[text.length - 1]!;
    let at = Math.max(text.lastIndexOf("\n"), this.style.lineEnd === "\r" ? text.lastIndexOf("\r") : -1) + 1;
    if (at > 0) this.indent = "";
    else if (!this.#atLineStart) return piece;
    for (; text[at] === " " || text[at] === "\t"; at++) this.indent += text[at];
    this.#atLineStart = at === text.length;
    return piece;
  }

  write(text: string, { start, end }: Range, node?: t.Node): Piece {
    return this.add({ kind: "new", start, end, text, node });
  }

  copy(start: number, end: number): void {
    if (end > start) this.add({ kind: "copy", start, end, text: this.text.source.slice(start, end) });
  }

  mark(mark: Mark, position: number, inStep = this.inStep): void {
    const { indent, isSafe } = this;
    this.pieces.push({ kind: "new", start: position, end: position, text: "", mark, indent, inStep, isSafe });
  }

  /** Copies text in which the white space at the start of a line means nothing. */
  copyLines(start: number, end: number): void {
    const { from, to } = this.shift;
    if (from === to) return this.copy(start, end);
    const base = start;
    for (const { index } of this.text.source.slice(start, end).matchAll(/(?<=[\n\r])(?![\n\r])/g)) {
      const line = base + index;
      if (line + from.length > end || !this.text.source.startsWith(from, line)) continue;
      this.copy(start, line);
      this.write(to, { start: line, end: line });
      start = line + from.length;
    }
    this.copy(start, end);
  }

  /** Copies what stands between a node's children: punctuation, keywords, white space and comments. */
  gap(start: number, end: number): void {
    if (end <= start) return;
    const text = this.text.source.slice(start, end);
    const lineEnd = text.search(LINE_END);
    if (lineEnd < 0) return this.copy(start, end);
    const inComment = /\/|<!--|-->|#!/.test(text.slice(0, lineEnd));
    this.copy(start, start + lineEnd);
    this.mark(inComment ? "blank" : "after", start + lineEnd);
    this.copyLines(start + lineEnd, end);
    if (this.text.startsLine(end) && !this.text.endsLine(end)) this.mark("before", end);
  }
}
