// `vue-tsc` is `tsc` itself, with its `createProgram` wrapped by Volar. This goes between the two.
import type * as ts from "typescript";
import type { TypeScript } from "../../ts-host/index.js";
import type { Twin } from "../../twin/index.js";
import { importsPackage } from "../../twin/index.js";
import { finisherFor, isDeclaration } from "../check/declarations.js";
import { Refusal } from "../check/refusal.js";
import { nothingChecked } from "../check/round.js";
import { findTopLevelDefines } from "./defines.js";
import { decorate, SEMANTIC, translateScript, wrapGetters, type Translation } from "./program.js";

type CreateProgram = (options: ts.CreateProgramOptions) => ts.Program;
type CreatePlugins = (typescript: TypeScript, options: ts.CreateProgramOptions) => unknown;

interface Volar {
  proxyCreateProgram(typescript: TypeScript, original: CreateProgram, create: CreatePlugins): CreateProgram;
}

export function attachToVue(load: NodeJS.Require, onUse: () => void): void {
  let volar: Volar;
  try {
    volar = load("@volar/typescript/lib/node/proxyCreateProgram");
  } catch {
    throw new Refusal("This version of vue-tsc is not supported. Install version 3.");
  }
  const { proxyCreateProgram } = volar;
  volar.proxyCreateProgram = (typescript, original, create) => {
    onUse();
    const files = new Map<string, Twin>();
    guardOutputs(typescript.sys, files);
    const createPlugins: CreatePlugins = (_, options) => create(seeingDefines(typescript), options);
    const createProgram = proxyCreateProgram(typescript, translating(typescript, original, files), createPlugins);
    return (options) => {
      const {
        rootNames,
        projectReferences,
        options: { configFilePath },
      } = options;
      if (rootNames.length === 0 && projectReferences?.length) console.error(nothingChecked(String(configFilePath)));
      return printingWarnings(typescript, createProgram(options));
    };
  };
}

function translating(typescript: TypeScript, createProgram: CreateProgram, files: Map<string, Twin>) {
  const trees = new WeakMap<ts.SourceFile, ts.SourceFile>();
  const translations = new WeakMap<ts.SourceFile, Translation>();
  const translate = (original: ts.SourceFile, target: ts.ScriptTarget | ts.CreateSourceFileOptions): ts.SourceFile => {
    const { fileName, text, scriptKind, version } = original as ts.SourceFile & { scriptKind: number; version: string };
    const file = translateScript(typescript, text, fileName, scriptKind);
    if (!file) return original;
    const tree = Object.assign(typescript.createSourceFile(fileName, file.text, target, false, scriptKind), {
      version,
    });
    // A program gives its own trees the paths by which errors are sorted and stored.
    const paths = () => Object.entries(tree).filter(([key]) => key === "path" || key === "resolvedPath");
    translations.set(tree, { file, original: () => Object.assign(original, Object.fromEntries(paths())) });
    files.set(fileName, file);
    return tree;
  };
  return (options: ts.CreateProgramOptions): ts.Program => {
    const host = options.host!;
    const getSourceFile: ts.CompilerHost["getSourceFile"] = (fileName, target, ...rest) => {
      const original = host.getSourceFile(fileName, target, ...rest);
      if (original && !trees.has(original)) trees.set(original, translate(original, target));
      return original && trees.get(original);
    };
    const program = createProgram({ ...options, host: { ...host, getSourceFile, getSourceFileByPath: undefined } });
    decorate(program, (fileName) => translations.get(program.getSourceFile(fileName)!));
    return program;
  };
}

/** Vue offers a template the names that the script's tree declares, so the tree gets a `let` for each `define`. */
function seeingDefines(typescript: TypeScript): TypeScript {
  const createSourceFile: TypeScript["createSourceFile"] = (fileName, text, target, ...rest) => {
    const tree = typescript.createSourceFile(fileName, text, target, ...rest);
    if (!importsPackage(text)) return tree;
    for (const { name } of findTopLevelDefines(text, /\.([jt]sx?)$/.exec(fileName)?.[1] ?? "ts")) {
      // Names are read from the script by their positions.
      const declaration = "let ".padStart(name.start) + text.slice(name.start, name.end);
      const [statement] = typescript.createSourceFile(fileName, declaration, target).statements;
      // In the script, what comes before the name is a dot and not a space.
      Object.assign((statement as ts.VariableStatement).declarationList.declarations[0]!.name, { pos: name.start });
      (tree.statements as unknown as ts.Statement[]).push(
        Object.assign(statement!, { pos: name.start - "let ".length }),
      );
    }
    return tree;
  };
  return new Proxy(typescript, {
    get: (target, key) => (key === "createSourceFile" ? createSourceFile : Reflect.get(target, key)),
  });
}

/** `tsc` would fail for a warning as for an error. */
function printingWarnings(typescript: TypeScript, program: ts.Program): ts.Program {
  const { sys, DiagnosticCategory } = typescript;
  const host = {
    getCurrentDirectory: sys.getCurrentDirectory,
    getNewLine: () => sys.newLine,
    getCanonicalFileName: String,
  };
  const printed = new Set<string>();
  wrapGetters(program, SEMANTIC, (get) => (file, token) => {
    const found = get(file, token);
    for (const warning of found.filter(({ category }) => category === DiagnosticCategory.Warning)) {
      const text = typescript.formatDiagnostic(warning, host);
      if (!printed.has(text)) sys.write(text);
      printed.add(text);
    }
    return found.filter(({ category }) => category !== DiagnosticCategory.Warning);
  });
  return program;
}

/**
 * Virtual code is not fit to run, so only declarations are written. Build information is not read either: plain
 * `vue-tsc` may have left some that calls a project sound.
 */
function guardOutputs(sys: ts.System, files: Map<string, Twin>): void {
  const { readFile, writeFile } = sys;
  sys.readFile = (path, encoding) => {
    const text = readFile(path, encoding);
    const isBuildInfo =
      !!text && /^\{"(?:fileNames|program|root)":/.test(text) && /"version":"[^"]+"\}$/.test(text.slice(-80));
    return isBuildInfo || path.endsWith(".tsbuildinfo") ? undefined : text;
  };
  sys.writeFile = (fileName, text, hasMark) => {
    if (isDeclaration(fileName)) writeFile(fileName, finisherFor(files)({ fileName, text }), hasMark);
  };
}
