// A program over twins, which answers as if it were made of the files that its host gave it.
import type * as ts from "typescript";
import { faultsOf, mapDiagnostics, mapSemanticDiagnostics, warningsOf, type Twin } from "../../twin/index.js";
import { finishDeclaration, isDeclaration } from "../outputs.js";
import { deriveHost } from "./derive.js";
import { fromClassic, toClassic } from "./diagnostics.js";
import { kindOf, moveMapComment, parseLike, withPathsOf, wrapGetters, type TypeScript } from "./private.js";

export interface Translation {
  file: Twin;
  /** The tree of `file.source`. Errors are printed from it, and tools look into it to judge them. */
  original(): ts.SourceFile;
}

export type FindTranslation = (fileName: string) => Translation | undefined;
export type CreateProgram = (options: ts.CreateProgramOptions) => ts.Program;

const TRANSLATION = Symbol("translation");

export function translationOf(tree: ts.SourceFile | undefined): Translation | undefined {
  return (tree as { [TRANSLATION]?: Translation } | undefined)?.[TRANSLATION];
}

/** The tree that the host gave for a file of the program. */
export function originalOf(tree: ts.SourceFile): ts.SourceFile {
  return translationOf(tree)?.original() ?? tree;
}

/** Its diagnostics are those of `check` and its declarations are exact. Its JavaScript, the twins', is not fit to run. */
export function overTwins(
  typescript: TypeScript,
  createProgram: CreateProgram,
  translate: (text: string, fileName: string, kind?: ts.ScriptKind) => Twin | undefined,
): CreateProgram {
  const trees = new WeakMap<ts.SourceFile, ts.SourceFile>();
  const treeFor = (original: ts.SourceFile): ts.SourceFile => {
    const file = translate(original.text, original.fileName, kindOf(original));
    if (!file) return original;
    const tree = parseLike(typescript, original, file.text);
    return Object.assign(tree, { [TRANSLATION]: { file, original: () => withPathsOf(tree, original) } });
  };
  return (options) => {
    const host = options.host ?? typescript.createCompilerHost(options.options);
    const getSourceFile: ts.CompilerHost["getSourceFile"] = (...args) => {
      const original = host.getSourceFile(...args);
      if (original && !trees.has(original)) trees.set(original, treeFor(original));
      return original && trees.get(original);
    };
    const program = createProgram({
      ...options,
      host: deriveHost(host, { getSourceFile, getSourceFileByPath: undefined }),
    });
    if (!program.getSourceFiles().some(translationOf)) return program;
    const find: FindTranslation = (fileName) => translationOf(program.getSourceFile(fileName));
    leadDiagnosticsBack(program, find);
    finishDeclarations(program, host, find);
    return program;
  };
}

export function leadBack(diagnostics: readonly ts.Diagnostic[], find: FindTranslation): ts.Diagnostic[] {
  const mapped = mapDiagnostics(diagnostics.map(fromClassic), (name) => find(name)?.file);
  return mapped.map((it) => toClassic(it, (name) => find(name)?.original()));
}

export function leadDiagnosticsBack(program: ts.Program, find: FindTranslation): void {
  // Under `noEmitOnError`, `emit` gives what it has got from the getters.
  const done = new WeakSet<ts.Diagnostic>();
  const noted = (diagnostics: ts.Diagnostic[]) => (diagnostics.forEach((it) => done.add(it)), diagnostics);
  for (const kind of ["syntactic", "other"] as const) {
    wrapGetters(program, kind, (get) => (file, token) => noted(leadBack(get(file, token), find)));
  }
  wrapGetters(program, "semantic", (get) => (sourceFile, token) => {
    const found = mapSemanticDiagnostics(get(sourceFile, token).map(fromClassic), (name) => find(name)?.file);
    const own = (sourceFile ? [sourceFile] : program.getSourceFiles()).flatMap(({ fileName }) => {
      const file = find(fileName)?.file;
      return file ? [...faultsOf(fileName, file), ...warningsOf(fileName, file)] : [];
    });
    return noted([...found, ...own].map((it) => toClassic(it, (name) => find(name)?.original())));
  });
  const { emit } = program;
  program.emit = (...args) => {
    const result = emit(...args);
    const diagnostics = result.diagnostics.flatMap((it) => (done.has(it) ? it : leadBack([it], find)));
    return { ...result, diagnostics };
  };
}

/** `tsc` would fail for a warning as for an error. So each is given to `warn`, once, and is no diagnostic. */
export function divertWarnings(typescript: TypeScript, program: ts.Program, warn: (it: ts.Diagnostic) => void): void {
  const seen = new Set<string>();
  const isWarning = ({ category }: ts.Diagnostic) => category === typescript.DiagnosticCategory.Warning;
  wrapGetters(program, "semantic", (get) => (file, token) => {
    const found = get(file, token);
    for (const warning of found.filter(isWarning)) {
      const key = JSON.stringify([warning.file?.fileName, warning.start, warning.messageText]);
      if (!seen.has(key)) warn(warning);
      seen.add(key);
    }
    return found.filter((it) => !isWarning(it));
  });
}

function finishDeclarations(program: ts.Program, host: ts.CompilerHost, find: FindTranslation): void {
  const { emit } = program;
  program.emit = (file, write = host.writeFile.bind(host), ...rest) => {
    const finishing: ts.WriteFileCallback = (fileName, text, mark, onError, files = [], data) => {
      const output = { fileName, text, sources: files.map((it) => it.fileName) };
      const finished = isDeclaration(fileName) ? finishDeclaration(output, (name) => find(name)?.file) : text;
      moveMapComment(data, finished.length - text.length);
      write(fileName, finished, mark, onError, files, data);
    };
    return emit(file, finishing, ...rest);
  };
}
