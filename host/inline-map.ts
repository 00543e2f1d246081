// The source map in a script's last comment.
import type { SourceMap } from "../text/source-map.js";

const COMMENT = /(\n?\/\/# sourceMappingURL=data:[^,\s]*;base64,)([\w+/=-]*)(\s*)$/;

const toBase64 = (json: string): string => Buffer.from(json).toString("base64");
const fromBase64 = (data: string): string => Buffer.from(data, "base64").toString();

export function withMapComment(code: string, json: string): string {
  return `${code}\n//# sourceMappingURL=data:application/json;base64,${toBase64(json)}`;
}

export function changeInlineMap(code: string, change: (json: string) => string): string {
  return code.replace(COMMENT, (_, start, data, end) => start + toBase64(change(fromBase64(data))) + end);
}

/** A tool gives its map as data, as JSON or in a comment. */
export function splitMap({ code, map }: { code: string; map?: object | string | null }): {
  code: string;
  map: SourceMap | undefined;
} {
  const given = map || fromBase64(COMMENT.exec(code)?.[2] ?? "") || undefined;
  return { code: code.replace(COMMENT, ""), map: typeof given === "string" ? JSON.parse(given) : given };
}
