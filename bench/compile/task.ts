import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { parse } from "@babel/parser";
import type { Task } from "../race/protocol.js";
import { load } from "../libraries/shared.js";
import { type Plugin, transformer } from "../transform.js";

/** A Babel pass with one plugin, or the compiler's own `transform`, or only the parser that it uses. */
export type Way = Plugin | "transform" | "parser";

function runnerOf(way: Way, filename: string): (source: string) => unknown {
  if (way === "parser") {
    const plugins = filename.endsWith(".ts") ? (["typescript"] as const) : [];
    return (source) => parse(source, { sourceType: "module", plugins: [...plugins] }).end;
  }
  if (way !== "transform") return transformer(way, filename);
  const { transform } = load("above-below/compiler") as { transform(source: string, options: object): unknown };
  return (source) => transform(source, { filename });
}

export function prepare(way: Way, ...files: string[]): Task {
  const run = runnerOf(way, basename(files[0]!));
  const sources = files.map((file) => readFileSync(file, "utf8"));
  return () => sources.map(run);
}
