// Babel parses a file before any plugin sees it. So to add a fix to a syntax error, the plugin has to call the parser.
import type { ParserOptions, TransformOptions } from "@babel/core";
import type * as t from "@babel/types";
import { fixForSyntax } from "../compiler/index.js";

export type Parse = (code: string, options: ParserOptions) => t.File;

/** Babel takes a tree from only one plugin. Under `passPerPreset`, some plugins are in `presets`. */
export function isOnlyParser({ plugins, presets }: TransformOptions): boolean {
  const parsers = (plugins as { parserOverride?: unknown }[]).filter((plugin) => plugin.parserOverride);
  return parsers.length === 1 && !presets?.length;
}

export function parseWithFix(code: string, options: ParserOptions, parse: Parse): t.File {
  try {
    return parse(code, options);
  } catch (error) {
    const fix = fixForSyntax(code, (error as { pos?: number }).pos);
    if (fix) (error as Error).message += `\nFix: ${fix}`;
    throw error;
  }
}
