// Nested code into threads, and out again: text in, text out. Nothing here needs Node.
export {
  adoptSource,
  convertToThread,
  findRewrites,
  type Adopted,
  type Skipped,
  type Steering,
} from "./adopt/index.js";
export { adoptChecked } from "./adopt/checked.js";
export { ejectChecked } from "./eject/checked.js";
export { ejectSource, type Ejected, type Note } from "./eject/index.js";
export { unwindThread } from "./eject/unwind.js";
export { fixerFor, type Fix } from "./fixes/index.js";
export { hasTypes, type Options } from "./source-file.js";
export type { Check, Checked, Original } from "./types/checker.js";
export type { Rewrite } from "./rewrite.js";
