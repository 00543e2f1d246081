// For the twin of what a framework made of a component.
import { findSpecifier } from "../candidates.js";
import { UNREADABLE, type Twin } from "../file.js";

/** A framework drops errors about the code that it generated. That the file cannot be read is said at the import. */
export function withFaultsInSight<File extends Twin>(file: File): File {
  const start = findSpecifier(file.source)! + 1;
  const place = { start, end: start + "above-below".length };
  return { ...file, faults: file.faults.map((it) => (it.code === UNREADABLE ? { ...it, ...place } : it)) };
}
