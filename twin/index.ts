// The twin's front door. It loads no parser until a file needs one.
export { findSpecifier, importsPackage } from "./candidates.js";
export {
  buildErrorsOf,
  ERROR,
  faultsOf,
  mapDiagnostics,
  mapSemanticDiagnostics,
  spellingAt,
  warningsOf,
  type Diagnostic,
  type Message,
} from "./diagnostics/index.js";
export { withFaultsInSight } from "./diagnostics/generated.js";
export type { Kind, Segment, Typed } from "./file.js";
export {
  MACRO_WARNING,
  offsetInSource,
  segmentAt,
  toSource,
  toTwin,
  UNREADABLE,
  untranslated,
  type Twin,
} from "./file.js";
export { translate } from "./lazy.js";
export { generatedName, isGenerated, withoutMarkers, withPlainMarkers } from "./marker.js";
