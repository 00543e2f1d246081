import { createRequire } from "node:module";
import { join } from "node:path";

/** Loads an entry point of the project's own copy of the package, or else of the one in the extension. */
export function loadEntry<Entry>(entry: string, folder: string): Entry {
  const request = `above-below/${entry}`;
  let path: string;
  try {
    // With `paths`, Node would still take the package that this file is in.
    path = createRequire(join(folder, "any.js")).resolve(request);
  } catch {
    path = require.resolve(request);
  }
  return module.require(path);
}

/** The request by which the extension asks tsserver for the types of steps. VS Code lets only such names through. */
export const STEP_TYPES = "_aboveBelow.stepTypes";
