import { adoptSource, convertToThread } from "../../../refactor/index.js";
import { applyEdits } from "../../../text/edits.js";
import type { Outcome, Program } from "../model.js";
import { filenameOf } from "./babel.js";
import { fromException } from "./problems.js";

/** Does what `above-below adopt` would. Failing that it takes a nest of two levels, since the visitor has asked. */
export function adopt(program: Program): Outcome {
  const { source } = program;
  const options = { filename: filenameOf(program) };
  try {
    const { code } = adoptSource(source, options);
    if (code !== source) return { problems: [], adopted: code };
    const rewrite = convertToThread(source, options, { start: 0, end: source.length });
    return { problems: [], adopted: rewrite && applyEdits(source, rewrite.edits) };
  } catch (error) {
    return { problems: [fromException(error, source)] };
  }
}
