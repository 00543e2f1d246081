// A program of virtual code that answers as if it were made of the text that a tool gave it.
import type * as ts from "typescript";
import { isSourceFile } from "../../text/file-kinds.js";
import { fromClassic, toClassic, type TypeScript } from "../../ts-host/index.js";
import {
  faultsOf,
  findSpecifier,
  mapDiagnostics,
  mapSemanticDiagnostics,
  translate,
  UNREADABLE,
  warningsOf,
  type Twin,
} from "../../twin/index.js";

export interface Translation {
  file: Twin;
  /** The tree of `file.source`. Tools look into it to judge an error. */
  original(): ts.SourceFile;
}

export type FindTranslation = (fileName: string) => Translation | undefined;

/** For a source file, or for what a tool made of a component. */
export function translateScript(typescript: TypeScript, text: string, fileName: string, kind?: ts.ScriptKind) {
  const specifier = findSpecifier(text);
  if (specifier === undefined || /\.(?:json|d\.[cm]?ts)$/.test(fileName)) return undefined;
  const language = kind ? typescript.ScriptKind[kind].toLowerCase() : "ts";
  const file = translate(text, isSourceFile(fileName) ? fileName : `${fileName}.${language}`);
  if (!file || isSourceFile(fileName)) return file;
  // A tool drops errors about the code that it generated, and this one must not be lost.
  const place = { start: specifier + 1, end: specifier + 1 + "above-below".length };
  return { ...file, faults: file.faults.map((it) => (it.code === UNREADABLE ? { ...it, ...place } : it)) };
}

export function leadBack(diagnostics: readonly ts.Diagnostic[], find: FindTranslation): ts.Diagnostic[] {
  const mapped = mapDiagnostics(diagnostics.map(fromClassic), (name) => find(name)?.file);
  return mapped.map((it) => toClassic(it, (name) => find(name)?.original()));
}

type Getter = (file?: ts.SourceFile, token?: ts.CancellationToken) => readonly ts.Diagnostic[];

/** A builder, as in `--build` and `--watch`, asks for the second, which TypeScript's declarations leave out. */
export const SEMANTIC = ["getSemanticDiagnostics", "getBindAndCheckDiagnostics"];

export function wrapGetters(program: ts.Program, names: string[], wrap: (getter: Getter) => Getter): void {
  const getters = program as unknown as Record<string, Getter>;
  for (const name of names) getters[name] = wrap(getters[name]!);
}

export function decorate(program: ts.Program, find: FindTranslation): void {
  const plain = ["getSyntacticDiagnostics", "getDeclarationDiagnostics"];
  wrapGetters(program, plain, (get) => (file, token) => leadBack(get(file, token), find));
  wrapGetters(program, SEMANTIC, (get) => (sourceFile, token) => {
    const found = mapSemanticDiagnostics(get(sourceFile, token).map(fromClassic), (name) => find(name)?.file);
    const own = (sourceFile ? [sourceFile] : program.getSourceFiles()).flatMap(({ fileName }) => {
      const file = find(fileName)?.file;
      return file ? [...faultsOf(fileName, file), ...warningsOf(fileName, file)] : [];
    });
    return [...found, ...own].map((it) => toClassic(it, (name) => find(name)?.original()));
  });
  const { emit } = program;
  program.emit = (...args) => {
    const result = emit(...args);
    return { ...result, diagnostics: leadBack(result.diagnostics, find) };
  };
}
