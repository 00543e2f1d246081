import type { Position, Range as LspRange } from "vscode-languageserver-protocol";
import { EDITOR_LINE_END, Lines } from "../../text/lines.js";
import type { Range } from "../../text/range.js";

/** Converts between offsets and the protocol's positions, both in UTF-16 units. */
export class ProtocolLines extends Lines {
  constructor(text: string) {
    super(text, EDITOR_LINE_END);
  }

  /** A position past the end of its line stands for that end. */
  offset({ line, character }: Position): number {
    const start = this.lineStarts[line] ?? this.source.length;
    return Math.min(start + character, this.lineEnd(start));
  }

  offsets({ start, end }: LspRange): Range {
    return { start: this.offset(start), end: this.offset(end) };
  }

  range({ start, end }: Range): LspRange {
    return { start: this.at(start), end: this.at(end) };
  }
}
