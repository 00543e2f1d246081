// What a tool gets to see in place of a file with macros.
import { basename, extname } from "node:path";
import type * as Components from "../components/index.js";
import { Cache, digest } from "../host/cache.js";
import { shownPath } from "../host/source-error.js";
import { decodeExactly, encodingOf } from "../host/source-file.js";
import { splitMap } from "../host/split-map.js";
import { withMapComment } from "../loader/expand.js";
import { COMPONENT_NAME, isSourceFile, USES_PACKAGE } from "../text/file-kinds.js";
import type { SourceMap } from "../text/source-map.js";

export interface Expansion {
  text: string;
  /** Ready to print. */
  warnings: string[];
}

/** How the map of an expansion starts. Its length is a multiple of 3, so it always has the same Base64. */
const MAP_START = '{"x_expansion":1 ,';
const MARK = withMapComment("", MAP_START).trimStart();

const cache = new Cache("exec");

/** A script with a shebang often has no extension. */
export function mayBeSource(file: string): boolean {
  return isSourceFile(file) || COMPONENT_NAME.test(file) || !extname(file);
}

/** Gives `undefined` for a file with nothing to expand, and throws for a fault in the source. */
export function expansionOf(file: string, bytes: Buffer): Expansion | undefined {
  const isPlain = encodingOf(bytes) === "UTF-8" && !bytes.includes("above-below");
  if (isPlain || (!extname(file) && !/^#!.*\b(?:node|tsx)\b/.test(bytes.toString("utf8", 0, 200)))) return undefined;
  if (!USES_PACKAGE.test(bytes.toString("latin1").replaceAll("\0", ""))) return undefined;
  const source = decodeExactly(bytes, file);
  const { value, keep } = cache.find<Expansion | false>(file, [source, shownPath(file)]);
  return (value ?? keep(expand(file, source) ?? false)) || undefined;
}

function expand(file: string, source: string): Expansion | undefined {
  const { expandFile, formatReport } = module.require("../components/index.js") as typeof Components;
  const filename = shownPath(file);
  const result = expandFile(source, filename, filename);
  if (!result || result.code === source) return undefined;
  const warnings = result.warnings.map((warning) => `${filename}: warning: ${formatReport(warning, filename)}`);
  if (COMPONENT_NAME.test(file)) return { text: result.code, warnings };
  const map = { ...result.map, sources: [basename(file)], x_code: digest(result.code.trimEnd()) };
  // The blank lines keep the map out of the lines that a tool quotes around an error.
  return { text: `${withMapComment(`${result.code}\n\n\n`, MAP_START + JSON.stringify(map).slice(1))}\n`, warnings };
}

/** Whether the text came from an expansion. A formatter keeps the mark, since it is a comment. */
export function isMarked(text: string | Buffer): boolean {
  return text.includes(MARK);
}

/** From an expansion's text to its source, whose text the map holds. It has none once a tool has changed it. */
export function mapOf(text: string): SourceMap | undefined {
  const start = text.lastIndexOf(MARK);
  const map: (SourceMap & { x_code?: string }) | undefined =
    start < 0 ? undefined : splitMap({ code: text.slice(start) }).map;
  return map && map.x_code === digest(text.slice(0, start).trimEnd()) ? map : undefined;
}

/** For output in which a compiler has kept the comment. */
export function withoutMark(text: string): string {
  const start = text.lastIndexOf(MARK);
  return start < 0 ? text : text.slice(0, start) + text.slice(start).replace(/.*/, "");
}

/** A file whose macros are faulty still has them. */
export function hasMacros(file: string, bytes: Buffer): boolean {
  try {
    return mayBeSource(file) && expansionOf(file, bytes) !== undefined;
  } catch {
    return true;
  }
}
