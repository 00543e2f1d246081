// In code without semicolons, a statement that starts with a bracket would continue the one before it.
import type { Twin } from "../../twin/index.js";
import type * as Statements from "../repair/statements.js";

const bareStarts = new WeakMap<Twin, number[] | undefined>();

/**
 * Text to put at `start` of the source, with a semicolon first if it needs one there. TypeScript can only tell that for
 * the twin, whose statements start and end elsewhere. Gives nothing if the source cannot be read.
 */
export function separated(file: Twin, filename: string, start: number, text: string): string | undefined {
  if (!/^\s*;?[([`]/.test(text)) return text;
  if (!bareStarts.has(file)) {
    // Loaded here, since it brings in Babel's parser.
    const { bareStartsOf } = module.require("../repair/statements.js") as typeof Statements;
    bareStarts.set(file, bareStartsOf(file.source, filename));
  }
  const starts = bareStarts.get(file);
  return starts && text.replace(/^(\s*);?/, starts.includes(start) ? "$1;" : "$1");
}
