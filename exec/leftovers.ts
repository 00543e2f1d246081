// Finds macros in what a tool has built.
import type * as Compiler from "../compiler/index.js";
import { USES_PACKAGE } from "../text/file-kinds.js";

/** From the error that an uncompiled macro throws. */
const REFUSAL = "is a macro, and this file was not compiled";

/** A bundler that cannot drop unused exports, as of CommonJS, keeps them by name: `exports.flow =`, `flow: () =>`. */
const WHOLE_RUNTIME = /\.flow\s*=|["']flow["']\s*[,:]|\bflow:\s*(?:\(\)|function)/;
/** There a use keeps its name too: `x.thread(`, `(0, x.thread)(`, `x.define.n =`, `{ thread: t } = x()`. */
const USE_BY_NAME =
  /\.thread\)?(?:\(|\.(?:maybe|debug)\b)|\.define\.[\w$]+\s*=|[{,]\s*(?:thread|define)\b[\w$\s:,]*\}\s*=/;

/** Whether a bundle holds the stand-ins of macros that it uses. */
export function bundlesMacros(text: string): boolean {
  return text.includes(REFUSAL) && (!WHOLE_RUNTIME.test(text) || USE_BY_NAME.test(text));
}

/** `pipe` and `flow` are no leftovers, since they work uncompiled. */
export function hasLeftovers(text: string, file: string): boolean {
  if (bundlesMacros(text)) return true;
  if (!USES_PACKAGE.test(text)) return false;
  const { readSource } = module.require("../compiler/index.js") as typeof Compiler;
  try {
    const { model } = readSource(text, file);
    return model.problems.length > 0 || [...model.forms.values()].some(({ kind }) => kind !== "pipe");
  } catch (error) {
    if (error instanceof SyntaxError) return false;
    throw error;
  }
}
