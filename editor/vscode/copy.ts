// The extension holds no compiler. It runs the project's own copy of the package, so the editor and the build agree.
import { join } from "node:path";
import { findPackage } from "../../host/packages.js";

/** Loads `above-below/ENTRY` as a file in `folder` would. Gives `undefined` where the package is not installed. */
export function loadEntry<Entry>(entry: string, folder: string): Entry | undefined {
  // `require.resolve` would remember a miss, and not see the package once it is installed.
  const copy = findPackage("above-below", folder);
  const file = (copy?.manifest.exports as Record<string, string> | undefined)?.[`./${entry}`];
  return copy && file ? module.require(join(copy.folder, file)) : undefined;
}
