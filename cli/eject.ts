// `above-below eject`
import { resolve } from "node:path";
import { rewriteScripts } from "../components/index.js";
import { ejectSource } from "../refactor/index.js";
import { COMPONENT_NAME, SCRIPT_NAME, USES_PACKAGE } from "../text/file-kinds.js";
import { counted, readArguments, rewriteFiles, type Rewriter } from "./rewriting/index.js";
import { originalsFinder } from "./rewriting/originals.js";

const STILL_IMPORTS = /\b(?:from|import|require)\s*\(?\s*["'`]above-below(?:\/steps)?["'`]/;

const FLAGS = { yes: { type: "boolean", short: "y" }, "dry-run": { type: "boolean" } } as const;

export async function eject(args: string[]): Promise<number> {
  const { values, paths, diff } = readArguments(args, FLAGS);
  const { yes, "dry-run": dryRun } = values as Record<keyof typeof FLAGS, true | undefined>;
  if (paths.length > 0) return rewriteFiles({ paths, diff: diff || !!dryRun }, ejector());
  const { ejectProject } = await import("./ejecting/project.js");
  return ejectProject(ejector(originalsFinder()), { yes, dryRun, diff });
}

function ejector(findOriginal?: (file: string, text: string) => string | undefined): Rewriter {
  const notes: string[] = [];
  let [forms, importers] = [0, 0];
  return {
    command: "eject",
    onObstacle: "insist",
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
      return findOriginal?.(resolve(options.filename), source) ?? code;
    },
    tally: () => `${counted(forms, "use")} of the macros`,
    remarks: () => [
      ...notes,
      ...(importers > 0 ? [`The package's functions are still used in ${counted(importers, "file")}.`] : []),
    ],
  };
}
