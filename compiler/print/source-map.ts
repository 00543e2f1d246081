// Writes a source map from the spans. Tools that chain maps can only land on a mapped column, so copied text has one
// at every word and sign of its code. That is most of a file, so the digits go straight into a buffer.
import type * as t from "@babel/types";
import type { Lines } from "../../text/lines.js";
import { firstWhere } from "../../text/search.js";
import type { SourceMap } from "../../text/source-map.js";
import type { Model } from "../view.js";
import type { Span } from "./join.js";

const codesOf = (text: string): Uint8Array => new TextEncoder().encode(text);
const DIGITS = codesOf("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/");
const [COMMA, SEMICOLON, ZERO] = [44, 59, 65];
const [SIGN, WORD, BLANK, BREAK] = [0, 1, 2, 3];
const CLASSES = Uint8Array.from({ length: 128 }, (_, code) => {
  const character = String.fromCharCode(code);
  return /[\w$]/.test(character) ? WORD : /[\n\r]/.test(character) ? BREAK : /\s/.test(character) ? BLANK : SIGN;
});

class Mappings {
  bytes: Uint8Array;
  length = 0;
  /** The fields of the segment before, as each is written as a difference. `column` is the output's. */
  column = 0;
  sourceLine = 0;
  sourceColumn = 0;
  name = 0;

  constructor(size: number) {
    this.bytes = new Uint8Array(size);
  }

  reserve(size: number): void {
    if (this.length + size <= this.bytes.length) return;
    const larger = new Uint8Array(2 * (this.length + size));
    larger.set(this.bytes);
    this.bytes = larger;
  }

  number(value: number): void {
    let rest = value < 0 ? (-value << 1) | 1 : value << 1;
    for (; rest > 31; rest >>>= 5) this.bytes[this.length++] = DIGITS[(rest & 31) | 32]!;
    this.bytes[this.length++] = DIGITS[rest]!;
  }

  segment(column: number, sourceLine: number, sourceColumn: number): void {
    if (this.length > 0 && this.bytes[this.length - 1] !== SEMICOLON) this.bytes[this.length++] = COMMA;
    this.number(column - this.column);
    this.bytes[this.length++] = ZERO;
    this.number(sourceLine - this.sourceLine);
    this.number(sourceColumn - this.sourceColumn);
    this.column = column;
    this.sourceLine = sourceLine;
    this.sourceColumn = sourceColumn;
  }

  line(): void {
    this.bytes[this.length++] = SEMICOLON;
    this.column = 0;
  }
}

/** The source. A comment that is listed is mapped only where each of its lines starts. */
type Source = Lines & { comments?: t.Comment[] };

const decoder = new TextDecoder();

export function sourceMapOf(code: string, spans: Span[], text: Source, model: Model, filename: string): SourceMap {
  const mappings = new Mappings(8 * code.length + 40);
  const names = new Map<string, number>();
  let lineStart = 0;
  for (const span of spans) {
    mappings.reserve(8 * (span.to - span.from) + 40);
    lineStart = mapSpan(mappings, code, span, text, lineStart);
    // A debugger shows a renamed variable under its own name.
    if (!span.name && (span.kind !== "name" || !model.references.has(span.node!))) continue;
    const name = span.name ?? text.source.slice(span.start, span.end);
    const index = names.get(name) ?? names.size;
    names.set(name, index);
    mappings.number(index - mappings.name);
    mappings.name = index;
  }
  const encoded = decoder.decode(mappings.bytes.subarray(0, mappings.length));
  return {
    version: 3,
    sources: [filename],
    sourcesContent: [text.source],
    names: [...names.keys()],
    mappings: encoded,
  };
}

/** `lineStart` is where the output's current line starts. Returns the same for the end of the span. */
function mapSpan(mappings: Mappings, code: string, span: Span, text: Source, lineStart: number): number {
  const { from, to } = span;
  const start = span.mapsTo ?? span.start;
  const isCopy = span.kind === "copy";
  let line = text.lineOf(start);
  const column = start - text.lineStarts[line]!;
  // In copied text, where the source's line would start in the output.
  let origin = from - column;
  let previous = BREAK;
  const { comments = [], lineStarts } = text;
  let next =
    isCopy && start === span.start ? firstWhere(comments, (comment) => comment.start! >= span.start) : comments.length;
  const shift = from - span.start;
  let commentAt = next < comments.length ? comments[next]!.start! + shift : -1;
  for (let at = from; at < to; at++) {
    if (at === commentAt) {
      const end = Math.min(comments[next++]!.end!, span.end);
      commentAt = next < comments.length ? comments[next]!.start! + shift : -1;
      mappings.segment(at - lineStart, line, at - origin);
      while (line + 1 < lineStarts.length && lineStarts[line + 1]! <= end) {
        mappings.line();
        origin = lineStart = lineStarts[++line]! + shift;
        if (lineStart < to) mappings.segment(0, line, 0);
      }
      at = end + shift - 1;
      previous = SIGN;
      continue;
    }
    const character = code.charCodeAt(at);
    const kind = character < 128 ? CLASSES[character]! : character === 0x2028 || character === 0x2029 ? BREAK : WORD;
    if (kind === BREAK) {
      if (character === 13 && code.charCodeAt(at + 1) === 10) continue;
      mappings.line();
      origin = lineStart = at + 1;
      if (isCopy) line++;
    } else if (isCopy) {
      // Coverage tools look up where a token ends as well.
      if (kind === SIGN || (kind !== previous && (kind === WORD || previous !== BREAK)))
        mappings.segment(at - lineStart, line, at - origin);
    } else if (previous === BREAK) {
      if (kind === BLANK) continue;
      mappings.segment(at - lineStart, line, column);
    }
    previous = kind;
  }
  return lineStart;
}
