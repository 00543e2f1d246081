// Joins the source maps of two tools that ran one after the other, for the hosts that do not.
import { decode, encode, type SourceMapSegment } from "@jridgewell/sourcemap-codec";
import { firstWhere } from "../text/search.js";
import type { SourceMap } from "../text/source-map.js";

/** A map from the output of `map` to the sources of `earlier`, which may be JSON text or missing. */
export function chainMaps(map: SourceMap, earlier: unknown): SourceMap {
  const input = (typeof earlier === "string" && earlier ? JSON.parse(earlier) : earlier) as SourceMap | undefined;
  if (!input?.mappings) return map;
  const inputLines = decode(input.mappings);
  const trace = ([column, , line, sourceColumn]: SourceMapSegment): SourceMapSegment => {
    const found = line === undefined ? undefined : segmentAt(inputLines[line] ?? [], sourceColumn!);
    return [column, ...(found?.slice(1) ?? [])] as SourceMapSegment;
  };
  return { ...input, mappings: encode(decode(map.mappings).map((segments) => segments.map(trace))) };
}

function segmentAt(segments: SourceMapSegment[], column: number): SourceMapSegment | undefined {
  return segments[firstWhere(segments, ([start]) => start > column) - 1];
}
