// The exact expansions, from which JavaScript is made. A twin has the right types, but is not fit to run.
import { resolve } from "node:path";
import type * as Compiler from "../compiler/index.js";
import { Expansions } from "../expansions/index.js";
import { shownPath } from "../host/source-error.js";
import { buildErrorsOf, ERROR, faultsOf, UNREADABLE, type Diagnostic, type Twin } from "../twin/index.js";
import { withSlashes } from "./disk.js";
import { mayHaveMacros } from "./sources.js";

export interface Expansion {
  source: string;
  text: string;
  /** Of the source map from `text` to `source`. */
  mappings: string;
  /** Why there is none. `text` is then the source. */
  error?: Diagnostic;
}

export type Expand = (source: string, fileName: string) => Expansion | undefined;

/** Loads the compiler only for a file that has changed since the last run. */
export function cachedExpand(projectFolder: string): Expand {
  const expansions = new Expansions(projectFolder);
  return (source, fileName) => {
    if (!mayHaveMacros(fileName, source)) return undefined;
    try {
      // `thread.debug` prints this name, so it ends up in the output.
      const result = expansions.transform(source, fileName, { filename: withSlashes(shownPath(resolve(fileName))) });
      return result && { source, text: result.code, mappings: result.map.mappings };
    } catch (error) {
      const { CompileError, formatReport } = module.require("../compiler/index.js") as typeof Compiler;
      if (!CompileError.is(error)) throw error;
      const { start: pos, end } = error.report;
      const text = `above-below cannot compile this file, so nothing is written. ${formatReport(error.report)}`;
      const diagnostic = { fileName, pos, end, code: UNREADABLE, category: ERROR, text };
      return { source, text: source, mappings: "", error: diagnostic };
    }
  };
}

/** The errors that keep a file from being compiled, in the words of `check` where it has any. */
export function obstaclesOf(fileName: string, twin: Twin | undefined, expansion: Expansion | undefined): Diagnostic[] {
  const known = twin ? [...faultsOf(fileName, twin), ...buildErrorsOf(fileName, twin)] : [];
  return known.length > 0 || !expansion?.error ? known : [expansion.error];
}
