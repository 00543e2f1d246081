// Questions about the lines of a text, whatever their ends.

const isLineEnd = (character: string | undefined) => character === "\n" || character === "\r";

export function lineStart(source: string, at: number): number {
  while (at > 0 && !isLineEnd(source[at - 1])) at--;
  return at;
}

export function lineEnd(source: string, at: number): number {
  while (at < source.length && !isLineEnd(source[at])) at++;
  return at;
}

export function indentAt(source: string, at: number): string {
  const start = lineStart(source, at);
  let end = start;
  while (source[end] === " " || source[end] === "\t") end++;
  return source.slice(start, end);
}

export function startsLine(source: string, at: number): boolean {
  return source.slice(lineStart(source, at), at).trim() === "";
}

export function countLines(text: string): number {
  return text.split(/\r\n?|\n/).length;
}
