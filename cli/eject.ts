// `above-below eject`
import { resolve } from "node:path";
import { rewriteScripts } from "../components/index.js";
import { shownPath } from "../host/source-error.js";
import { ejectChecked, ejectSource, hasTypes, type Ejected, type Options } from "../refactor/index.js";
import { COMPONENT_NAME, SCRIPT_NAME, USES_PACKAGE } from "../text/file-kinds.js";
import { Lines } from "../text/lines.js";
import { readText } from "../ts-host/index.js";
import { counted } from "../text/words.js";
import { readArguments, rewriteFiles, type Rewriter } from "./rewriting/index.js";
import { originalsFinder } from "./rewriting/originals.js";
import { askTypeScript } from "./rewriting/types/index.js";

const STILL_IMPORTS = /\b(?:from|import|require)\s*\(?\s*["'`]above-below(?:\/steps)?["'`]/;
const TYPED_COMPONENT = /<script\b[^>]*\blang=["']?tsx?\b/;

const FLAGS = { yes: { type: "boolean", short: "y" }, "dry-run": { type: "boolean" } } as const;

export async function eject(args: string[]): Promise<number> {
  const { values, paths, diff } = readArguments(args, FLAGS);
  const { yes, "dry-run": dryRun } = values as Record<keyof typeof FLAGS, true | undefined>;
  if (paths.length > 0) return rewriteFiles({ paths, diff: diff || !!dryRun }, ejector());
  const { ejectProject } = await import("./ejecting/project.js");
  return ejectProject(ejector(originalsFinder()), { yes, dryRun, diff });
}

function ejector(findOriginal?: (file: string, text: string) => string | undefined): Rewriter {
  /** What became of each script, by the name of its file. */
  const results = new Map<string, Ejected[]>();
  const restored = new Set<string>();
  const remarks: string[] = [];
  const ejectFile = (source: string, options: Options, checksTypes: boolean): string => {
    const scripts: Ejected[] = [];
    results.set(options.filename, scripts);
    return rewriteScripts(source, options.filename, (text, filename, expand) => {
      scripts.push(ejectSource(text, { ...options, filename, expand }, checksTypes));
      return scripts.at(-1)!.code;
    });
  };
  return {
    command: "eject",
    onObstacle: "insist",
    files: new RegExp(`${SCRIPT_NAME.source}|${COMPONENT_NAME.source}|\\.html$`, SCRIPT_NAME.flags),
    rewrite(source, options) {
      if (!USES_PACKAGE.test(source)) return source;
      const code = ejectFile(source, options, SCRIPT_NAME.test(options.filename));
      const original = findOriginal?.(resolve(options.filename), source);
      if (original !== undefined) restored.add(options.filename);
      return original ?? code;
    },
    async review(changes, progress) {
      const made = changes.filter(
        ({ options: { filename } }) => !restored.has(filename) && results.get(filename)!.some(({ forms }) => forms > 0),
      );
      const others = await askTypeScript(made, progress, (files, check) => {
        const { ejected, elsewhere } = ejectChecked(files, check);
        for (const { file, change } of files) {
          change.after = ejected.get(file)!.code;
          results.set(change.options.filename, [ejected.get(file)!]);
        }
        for (const { file, at, message } of elsewhere) {
          const { line, character } = new Lines(readText(file) ?? "").at(at ?? 0);
          remarks.push(`${shownPath(file)}:${line + 1}:${character + 1}: ${message}`);
        }
      });
      const typed = others.filter(({ before, options }) => hasTypes(before, options) || TYPED_COMPONENT.test(before));
      for (const change of typed) change.after = ejectFile(change.before, change.options, false);
      if (typed.length > 0)
        remarks.push(`TypeScript could not be asked about ${counted(typed.length, "file")}, so check the types there.`);
    },
    tally: () =>
      `${counted(
        [...results.values()].flat().reduce((all, { forms }) => all + forms, 0),
        "use",
      )} of the macros`,
    remarks(place) {
      const left = [...results].filter(([file]) => !restored.has(file));
      const notes = left.flatMap(([file, scripts]) =>
        scripts.flatMap(({ notes }) =>
          notes.map(
            ({ line, column, message }) => `${place(file, { line: line - 1, character: column - 1 })}: ${message}`,
          ),
        ),
      );
      const importers = left.filter(([, scripts]) => scripts.some(({ code }) => STILL_IMPORTS.test(code))).length;
      const still = importers > 0 ? [`The package's functions are still used in ${counted(importers, "file")}.`] : [];
      return [...notes, ...remarks, ...still];
    },
  };
}
