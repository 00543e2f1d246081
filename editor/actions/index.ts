// The code actions that are this package's own. They work on the user's text, and load a parser only when asked.
import { createRequire } from "node:module";
import type * as Refactor from "../../refactor/index.js";
import { isSourceFile } from "../../text/file-kinds.js";
import type { Range } from "../../text/range.js";
import type { Twin } from "../../twin/index.js";
import type * as Fixes from "./fixes.js";

export type Fault = Twin["faults"][number];

export type Action = Refactor.Fix;

/** The quick fixes for the complaints that touch a range. Which traps hold shows only in the ranges that are `reported`. */
export function fixesAt(
  file: Twin,
  filename: string,
  { start, end }: Range,
  reported: Range[],
): (Action & { fault: Fault })[] {
  const traps = file.traps.filter((trap) => reported.some((it) => it.start === trap.start && it.end === trap.end));
  return [...file.faults, ...file.warnings, ...traps]
    .filter((fault) => fault.start <= end && start <= fault.end)
    .flatMap((fault) => {
      const { fixesFor } = module.require("./fixes.js") as typeof Fixes;
      return fixesFor(file, filename, fault).map((fix) => ({ ...fix, fault }));
    });
}

export interface Refactoring extends Action {
  /** As in the protocol of language servers. */
  kind: string;
  /** Why it cannot be done here. It then has no edits. */
  reason?: string;
}

export function refactoringsAt(source: string, filename: string, at: Range): Refactoring[] {
  if (!isSourceFile(filename) || !isInstalledFor(filename)) return [];
  const { convertToThread, unwindThread } = module.require("../../refactor/index.js") as typeof Refactor;
  const converted = convertToThread(source, { filename }, at);
  const unwound = unwindThread(source, { filename }, at);
  const outcome =
    converted && ("reason" in converted ? { edits: [], reason: converted.reason } : { edits: converted.edits });
  return [
    ...(outcome ? [{ title: "Convert to thread", kind: "refactor.rewrite.thread", ...outcome }] : []),
    ...(unwound ? [{ title: "Unwind thread", kind: "refactor.rewrite.unwind", edits: unwound.edits }] : []),
  ];
}

/** An editor serves other projects too, where a thread would not compile. */
function isInstalledFor(filename: string): boolean {
  try {
    return !!createRequire(filename).resolve("above-below/package.json");
  } catch {
    return false;
  }
}
