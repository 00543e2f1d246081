// `above-below/esbuild`
import { readFile } from "node:fs/promises";
import { basename } from "node:path";
import type { OnLoadResult, PartialMessage, Plugin } from "esbuild";
import { withMapComment } from "../host/inline-map.js";
import type * as Compiler from "../compiler/index.js";
import { isDependency, isLanguage, SCRIPT_NAME, USES_PACKAGE } from "../text/file-kinds.js";
import { LINE_END } from "../text/lines.js";
import { tsupWatcher } from "./declarations.js";
import { chainMaps } from "../host/chain-maps.js";
import { linkedMap } from "../host/linked-map.js";
import { shownPath } from "../host/source-error.js";

async function load(path: string): Promise<OnLoadResult | undefined> {
  const source = isDependency(path) ? "" : await readFile(path, "utf8");
  if (!USES_PACKAGE.test(source)) return undefined;
  // Only a project that has macros pays for loading it.
  const { formatReport, CompileError, transform } = module.require("../compiler/index.js") as typeof Compiler;
  const messageOf = (report: Compiler.Report): PartialMessage => {
    const { line, column } = report.loc;
    const lineText = source.split(LINE_END)[line - 1] ?? "";
    // esbuild counts columns in bytes.
    const location = { file: path, line, column: Buffer.byteLength(lineText.slice(0, column)), lineText };
    return { text: formatReport(report), location };
  };
  try {
    const result = transform(source, { filename: shownPath(path), withoutFlow: "esbuild" });
    if (!result) return undefined;
    const map = chainMaps({ ...result.map, sources: [basename(path)] }, linkedMap(source, path));
    const contents = withMapComment(result.code, JSON.stringify(map));
    return { contents, loader: "default", warnings: result.warnings.map(messageOf) };
  } catch (error) {
    if (!CompileError.is(error)) throw error;
    return { errors: [messageOf(error.report)] };
  }
}

/** As in esbuild, the longest extension wins: for `a.sample.ts`, `.sample.ts` comes before `.ts`. */
function loaderOf(path: string, loaders: Record<string, string> = {}): string {
  const name = basename(path);
  const extensions = Array.from(name.matchAll(/\./g), ({ index }) => name.slice(index));
  return extensions.map((extension) => loaders[extension]).find(Boolean) ?? "js";
}

/** A plugin for esbuild that expands the macros before types and JSX are stripped. */
// The declared type names none of esbuild's, so that it needs none installed and suits every version.
function aboveBelow(): { name: string; setup(build: unknown): void } {
  const watchTsup = tsupWatcher();
  const setup: Plugin["setup"] = (build) => {
    const { onLoad, initialOptions } = build;
    watchTsup(build);
    onLoad({ filter: SCRIPT_NAME, namespace: "file" }, ({ path, with: attributes }) => {
      const isCode = !attributes?.type && isLanguage(loaderOf(path, initialOptions.loader));
      return isCode ? load(path) : undefined;
    });
  };
  return { name: "above-below", setup };
}

export = aboveBelow;
