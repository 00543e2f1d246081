// Finishes and writes the declaration files that TypeScript made from virtual code.
import { decode, encode } from "@jridgewell/sourcemap-codec";
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { Lines } from "../../text/lines.js";
import { toSource, withPlainMarkers, type Twin } from "../../twin/index.js";
import type { Options, Output } from "./compiler.js";
import type { Sources } from "./sources.js";

/** Build information is left out, since it would tell `tsc` that its own outputs are up to date. */
export function isDeclaration(fileName: string): boolean {
  return /\.d\.(?:[^./]+\.)?[cm]?ts(?:\.map)?$/.test(fileName);
}

/** Gives a function that takes the traces of virtual code out of a declaration file or its map. */
export function finisherFor(virtual: ReadonlyMap<string, Twin>): (output: Output) => string {
  const files = new Map([...virtual].map(([name, file]) => [resolve(name), file]));
  return ({ fileName, text }) =>
    fileName.endsWith(".map") ? leadToSource(fileName, text, files) : withPlainMarkers(text.replace(/^\ufeff/, ""));
}

export function writeDeclarations(outputs: Output[], sources: Sources, { emitBOM }: Options): void {
  const finish = finisherFor(sources.virtual);
  for (const output of outputs.filter(({ fileName }) => isDeclaration(fileName))) {
    const mark = emitBOM && !output.fileName.endsWith(".map") ? "\ufeff" : "";
    mkdirSync(dirname(output.fileName), { recursive: true });
    writeFileSync(output.fileName, mark + finish(output));
  }
}

/** Makes a declaration map point into the user's text. */
function leadToSource(fileName: string, text: string, files: Map<string, Twin>): string {
  const map = JSON.parse(text) as { sources: string[]; sourceRoot?: string; mappings: string };
  const [source = ""] = map.sources;
  // With a `sourceRoot`, the path is from the folder that all sources share.
  const file = map.sourceRoot
    ? [...files].find(([name]) => name.replaceAll("\\", "/").endsWith(`/${source}`))?.[1]
    : files.get(resolve(dirname(fileName), source));
  if (!file) return text;
  const [twinLines, sourceLines] = [new Lines(file.text), new Lines(file.source)];
  const mappings = decode(map.mappings);
  for (const segment of mappings.flat()) {
    if (segment.length === 1) continue;
    const position = twinLines.position(segment[2], segment[3]);
    ({ line: segment[2], character: segment[3] } = sourceLines.at(toSource(file, position, position).start));
  }
  return JSON.stringify({ ...map, mappings: encode(mappings) });
}
