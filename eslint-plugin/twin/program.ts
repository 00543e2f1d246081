// Makes the TypeScript program of the twins from the one that typescript-eslint made of the user's files. The two share
// every file without macros, the libraries among them, and the answers about where imports lead.
import { createRequire } from "node:module";
import type * as ts from "typescript";
import { isSourceFile } from "../../text/file-kinds.js";
import type { TypeScript } from "../../ts-host/index.js";
import { importsPackage } from "../../twin/index.js";
import { typedTwin } from "./texts.js";

/** What a program has besides its published methods. */
interface Program extends ts.Program {
  getResolvedModule?(
    file: ts.SourceFile,
    name: string,
    mode: ts.ResolutionMode,
  ): ts.ResolvedModuleWithFailedLookupLocations | undefined;
  isSourceOfProjectReferenceRedirect?(fileName: string): boolean;
}

/** The twin of each file. A file's object lasts until its text changes. */
export type TwinFiles = WeakMap<ts.SourceFile, ts.SourceFile>;

/** Gives `undefined` if no file has macros. */
export function createTwinProgram(program: Program, twins: TwinFiles): ts.Program | undefined {
  const files = program.getSourceFiles();
  const candidates = files.filter(({ fileName, text }) => isSourceFile(fileName) && importsPackage(text));
  if (candidates.length === 0) return undefined;
  const typescript = typeScriptOf(program);
  for (const file of candidates) {
    if (twins.has(file)) continue;
    const twin = typedTwin(file.text, file.fileName);
    twins.set(file, twin ? parseLike(typescript, file, twin.text) : file);
  }

  const options = program.getCompilerOptions();
  const host: ts.CompilerHost & { useSourceOfProjectReferenceRedirect(): boolean } = {
    ...typescript.createCompilerHost(options),
    getCurrentDirectory: () => program.getCurrentDirectory(),
    getSourceFile(name) {
      const file = program.getSourceFile(name);
      return file && (twins.get(file) ?? file);
    },
    // The project service reads a referenced project's sources in place of its declarations.
    useSourceOfProjectReferenceRedirect: () =>
      files.some((it) => program.isSourceOfProjectReferenceRedirect?.(it.fileName)),
  };
  if (program.getResolvedModule) {
    host.resolveModuleNameLiterals = (literals, _name, redirect, _options, file) =>
      literals.map((literal) => {
        const mode = typescript.getModeForUsageLocation(file, literal, redirect?.commandLine.options ?? options);
        return program.getResolvedModule!(file, literal.text, mode) ?? { resolvedModule: undefined };
      });
  }
  const [rootNames, projectReferences] = [program.getRootFileNames(), program.getProjectReferences()];
  return typescript.createProgram({ rootNames, options, projectReferences, host });
}

/** A program of one text, for a twin whose types do not matter. Type-aware rules refuse to run without any. */
export function createLoneProgram(program: ts.Program, like: ts.SourceFile, text: string): ts.Program {
  const typescript = typeScriptOf(program);
  const options = { ...program.getCompilerOptions(), noLib: true, noResolve: true, types: [] };
  const file = parseLike(typescript, like, text);
  const host: ts.CompilerHost = {
    ...typescript.createCompilerHost(options),
    getSourceFile: (name) => (name === file.fileName ? file : undefined),
    resolveModuleNameLiterals: (literals) => literals.map(() => ({ resolvedModule: undefined })),
  };
  return typescript.createProgram([file.fileName], options, host);
}

function parseLike(typescript: TypeScript, file: ts.SourceFile, text: string): ts.SourceFile {
  // These include two unpublished fields: how to tell a module from a script, and how much of the comments to parse.
  const { languageVersion, impliedNodeFormat, setExternalModuleIndicator, jsDocParsingMode } =
    file as ts.CreateSourceFileOptions;
  const options = { languageVersion, impliedNodeFormat, setExternalModuleIndicator, jsDocParsingMode };
  return typescript.createSourceFile(file.fileName, text, options, true);
}

/** The very TypeScript that made the program, which lies beside its libraries. */
function typeScriptOf(program: ts.Program): TypeScript {
  const files = program.getSourceFiles();
  const library = files.find(({ fileName }) => /\/lib\/lib\.(?:es5|decorators)\.d\.ts$/.test(fileName));
  return library
    ? createRequire(library.fileName)("./typescript.js")
    : createRequire(files.at(-1)!.fileName)("typescript");
}
