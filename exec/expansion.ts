// What a tool gets to see in place of a file with macros.
import { basename, dirname, extname, relative, sep } from "node:path";
import { fileURLToPath } from "node:url";
import type * as Components from "../components/index.js";
import { Expansions } from "../expansions/index.js";
import { digest } from "../host/cache.js";
import { chainMaps } from "../host/chain-maps.js";
import { linkedMap } from "../host/linked-map.js";
import { shownPath } from "../host/source-error.js";
import { decodeExactly, encodingOf } from "../host/source-file.js";
import { splitMap, withMapComment } from "../host/inline-map.js";
import { COMPONENT_NAME, isSourceFile, USES_PACKAGE } from "../text/file-kinds.js";
import type { SourceMap } from "../text/source-map.js";

export interface Expansion {
  text: string;
  /** Ready to print. */
  warnings: string[];
}

interface ExpansionMap extends SourceMap {
  /** The digest of the expansion. */
  x_code: string;
  /** The map to the file itself, where this one goes on through a map that the file already had. */
  x_own?: SourceMap;
}

/** How the map of an expansion starts. Its length is a multiple of 3, so it always has the same Base64. */
const MAP_START = '{"x_expansion":1 ,';
const MARK = withMapComment("", MAP_START).trimStart();

const kept = new Expansions();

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
  const linked = linkedMap(source, file);
  return kept.derive("text for a tool", file, [source, shownPath(file), linked], () => expand(file, source, linked));
}

function expand(file: string, source: string, linked: SourceMap | undefined): Expansion | undefined {
  const { expandFile, formatReport } = module.require("../components/index.js") as typeof Components;
  const filename = shownPath(file);
  const result = expandFile(source, filename, filename);
  if (!result || result.code === source) return undefined;
  const warnings = result.warnings.map((warning) => `${filename}: warning: ${formatReport(warning, filename)}`);
  if (COMPONENT_NAME.test(file)) return { text: result.code, warnings };
  const own = { ...result.map, sources: [basename(file)] };
  const nearby = (url: string) =>
    url.startsWith("file:///") ? relative(dirname(file), fileURLToPath(url)).replaceAll(sep, "/") : url;
  const further = linked && { ...chainMaps(own, linked), sources: linked.sources.map(nearby), x_own: own };
  // SWC would keep the old comment in its output, where it leads astray.
  const code = linked ? result.code.replace(/\n\/\/[#@] sourceMappingURL=[^\s"'`*]+\s*$/, "\n") : result.code;
  const map: ExpansionMap = { ...(further ?? own), x_code: digest(code.trimEnd()) };
  // The blank lines keep the map out of the lines that a tool quotes around an error.
  return { text: `${withMapComment(`${code}\n\n\n`, MAP_START + JSON.stringify(map).slice(1))}\n`, warnings };
}

/** Whether the text came from an expansion. A formatter keeps the mark, since it is a comment. */
export function isMarked(text: string | Buffer): boolean {
  return text.includes(MARK);
}

/** From an expansion's text to its source, whose text the map holds. It has none once a tool has changed it. */
export function mapOf(text: string): SourceMap | undefined {
  const start = text.lastIndexOf(MARK);
  const map = start < 0 ? undefined : (splitMap({ code: text.slice(start) }).map as ExpansionMap | undefined);
  return map && map.x_code === digest(text.slice(0, start).trimEnd()) ? (map.x_own ?? map) : undefined;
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
