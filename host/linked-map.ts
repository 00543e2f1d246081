// The source map that a generated file names in its last comment.
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import type { SourceMap } from "../text/source-map.js";

const COMMENT = /(?:\/\/|\/\*)[#@] sourceMappingURL=([^\s*]+)(?: *\*\/)?(?:\s*\n\/\/.*)*\s*$/;

/** Its `sources` are made whole URLs. As in Node, a map that is missing or broken counts as none. */
export function linkedMap(source: string, file: string): SourceMap | undefined {
  const link = COMMENT.exec(source)?.[1];
  if (!link) return undefined;
  try {
    const [, header, data = ""] = /^(data:[^,]*),(.*)/.exec(link) ?? [];
    const url = new URL(header ? "" : link, pathToFileURL(file));
    const inline = header?.endsWith(";base64") ? Buffer.from(data, "base64").toString() : decodeURIComponent(data);
    const {
      sourceRoot,
      sources,
      sourcesContent,
      names = [],
      mappings,
    } = JSON.parse(inline || readFileSync(url, "utf8"));
    if (typeof mappings !== "string") return undefined;
    const root = sourceRoot ? sourceRoot.replace(/\/?$/, "/") : "";
    const urls = sources.map((name: string) => new URL(root + name, url).href);
    return { version: 3, sources: urls, ...(sourcesContent && { sourcesContent }), names, mappings };
  } catch {
    return undefined;
  }
}
