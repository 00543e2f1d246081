// Which language a file is in. Only its name and its opening comments have a say.
import type { ParserOptions } from "@babel/parser";
import { DECLARATION_NAME, fixedFormatOf, isFlow, isTypeScript, languageOf } from "../../text/file-kinds.js";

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
