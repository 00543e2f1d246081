// The door for `twin/` alone, which runs the compiler's expanding and printing around a plan and a placing of its own.
export { toStatement } from "./expand/chains.js";
export { createEmitter, type Emitter } from "./expand/emitter.js";
export { expand } from "./expand/expand.js";
export { rename } from "./expand/rename.js";
export { makeOptional } from "./expand/variants.js";
export { favourLastDefines } from "./plan/namesakes.js";
export { Names } from "./plan/names.js";
export { continuesChain } from "./plan/nesting.js";
export { draft, print, type Span } from "./print/index.js";
export type { Originals } from "./print/originals.js";
export { readSource, type Reading } from "./parse/parse.js";
export { runsOf, stepsOf, threadsOf } from "./tree/threads.js";
export type { Problem } from "./errors.js";
export type * from "./model.js";
