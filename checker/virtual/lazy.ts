import type { translate as Translate } from "./index.js";

/** Loads Babel's parser only when the first file needs it. */
export const translate: typeof Translate = (...args) =>
  (module.require("./index.js") as { translate: typeof Translate }).translate(...args);
