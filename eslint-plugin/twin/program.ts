// Makes the TypeScript program of the twins from the one that typescript-eslint made of the user's files. The two share
// every file without macros, the libraries among them, and the answers about where imports lead.
import type * as ts from "typescript";
import type { Expansions } from "../../expansions/index.js";
import { isSourceFile } from "../../text/file-kinds.js";
import { deriveProgram, parseLike, typeScriptOf } from "../../ts-host/index.js";
import { importsPackage } from "../../twin/index.js";
import { cachedTwin } from "./texts.js";

/** The twin of each file. A file's object lasts until its text changes. */
export type TwinFiles = WeakMap<ts.SourceFile, ts.SourceFile>;

/** Gives `undefined` if no file has macros. */
export function createTwinProgram(program: ts.Program, twins: TwinFiles, cache: Expansions): ts.Program | undefined {
  const files = program.getSourceFiles();
  const candidates = files.filter(({ fileName, text }) => isSourceFile(fileName) && importsPackage(text));
  if (candidates.length === 0 && !files.some((file) => (twins.get(file) ?? file) !== file)) return undefined;
  const typescript = typeScriptOf(program);
  for (const file of candidates) {
    if (twins.has(file)) continue;
    const twin = cachedTwin(file.text, file.fileName, cache).typed;
    twins.set(file, twin ? parseLike(typescript, file, twin.text, true) : file);
  }
  return deriveProgram(typescript, program, (file) => twins.get(file));
}

/** A program of one text, for a twin whose types do not matter. Type-aware rules refuse to run without any. */
export function createLoneProgram(program: ts.Program, like: ts.SourceFile, text: string): ts.Program {
  const typescript = typeScriptOf(program);
  const options = { ...program.getCompilerOptions(), noLib: true, noResolve: true, types: [] };
  const file = parseLike(typescript, like, text, true);
  const host: ts.CompilerHost = {
    ...typescript.createCompilerHost(options),
    getSourceFile: (name) => (name === file.fileName ? file : undefined),
    resolveModuleNameLiterals: (literals) => literals.map(() => ({ resolvedModule: undefined })),
  };
  return typescript.createProgram([file.fileName], options, host);
}
