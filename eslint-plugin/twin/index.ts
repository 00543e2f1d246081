// The door for linters that take no plugin. They are run on the same twins, and their reports are judged as ESLint's.
export { paddingFor } from "../exports.js";
export { meaningOf, withoutHarmfulFixes } from "../fixes/shape.js";
export { macroRanges } from "../forms.js";
export { findTouching, Lines, type Message } from "../places.js";
export { tryReading } from "../reading.js";
export { UNREAD, unusedDefines } from "../rules/no-unused-define.js";
export { combine } from "./combine.js";
export { analyse, treeOf, type Analysis } from "./standalone.js";
export { twinsOf, type LintedText } from "./texts.js";
