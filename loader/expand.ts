// The compiler, for the hosts that run a file: Node, Deno, Bun and Jest. It is loaded by the first file that needs it.
import { writeSync } from "node:fs";
import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import type * as Compiler from "../compiler/index.js";
import { USES_PACKAGE } from "../text/file-kinds.js";
import { shownPath } from "../host/source-error.js";
import type { SourceMap } from "../text/source-map.js";
import { mayBeFlow } from "./files.js";

export { isProjectFile } from "./files.js";

export interface Expanded {
  code: string;
  /** Its source is the file's URL. */
  map: SourceMap;
  /** Ready to print. */
  warnings: string[];
}

const compiler = () => createRequire(__filename)("../compiler/index.js") as typeof Compiler;

/** Gives `undefined` for a file with nothing to expand. `withoutFlow` names the host, if it cannot run Flow. */
export function expand(
  source: string,
  file: string,
  withoutFlow?: string,
  debugging?: Compiler.Options["debugging"],
): Expanded | undefined {
  if (!USES_PACKAGE.test(source) && !(withoutFlow && mayBeFlow(file, source))) return undefined;
  const { transform, formatReport } = compiler();
  const filename = shownPath(file);
  const result = transform(source, { filename, withoutFlow, debugging });
  if (!result) return undefined;
  const { version, names, mappings } = result.map;
  return {
    code: result.code,
    map: { version, names, mappings, sources: [pathToFileURL(file).href] },
    warnings: result.warnings.map((warning) => `${filename}: warning: ${formatReport(warning, filename)}`),
  };
}

/** Whether the text has an `import` or an `export`, be it only of types. */
export function isModuleText(source: string, file: string): boolean {
  try {
    return /\b(?:import|export)[\s{*]/.test(source) && compiler().parse(source, file).program.sourceType === "module";
  } catch {
    // esbuild has parsed the text, and found no `import` or `export`.
    return false;
  }
}

/** At once, since the thread of Node's hooks may end before its `console` is flushed. */
export function warn(...warnings: string[]): void {
  try {
    for (const warning of warnings) writeSync(2, `${warning}\n`);
  } catch {
    // A closed or full standard error must not fail the program.
  }
}
