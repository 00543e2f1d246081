// Makes the twin of a file that is being typed in. Most edits are in the same declaration as the last, and then only
// that is translated again. Its twin is joined to that of the rest, which is kept.
import type { Twin } from "../../twin/index.js";
import { translateTolerantly, type EditedFile } from "../repair/index.js";
import type * as Focuses from "./focus.js";

export class Translator {
  /** The last twin that needed no repair. */
  #last: Twin | undefined;
  #focus: Focuses.Focus | undefined;

  constructor(private readonly filename: string) {}

  /** Gives nothing for a file without macros. */
  translate(source: string): EditedFile | undefined {
    if (source === this.#last?.source) return this.#last;
    if (this.#last && !this.#focus?.holds(source)) {
      // Loaded here, since the first answer does not need it.
      const { Focus } = module.require("./focus.js") as typeof Focuses;
      this.#focus = Focus.between(this.#last.source, source, this.filename);
    }
    const file: EditedFile | undefined = this.#focus?.translate(source) ?? translateTolerantly(source, this.filename);
    if (!file) this.#focus = undefined;
    if (!file?.isRepaired) this.#last = file;
    return file;
  }
}
