// The checker's front door. It loads no parser until a file needs one.
export type { Declarations } from "./check/in-memory.js";
export { makeDeclarations } from "./check/lazy.js";
export { check } from "./command.js";
export { build } from "./build/index.js";
