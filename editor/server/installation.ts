// Finds the project's TypeScript 7.
import fs from "node:fs";
import module, { createRequire } from "node:module";
import path from "node:path";
import url from "node:url";
import type * as Native from "typescript-7/async" with { "resolution-mode": "import" };

export interface Installation {
  executable: string;
  loadApi(): typeof Native;
}

/** Looks from each folder in turn. Gives a message for the user if there is none that will do. */
export function findTypeScript(folders: string[]): Installation | string {
  let manifest: string;
  try {
    manifest = require.resolve("typescript/package.json", { paths: folders });
  } catch {
    return `above-below found no TypeScript in ${folders[0]}. Add it with \`npm install --save-dev typescript\`.`;
  }
  const load = createRequire(manifest);
  const { version } = load(manifest) as { version: string };
  const [major = 0, minor = 0] = version.split(".").map(Number);
  if (major < 7 || (major === 7 && minor < 1)) {
    const plugin = major < 7 ? ', or use a tsserver with the plugin "above-below/typescript"' : "";
    return `above-below's language server needs TypeScript 7.1 or later, but the project has ${version}. Upgrade it${plugin}.`;
  }
  try {
    // Its `tsc` script would stay around as one more Node process.
    const executable: string = load("./lib/getExePath.js").default({ fs, module, path, url });
    return { executable, loadApi: () => load("typescript/async") };
  } catch (error) {
    return `above-below cannot start TypeScript ${version}. ${(error as Error).message}`;
  }
}
