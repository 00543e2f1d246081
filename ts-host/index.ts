// The front door to the project's own TypeScript.
export { fromClassic, toClassic, type TypeScript } from "./classic.js";
