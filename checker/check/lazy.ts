import type { makeDeclarations as Make } from "./in-memory.js";

/** Only a bundler needs this, so the command does not load it. */
export const makeDeclarations: typeof Make = async (...args) =>
  (await import("./in-memory.js")).makeDeclarations(...args);
