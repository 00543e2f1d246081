// Turns a case into modules whose default export is its function.
import { pathToFileURL } from "node:url";
import { transformer } from "../transform.js";
import { writeWorkFile } from "../workspace.js";
import type { Case } from "./cases.js";
import * as helpers from "./helpers.js";

const compileMacros = transformer("macros");
const compileHack = transformer("hack");

/** A library whose `pipe` takes the value first. */
const piped = (from: string) => (steps: string) =>
  moduleOf(`(order) => pipe(order, ${steps})`, `import { pipe } from "${from}";`);

/** A library that joins the functions first, which is done once and not timed. */
const joined = (from: string) => (steps: string) => moduleOf(`join(${steps})`, `import join from "${from}";`);

const LIBRARIES = {
  "Uncompiled `pipe`": piped("above-below"),
  Effect: piped("effect/Function"),
  Remeda: piped("remeda"),
  Ramda: joined("ramda/es/pipe"),
  lodash: joined("lodash/flow.js"),
};

const HACK = "Hack plugin";

export const RIVALS = [HACK, ...Object.keys(LIBRARIES)];

/** Where the modules look for the helpers, beside themselves. */
export const HELPERS_FILE = "helpers.mjs";

export function writeHelpers(): void {
  writeWorkFile(`run/${HELPERS_FILE}`, `export * from "${pathToFileURL(require.resolve("./helpers.js")).href}";\n`);
}

function moduleOf(fn: string, imports = ""): string {
  const used = Object.keys(helpers).filter((name) => new RegExp(`\\b${name}\\b`).test(fn));
  return `${imports}\nimport { ${used.join(", ")} } from "./${HELPERS_FILE}";\nexport default ${fn};\n`;
}

export function handWritten({ hand }: Case): string {
  return moduleOf(hand);
}

export function compiled({ macros }: Case): string {
  return compileMacros(moduleOf(macros, `import { thread, above, below, define, pipe, flow } from "above-below";`));
}

/** By the names in `RIVALS`, those that can express the case. */
export function rivalsOf({ hack, steps }: Case): Map<string, string> {
  const rivals = new Map<string, string>();
  if (hack) rivals.set(HACK, compileHack(moduleOf(hack)));
  if (steps) for (const [name, write] of Object.entries(LIBRARIES)) rivals.set(name, write(steps));
  return rivals;
}
