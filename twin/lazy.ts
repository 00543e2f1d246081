import type { translate as Translate } from "./translate.js";

/** Loads Babel's parser only when the first file needs it. */
export const translate: typeof Translate = (...args) =>
  (module.require("./translate.js") as { translate: typeof Translate }).translate(...args);
