// Takes the traces of twins and expansions out of the files that TypeScript made from them.
import { decode, encode, type SourceMapSegment } from "@jridgewell/sourcemap-codec";
import { dirname, resolve } from "node:path";
import { changeInlineMap } from "../host/inline-map.js";
import { Lines } from "../text/lines.js";
import { firstWhere } from "../text/search.js";
import { toSource, withPlainMarkers, type Twin } from "../twin/index.js";
import type { Output } from "./compiler.js";
import { withSlashes } from "./disk.js";
import type { Expansion } from "./expansions.js";

/** A declaration file, or the map of one. */
export function isDeclaration(fileName: string): boolean {
  return /\.d\.(?:[^./]+\.)?[cm]?ts(?:\.map)?$/.test(fileName);
}

export function finishDeclaration(output: Output, find: (fileName: string) => Twin | undefined): string {
  const { fileName, text, sources } = output;
  if (fileName.endsWith(".map")) return leadToSources(text, output, (name) => wayFromTwin(find(name)));
  const twins = sources.flatMap((name) => find(name) ?? []);
  if (twins.length === 0 && !text.includes("$$ab")) return text;
  // A twin spells `/** @ts-ignore */` with `_`, and declarations keep such a comment.
  const hasDirectives = twins.some(({ directives, source }) => directives.length > 0 && !source.includes("_ts-"));
  return withPlainMarkers(hasDirectives ? text.replace(/_(?=ts-(?:ignore|expect-error))/g, "@") : text);
}

/** For JavaScript and its map, which may be inside it. */
export function finishScript(output: Output, find: (fileName: string) => Expansion | undefined): string {
  const finish = (json: string): string => leadToSources(json, output, (name) => wayFromExpansion(find(name)));
  return output.fileName.endsWith(".map") ? finish(output.text) : changeInlineMap(output.text, finish);
}

/** From a place in the text that TypeScript saw to one in the user's `source`. */
interface WayBack {
  source: string;
  lead(line: number, column: number): [line: number, column: number] | undefined;
}

function wayFromTwin(twin: Twin | undefined): WayBack | undefined {
  if (!twin) return undefined;
  const [twinLines, sourceLines] = [new Lines(twin.text), new Lines(twin.source)];
  return {
    source: twin.source,
    lead(line, column) {
      const position = twinLines.position(line, column);
      const place = sourceLines.at(toSource(twin, position, position).start);
      return [place.line, place.character];
    },
  };
}

function wayFromExpansion(expansion: Expansion | undefined): WayBack | undefined {
  if (!expansion) return undefined;
  const lines = decode(expansion.mappings);
  return {
    source: expansion.source,
    lead(line, column) {
      const segments = lines[line] ?? [];
      const segment = segments[Math.max(0, firstWhere(segments, ([start]) => start > column) - 1)];
      return segment && segment.length > 1 ? [segment[2]!, segment[3]!] : undefined;
    },
  };
}

function leadToSources(json: string, output: Output, wayOf: (fileName: string) => WayBack | undefined): string {
  const map = JSON.parse(json) as { sources: string[]; sourcesContent?: string[]; mappings: string };
  const ways = map.sources.map((written) => wayOf(sourceMeant(written, output)));
  if (!ways.some(Boolean)) return json;
  const lead = (segment: SourceMapSegment): SourceMapSegment[] => {
    if (segment.length === 1 || !ways[segment[1]]) return [segment];
    const place = ways[segment[1]]!.lead(segment[2], segment[3]);
    return place ? [[segment[0], segment[1], ...place]] : [];
  };
  const mappings = encode(decode(map.mappings).map((line) => line.flatMap(lead)));
  const sourcesContent = map.sourcesContent?.map((content, index) => ways[index]?.source ?? content);
  return JSON.stringify({ ...map, mappings, sourcesContent });
}

/** Only `outFile` has several. Its map names them from its own folder, or with `sourceRoot` or `mapRoot` from another. */
function sourceMeant(written: string, { fileName, sources }: Output): string {
  if (sources.length === 1) return sources[0]!;
  const ending = `/${written.replace(/^(?:file:)?(?:\.{0,2}\/)+/, "")}`;
  const matches = sources.filter((name) => withSlashes(resolve(name)).endsWith(ending));
  const exact = matches.find((name) => resolve(name) === resolve(dirname(fileName), written));
  return exact ?? matches.sort((a, b) => a.length - b.length)[0] ?? written;
}
