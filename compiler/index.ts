// The compiler's front door, inside the package. Users get only what `integrations/compiler.ts` passes on.
export { describe, ERROR_CODES, HOST_ERROR_CODES, WARNING_CODES, type Problem } from "./errors.js";
export { isFlow, isRuneModule, isTypeScript, mentionsPackage, parserOptions } from "./parse/grammar.js";
export { parse, readSource, type Reading } from "./parse/parse.js";
export type { Policy, Source } from "./expand/emitter.js";
export { expandTree } from "./passes.js";
export { scan } from "./plan/order.js";
export { isFixed } from "./plan/trust.js";
export { sourceMapOf, type SourceMap, type Span } from "./print/index.js";
export { Text } from "./print/text.js";
export { lightTypes } from "./tree/light-types.js";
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
export { firstWhere } from "./tree/search.js";
export { located } from "./tree/new-nodes.js";
export {
  COMMONJS_NAMES,
  isLeaf,
  isModule,
  isPrimitiveLiteral,
  isPropertyName,
  isTransparent,
  isUseStrict,
  keysOf,
  namesOf,
  slots,
  targetsOf,
  withoutParens,
  withoutTypes,
} from "./tree/syntax.js";
export {
  expandForTyping,
  type Blame,
  type Extra,
  type Helper,
  type Renaming,
  type Typed,
  type Typing,
} from "./typing/index.js";
export { pinAnnotations } from "./tree/pure-annotations.js";
export { rescueComments } from "./expand/comments.js";
export { runsOf, stepsOf, threadsOf } from "./threads.js";
