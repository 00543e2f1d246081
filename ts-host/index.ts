// The front door to the project's own TypeScript. "Classic" is 5.9 and 6, which run in this process; "native" is 7.
export { BuildRecords, firstChanged, hashOf, hashOfFile, type Hashes } from "./build-records.js";
export { cachedTranslate } from "./cache.js";
export { deriveHost, deriveProgram } from "./classic/derive.js";
export { formatClassic, fromClassic, toClassic } from "./classic/diagnostics.js";
export { divertWarnings, leadBack, leadDiagnosticsBack, overTwins } from "./classic/over-twins.js";
export type { CreateProgram, FindTranslation, Translation } from "./classic/over-twins.js";
export { runPatchedTsc } from "./classic/patch.js";
export {
  forSecondService,
  ONLY_JAVASCRIPT,
  parseLike,
  pluginsOf,
  resolutionsOf,
  resolveLike,
  resolvingLike,
  shareableTree,
  withOptions,
  wrapGetters,
  type TypeScript,
} from "./classic/private.js";
export {
  isPretty,
  loadCompiler,
  type Compiler,
  type Options,
  type Output,
  type Program,
  type Project,
} from "./compiler.js";
export { Disk, withSlashes } from "./disk.js";
export { cachedExpand, obstaclesOf, type Expand, type Expansion } from "./expansions.js";
export { findTypeScript, findTypeScriptFor, runTsc, typeScriptOf, type Installation } from "./installation.js";
export { executableOf, isVersion7_0, loadApi, runExecutable } from "./native/package.js";
export { finishDeclaration, finishScript, isDeclaration } from "./outputs.js";
export { Refusal, WrongArguments } from "./refusal.js";
export { readText, Sources, type Translate } from "./sources.js";
