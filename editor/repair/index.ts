// Half-typed code, such as `above.`, does not parse under Babel. What is missing is filled in, the result is
// translated, and the filling is taken out of the mapping again.
import { isSourceFile } from "../../text/file-kinds.js";
import { importsPackage, translate, UNREADABLE, type Twin } from "../../twin/index.js";
import { MISSING, patch, unpatch, type Patch } from "./patches.js";
import type * as Search from "./search.js";

export interface EditedFile extends Twin {
  /** Its text lacks the syntax errors of its source. */
  isRepaired?: boolean;
}

export function isUnreadable(file: Twin | undefined): boolean {
  return file?.faults[0]?.code === UNREADABLE;
}

/** Gives nothing for a file without macros. */
export function translateTolerantly(source: string, filename: string): EditedFile | undefined {
  if (!isSourceFile(filename) || !importsPackage(source)) return undefined;
  const file = translate(source, filename);
  // An empty step leaves a tree, but no syntax error in the twin.
  if (!isUnreadable(file) && !/[(,]\s*,/.test(source)) return file;
  // Loaded here, since it brings in Babel's parser.
  const patches = (module.require("./search.js") as typeof Search).findPatches(source, filename);
  if (!patches?.length) return file;
  const repaired = translate(patches.reduce(patch, source), filename);
  if (!repaired || isUnreadable(repaired)) return repaired && file;
  // A value may be unread only because its reader is still being typed.
  const faults = repaired.faults.filter(({ message }) => !message.startsWith("[unused-step]"));
  return {
    ...patches.reduceRight(unpatch, { ...repaired, faults, warnings: [], traps: [] }),
    source,
    isRepaired: true,
  };
}

/** As if a name were being typed at `cursor`, which gives it a place in the twin even between two steps. */
export function translateForCursor(source: string, filename: string, cursor: number): EditedFile | undefined {
  const name: Patch = { at: cursor, text: MISSING };
  const file = translateTolerantly(patch(source, name), filename);
  return file && { ...unpatch(file, name), source };
}
