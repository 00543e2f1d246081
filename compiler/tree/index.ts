// The door for questions about syntax trees.
export { lightTypes } from "./light-types.js";
export { located, undefinedValue } from "./new-nodes.js";
export * from "./syntax.js";
