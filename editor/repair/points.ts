// Guesses where the typing stopped, from where the parser gave up.
import { endsOf, unclosedTags } from "./tags.js";

const LINES_BACK = 4;
const TAGS_BACK = 3;

/** Code up to a comment that ends the line. */
const CODE = /^(?:"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|\/\*.*?\*\/(?=\s*[^\s/])|(?!\/[/*]).)*/;

/** Where the code of the lines before `position` ends, the nearest first. Its own line counts up to there. */
function lineEndsBefore(text: string, position: number): number[] {
  const ends: number[] = [];
  for (let end = position; end > 0 && ends.length <= LINES_BACK;) {
    const start = text.lastIndexOf("\n", end - 1) + 1;
    const code = CODE.exec(text.slice(start, end))![0].trimEnd();
    if (code) ends.push(start + code.length);
    end = start - 1;
  }
  return ends;
}

/** The likeliest first. */
export function pointsNear(text: string, position: number, hasJsx: boolean): number[] {
  const before = lineEndsBefore(text, position);
  const rest = text.slice(position);
  const lineEnd = position + /^.*/.exec(rest)![0].trimEnd().length;
  const afterToken = position + /^(?:[\w$]+|.?)/.exec(rest)![0].length;
  // A dot at the end of a line takes the first word of the next for its property.
  const dots = before.filter((end) => text[end - 1] === ".");
  const tags = hasJsx ? unclosedTags(text).filter(({ end }) => end <= lineEnd) : [];
  const tagEnds = tags.slice(-TAGS_BACK).flatMap((tag) => endsOf(text, tag));
  const points = [...dots, ...before.slice(0, 1), ...tagEnds, lineEnd, afterToken, ...before];
  return [...new Set(points.map((point) => pastBlanks(text, point)))];
}

/** After a comma or a bracket, the cursor waits at the end of any blanks, and must stay inside what is closed. */
function pastBlanks(text: string, point: number): number {
  const blanks = /[,(]/.test(text[point - 1] ?? "") ? /^\s*[ \t](?=[\r\n]|$)/.exec(text.slice(point)) : null;
  return point + (blanks?.[0].length ?? 0);
}
