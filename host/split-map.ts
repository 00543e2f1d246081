// Takes the source map off another tool's output.
import type { SourceMap } from "../text/source-map.js";

const COMMENT = /\n?\/\/# sourceMappingURL=data:[^,\s]*;base64,(\S*)\s*$/;

/** A tool gives its map as data, as JSON or in a comment. */
export function splitMap({ code, map }: { code: string; map?: object | string | null }): {
  code: string;
  map: SourceMap | undefined;
} {
  const inline = COMMENT.exec(code)?.[1];
  const given = map || (inline && Buffer.from(inline, "base64").toString()) || undefined;
  return { code: code.replace(COMMENT, ""), map: typeof given === "string" ? JSON.parse(given) : given };
}
