// `@ts-ignore` and `@ts-expect-error` apply to the next line, and steps do not stay on their lines. So TypeScript must
// not see them where they are; `index.ts` applies them to the user's lines.
import type * as t from "@babel/types";
import type { Directive } from "../file.js";

const LINE_COMMENT = /^\/\/\/?\s*@ts-(expect-error|ignore)/;
const LAST_LINE_OF_BLOCK = /^(?:[/*]+\s*)?@ts-(expect-error|ignore)/;

export function findDirectives(source: string, comments: t.Comment[]): Directive[] {
  return comments.flatMap(({ type, value, start: first, end }) => {
    if (!value.includes("@ts-")) return [];
    const lastLine = source
      .slice(first!, end!)
      .split(/[\r\n]/)
      .at(-1)!;
    const match = (type === "CommentLine" ? LINE_COMMENT : LAST_LINE_OF_BLOCK).exec(lastLine.trimStart());
    return match ? [{ start: end! - lastLine.length, end: end!, expectsError: match[1] === "expect-error" }] : [];
  });
}

/** `@ts-ignore` becomes `_ts-ignore`, so every position stays. */
export function disableDirectives(source: string, directives: Directive[]): string {
  let text = "";
  for (const { start } of directives) {
    const at = source.indexOf("@ts-", start);
    text += `${source.slice(text.length, at)}_`;
  }
  return text + source.slice(text.length);
}
