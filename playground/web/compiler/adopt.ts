import { adoptSource, convertToThread } from "../../../refactor/index.js";
import { applyEdits } from "../../../text/edits.js";
import type { Outcome, Program } from "../model.js";
import { filenameOf } from "./babel.js";
import { fromException } from "./problems.js";

/** The visitor has asked, so it converts all that is exact, and failing that a nest of two levels. */
export function adopt(program: Program): Outcome {
  const { source } = program;
  const options = { filename: filenameOf(program) };
  try {
    const { code } = adoptSource(source, options, { takesAll: true });
    if (code !== source) return { problems: [], adopted: code };
    const rewrite = convertToThread(source, options, { start: 0, end: source.length });
    if (rewrite && "reason" in rewrite) return { problems: [], whyNotAdopted: rewrite.reason };
    return { problems: [], adopted: rewrite && applyEdits(source, rewrite.edits) };
  } catch (error) {
    return { problems: [fromException(error, source)] };
  }
}
