// `above-below/compiler`. The declared types name none of Babel's.
import { transform as transformSource } from "../compiler/index.js";

export interface Warning {
  code: string;
  message: string;
  fix: string;
  /** Offsets in the source. */
  start: number;
  end: number;
  /** The line counts from 1, the column from 0. */
  loc: { line: number; column: number };
  /** The lines around it, with a mark under the place. */
  frame: string;
}

export interface Transformed {
  code: string;
  map: { version: number; sources: string[]; sourcesContent?: string[]; names: string[]; mappings: string };
  warnings: Warning[];
}

/**
 * Expands the macros, and leaves all other text, types and JSX included, as written. The extension of `filename` tells
 * the language. Gives `undefined` for a file with nothing to expand, and throws a `SyntaxError` for a fault in it.
 */
export function transform(source: string, options: { filename: string; debugging?: boolean }): Transformed | undefined {
  const filename = options?.filename;
  if (typeof filename !== "string")
    throw new TypeError('`transform` needs a file name: transform(source, { filename: "a.ts" }).');
  return transformSource(source, { filename, moduleMark: "if-needed", debugging: options.debugging ? {} : undefined });
}
