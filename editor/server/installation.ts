// Finds the project's TypeScript 7.
import fs from "node:fs";
import module, { createRequire } from "node:module";
import path from "node:path";
import url from "node:url";
import type * as Native from "typescript-7/async" with { "resolution-mode": "import" };

export interface Installation {
  executable: string;
  /** TypeScript 7.0, whose API has other names and does not tell where an import leads. */
  isFirst: boolean;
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
  if (parseInt(version) < 7) {
    const advice = 'Upgrade it, or use a tsserver with the plugin "above-below/typescript".';
    return `above-below's language server needs TypeScript 7 or later, but the project has ${version}. ${advice}`;
  }
  const isFirst = version.startsWith("7.0.");
  try {
    // Its `tsc` script would stay around as one more Node process.
    const executable: string = load("./lib/getExePath.js").default({ fs, module, path, url });
    return { executable, isFirst, loadApi: () => load(isFirst ? "typescript/unstable/async" : "typescript/async") };
  } catch (error) {
    return `above-below cannot start TypeScript ${version}. ${(error as Error).message}`;
  }
}
