// Which language a file is in. Only its name and its opening comments have a say.
import type { ParserOptions } from "@babel/parser";
import { DECLARATION_NAME, fixedFormatOf, isTypeScript, languageOf } from "../../text/file-kinds.js";

/** A cheap test that lets a tool skip a file without parsing it. It can say yes to a file that has no macros. */
export function mentionsPackage(source: string): boolean {
  return source.includes("above-below");
}

/** Whether a comment before the first statement says `@flow` or `@noflow`. A directive may come before it. */
export function isFlow(source: string, filename: string): boolean {
  if (isTypeScript(filename)) return false;
  const opening = /\s+|^\uFEFF?#!.*|(\/\/.*|\/\*[^]*?\*\/)|(["'])use [\w -]+\2;?/y;
  for (let match; (match = opening.exec(source));) {
    if (/(?<![\w@`"'])@(?:no)?flow(?![\w/-])/.test(match[1] ?? "")) return true;
  }
  return false;
}

/**
 * The options for Babel's parser that accept what Node, TypeScript or a bundler would in this file. `parse` knows what
 * to try where the standard grammar of decorators is not enough.
 */
export function parserOptions(filename: string, source = ""): ParserOptions {
  const plugins: NonNullable<ParserOptions["plugins"]> = [
    "decorators",
    "decoratorAutoAccessors",
    "deferredImportEvaluation",
    "deprecatedImportAssert",
    "explicitResourceManagement",
    "importAttributes",
    "sourcePhaseImports",
  ];
  if (isTypeScript(filename)) plugins.push(["typescript", { dts: DECLARATION_NAME.test(filename) }]);
  if (isFlow(source, filename)) plugins.push(["flow", { all: true }]);
  // In a .ts file `<T>value` is a cast. Everywhere else JSX takes nothing away.
  if (languageOf(filename) !== "ts") plugins.push("jsx");

  const mayBeCommonJS = fixedFormatOf(filename) !== "module";
  return {
    plugins,
    sourceType: mayBeCommonJS ? "unambiguous" : "module",
    // A CommonJS file is the body of a function.
    allowReturnOutsideFunction: mayBeCommonJS,
    allowNewTargetOutsideFunction: mayBeCommonJS,
    // Babel does not see every declaration that TypeScript can export, and `define` declares names too.
    allowUndeclaredExports: true,
  };
}
