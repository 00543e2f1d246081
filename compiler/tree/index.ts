// The door for questions about syntax trees and the model. It loads no parser.
export { lightTypes } from "./light-types.js";
export { located } from "./new-nodes.js";
export { pinAnnotations } from "./pure-annotations.js";
export * from "./syntax.js";
export * from "./threads.js";
