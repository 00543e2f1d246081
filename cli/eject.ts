// `above-below eject`
import { SCRIPT_NAME, USES_PACKAGE } from "../integrations/bundling.js";
import { ejectSource } from "../refactor/index.js";
import { counted, rewriteFiles } from "./rewriting/index.js";

const STILL_IMPORTS = /\b(?:from|import|require)\s*\(?\s*["'`]above-below(?:\/steps)?["'`]/;

export function eject(args: string[]): Promise<number> {
  const notes: string[] = [];
  let [forms, importers] = [0, 0];
  return rewriteFiles(args, {
    command: "eject",
    files: SCRIPT_NAME,
    rewrite(text, options) {
      const ejected = USES_PACKAGE.test(text) ? ejectSource(text, options) : { code: text, forms: 0, notes: [] };
      forms += ejected.forms;
      if (STILL_IMPORTS.test(ejected.code)) importers++;
      for (const { line, column, message } of ejected.notes)
        notes.push(`${options.filename}:${line}:${column}: ${message}`);
      return ejected.code;
    },
    tally: () => `${counted(forms, "use")} of the macros`,
    remarks: () => [
      ...notes,
      ...(importers > 0 ? [`The package's functions are still used in ${counted(importers, "file")}.`] : []),
    ],
  });
}
