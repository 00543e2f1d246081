import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { parse } from "@babel/parser";
import type { Task } from "../race/protocol.js";
import { load } from "../libraries/shared.js";
import { type Plugin, transformer } from "../transform.js";

/** A Babel pass with one plugin, the Vite plugin on a new text or one that it has kept, the compiler's own `transform`, or only its parser. */
export type Way = Plugin | "vite" | "vite again" | "transform" | "parser";

interface VitePlugin {
  transform: { handler(code: string, id: string): { map: object } };
}

function fail({ message }: Error): never {
  throw new Error(message);
}

function runnerOf(way: Way, filename: string): (source: string, file: string) => unknown {
  if (way === "vite" || way === "vite again") {
    const { handler } = (load("above-below/vite") as () => VitePlugin)().transform;
    let edits = 0;
    const edit = way === "vite" ? () => `// ${process.pid} ${edits++}\n` : () => "";
    return (source, file) => handler.call({ warn: fail, error: fail }, source + edit(), file).map;
  }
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
  return () => sources.map((source, at) => run(source, files[at]!));
}
