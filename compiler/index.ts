// The compiler's front door, inside the package. Users get only what `integrations/compiler.ts` passes on.
import type * as t from "@babel/types";
import type { ParserOptions } from "@babel/parser";
import { readSource as readText } from "./parse/parse.js";
import { read as readTree } from "./read/index.js";
import type { Model, Reading, Types } from "./view.js";

export { describe, fixForSyntax } from "./errors.js";
export { parserOptions } from "./parse/grammar.js";
export { parse } from "./parse/parse.js";
export { expandParsed as expandTree } from "./passes.js";
export { sourceMapOf } from "./print/index.js";
export { CompileError, formatReport, reporterFor, type Report } from "./reports.js";
export { expandSource, orNormalForm, transform, type Expansion, type Options, type Transformed } from "./transform.js";

/** Text to a tree and its model. Errors in the use of macros are in `model.problems`. */
export const readSource: (text: string, filename: string, options?: ParserOptions) => Reading = readText;

/** The model of a tree that the host has parsed. */
export const read: (types: Types, program: t.Program, comments?: t.Comment[]) => Model = readTree;
