// The checker's front door. It loads no parser until a file needs one.
export { build } from "./build/index.js";
export { makeDeclarations, type Declarations } from "./check/in-memory.js";
export { check } from "./check/index.js";
