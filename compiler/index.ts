// The compiler's front door, inside the package. Users get only what `integrations/compiler.ts` passes on.
export { describe, ERROR_CODES, HOST_ERROR_CODES, WARNING_CODES, type Problem } from "./errors.js";
export { isFlow, mentionsPackage, parserOptions } from "./parse/grammar.js";
export { parse, readSource, type Reading } from "./parse/parse.js";
export type { Policy, Source } from "./expand/emitter.js";
export { expandTree } from "./passes.js";
export { scan } from "./plan/order.js";
export { isFixed } from "./plan/trust.js";
export { sourceMapOf, type Span } from "./print/index.js";
export { Text } from "./print/text.js";
export { declaredName, exported } from "./read/declarations.js";
export { importedName, PACKAGE } from "./read/imports.js";
export { read } from "./read/index.js";
export { CompileError, formatReport, isCompileError, reporterFor, type Report } from "./reports.js";
export {
  asCompileError,
  expandSource,
  transform,
  type Expansion,
  type Options,
  type Transformed,
} from "./transform.js";
export { rescueComments } from "./expand/comments.js";
