// TypeScript 5 and 6, which run in this process.
import type {
  CompilerHost,
  CompilerOptions,
  Diagnostic,
  ParsedCommandLine,
  SourceFile,
  WriteFileCallback,
} from "typescript";
import { isSourceFile } from "../../text/file-kinds.js";
import { GETTERS, type Compiler, type Options, type Output, type Program, type Project } from "../compiler.js";
import { isDeclaration } from "../outputs.js";
import type { Sources } from "../sources.js";
import { typesAt } from "../types-at.js";
import { formatClassic, fromClassic, toClassic } from "./diagnostics.js";
import { configTreeOf, localise, withAbsolutePaths, type TypeScript } from "./private.js";

const BINDING_OPTIONS = [
  "allowUnreachableCode",
  "allowUnusedLabels",
  "alwaysStrict",
  "jsx",
  "moduleDetection",
  "noFallthroughCasesInSwitch",
  "strict",
];

export function classicCompiler(ts: TypeScript): Compiler {
  const { sys } = ts;
  const toProject = (parsed: ParsedCommandLine, errors: readonly Diagnostic[]): Project => ({
    ...parsed,
    options: parsed.options as Options,
    errors: errors.map(fromClassic),
  });
  // Libraries take longest to parse, and are the same for each project of a build and each round of a watch.
  const declarationFiles = new Map<string, SourceFile>();

  return {
    version: ts.version,
    parseArguments(args) {
      const parsed = ts.parseCommandLine(args, (path) => sys.readFile(path));
      const { locale } = parsed.options;
      if (locale) ts.validateLocaleAndSetLanguage(locale, sys, parsed.errors);
      const options = withAbsolutePaths(ts, parsed.options);
      return toProject({ ...parsed, options }, parsed.errors);
    },
    parseConfig(configFile, overrides) {
      const fatal: Diagnostic[] = [];
      const host = { ...sys, onUnRecoverableConfigFileDiagnostic: (error: Diagnostic) => fatal.push(error) };
      const parsed = ts.getParsedCommandLineOfConfigFile(configFile, overrides as CompilerOptions, host);
      const errors = parsed ? ts.getConfigFileParsingDiagnostics(parsed) : fatal;
      return { ...toProject(parsed ?? { fileNames: [], options: {}, errors: [] }, errors), configFile };
    },
    createProgram: (project, sources, fromSources) =>
      createProgram(ts, project, createHost(ts, project, sources, fromSources, declarationFiles)),
    say: (english) => localise(ts, english),
    format(diagnostics, sources, pretty) {
      // The formatter needs only a file's name and text.
      const files = new Map<string, SourceFile>();
      for (const [fileName, { source: text }] of sources.twins) files.set(fileName, { fileName, text } as SourceFile);
      const converted = diagnostics.map((diagnostic) => toClassic(diagnostic, (name) => files.get(name)));
      return formatClassic(ts, converted, pretty);
    },
    close() {},
  };
}

function createHost(
  ts: TypeScript,
  project: Project,
  sources: Sources,
  fromSources: boolean,
  cache: Map<string, SourceFile>,
) {
  const host = ts.createCompilerHost(project.options as CompilerOptions);
  const { disk } = sources;
  const { sys } = ts;
  const readFile = (path: string): string | undefined => disk.readFile(path) ?? sys.readFile(path);
  // Binding leaves its marks in a tree, so only projects with the same options can share one.
  const binding = BINDING_OPTIONS.map((name) => project.options[name]).join();
  const getSourceFile: CompilerHost["getSourceFile"] = (fileName, target) => {
    // In a circle of references, TypeScript knows the project itself by this very object.
    if (fileName === project.configFile) return configTreeOf(project.options);
    const text = readFile(fileName);
    if (text === undefined) return undefined;
    if (isSourceFile(fileName)) return ts.createSourceFile(fileName, sources.add(fileName, text), target);
    const key = `${fileName} ${binding} ${JSON.stringify(target, ["languageVersion", "impliedNodeFormat"])}`;
    if (cache.get(key)?.text !== text) cache.set(key, ts.createSourceFile(fileName, text, target));
    return cache.get(key);
  };
  return Object.assign(host, {
    getSourceFile,
    readFile,
    fileExists: (path: string) => disk.fileExists(path) ?? sys.fileExists(path),
    directoryExists: (path: string) => disk.directoryExists(path) ?? sys.directoryExists(path),
    realpath: (path: string) => disk.realpath(path) ?? sys.realpath?.(path) ?? path,
    useSourceOfProjectReferenceRedirect: () => fromSources,
    jsDocParsingMode: ts.JSDocParsingMode.ParseForTypeErrors,
  });
}

function createProgram(ts: TypeScript, project: Project, host: CompilerHost): Program {
  const { fileNames: rootNames, options, projectReferences } = project;
  const program = ts.createProgram({ rootNames, options: options as CompilerOptions, projectReferences, host });
  const getters = { ...GETTERS, options: "getOptionsDiagnostics" } as const;
  const treesOf = (files?: string[]) => files?.flatMap((name) => program.getSourceFile(name) ?? []) ?? [undefined];
  return {
    diagnostics(kind, only) {
      if (kind === "config") return project.errors;
      if (kind === "options" || kind === "global") return program[getters[kind]]().map(fromClassic);
      return treesOf(only).flatMap((tree) => program[getters[kind]](tree).map(fromClassic));
    },
    declarations(only) {
      const outputs: Output[] = [];
      const collect: WriteFileCallback = (fileName, text, hasMark, _onError, files = []) =>
        outputs.push({ fileName, text: hasMark ? `\ufeff${text}` : text, sources: files.map((file) => file.fileName) });
      for (const tree of treesOf(only)) program.emit(tree, collect, undefined, true);
      return outputs.filter(({ fileName }) => isDeclaration(fileName));
    },
    typesAt: (fileName, ranges) =>
      typesAt(program.getTypeChecker(), program.getSourceFile(fileName), ranges, "classic"),
    close() {},
  };
}
