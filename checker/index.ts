// The checker's front door. It loads no parser until a file needs one.
export type { Declarations } from "./check/in-memory.js";
export { makeDeclarations } from "./check/lazy.js";
export { fromClassic, toClassic, type TypeScript } from "./classic.js";
export { check } from "./command.js";
export {
  faultsOf,
  mapDiagnostics,
  mapSemanticDiagnostics,
  spellingAt,
  warningsOf,
  type Diagnostic,
} from "./diagnostics.js";
export { importsPackage, isSourceFile } from "./virtual/candidates.js";
export type { Kind, Range, Segment, Typed } from "./virtual/file.js";
export { MACRO_WARNING, segmentAt, toSource, toVirtual, UNREADABLE, type VirtualFile } from "./virtual/file.js";
export { translate } from "./virtual/lazy.js";
export { Lines } from "./virtual/lines.js";
export { generatedName, isGenerated, withoutMarkers } from "./virtual/marker.js";
