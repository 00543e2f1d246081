import type { TextEdit } from "../text/edits.js";
import type { Range } from "../text/range.js";

/** A change that stands alone. Its range is the code that it is about; the edits also mend the import. */
export interface Rewrite extends Range {
  kind: "calls" | "callbacks" | "providers" | "define" | "unwind";
  /** In order, and never overlapping. */
  edits: TextEdit[];
}
