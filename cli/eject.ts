// `above-below eject`
import { rewriteScripts } from "../components/index.js";
import { ejectSource } from "../refactor/index.js";
import { COMPONENT_NAME, SCRIPT_NAME, USES_PACKAGE } from "../text/file-kinds.js";
import { counted, readArguments, rewriteFiles } from "./rewriting/index.js";

const STILL_IMPORTS = /\b(?:from|import|require)\s*\(?\s*["'`]above-below(?:\/steps)?["'`]/;

export function eject(args: string[]): Promise<number> {
  const notes: string[] = [];
  let [forms, importers] = [0, 0];
  return rewriteFiles(readArguments(args, "eject"), {
    command: "eject",
    files: new RegExp(`${SCRIPT_NAME.source}|${COMPONENT_NAME.source}|\\.html$`, SCRIPT_NAME.flags),
    rewrite(source, options) {
      if (!USES_PACKAGE.test(source)) return source;
      let imports = false;
      const code = rewriteScripts(source, options.filename, (text, filename, expand) => {
        const ejected = ejectSource(text, { ...options, filename, expand });
        forms += ejected.forms;
        imports ||= STILL_IMPORTS.test(ejected.code);
        for (const { line, column, message } of ejected.notes)
          notes.push(`${options.filename}:${line}:${column}: ${message}`);
        return ejected.code;
      });
      if (imports) importers++;
      return code;
    },
    tally: () => `${counted(forms, "use")} of the macros`,
    remarks: () => [
      ...notes,
      ...(importers > 0 ? [`The package's functions are still used in ${counted(importers, "file")}.`] : []),
    ],
  });
}
