// `above-below adopt`
import { adoptSource } from "../refactor/index.js";
import { DECLARATION_NAME, SCRIPT_NAME } from "../text/file-kinds.js";
import { counted, rewriteFiles } from "./rewriting/index.js";

/** Declarations and minified code. */
const NOT_SOURCE = new RegExp(`${DECLARATION_NAME.source}|\\.min\\.[cm]?js$`);
const GENERATED = /@generated\b|\bDO NOT EDIT\b/;

export function adopt(args: string[]): Promise<number> {
  let [threads, defines] = [0, 0];
  return rewriteFiles(args, {
    command: "adopt",
    files: SCRIPT_NAME,
    rewrite(text, options) {
      if (NOT_SOURCE.test(options.filename) || GENERATED.test(text.slice(0, 1000))) return text;
      const adopted = adoptSource(text, options);
      threads += adopted.threads;
      defines += adopted.defines;
      return adopted.code;
    },
    tally: () => `${counted(threads, "thread")} and ${counted(defines, "variable")} with \`define\``,
  });
}
