// TypeScript 7.1 and later, which run as a process of their own.
import type * as Files from "typescript-7/fs" with { "resolution-mode": "import" };
import type * as Native from "typescript-7/sync" with { "resolution-mode": "import" };
import { isSourceFile } from "../../text/file-kinds.js";
import { GETTERS, type Compiler, type Options, type Output, type Program, type Project } from "../compiler.js";
import type { Installation } from "../installation.js";
import { readText, type Sources } from "../sources.js";
import { typesAt } from "../types-at.js";
import { asWritten } from "./arguments.js";
import { configure } from "./config-text.js";
import { format } from "./format.js";
import { localised } from "./locale.js";
import { Mirror } from "./mirror.js";
import { loadApi } from "./package.js";
import { endingQuietly } from "./private.js";

/** The options that decide which files a configuration means. They are the same parsed and as written. */
const CHOOSING = ["allowJs", "checkJs", "declarationDir", "outDir", "resolveJsonModule"];

export function nativeCompiler(installation: Installation): Compiler {
  const native = loadApi<typeof Native>(installation, "sync");
  const api = endingQuietly(new native.API({ cwd: process.cwd() }));
  const files = loadApi<typeof Files>(installation, "fs");
  const toProject = (parsed: Native.ParsedCommandLine): Project => ({ ...parsed, options: parsed.options as Options });
  let commandLine = { args: [] as string[], paths: [] as string[] };
  return {
    version: installation.version,
    parseArguments(args) {
      const parsed = toProject(api.parseCommandLine(args));
      commandLine = { args, paths: parsed.fileNames };
      return parsed;
    },
    parseConfig(configFile, overrides) {
      const project = toProject(api.parseConfigFile(configFile));
      const { config, error } = api.readConfigFile(configFile);
      const { fileNames, errors } = chooseFiles(api, configFile, config, overrides) ?? project;
      const options = { ...project.options, ...overrides };
      return { ...project, configFile, overrides, fileNames, options, errors: error ? [error] : [...errors] };
    },
    createProgram(project, sources, fromSources) {
      const { locale, runExternalCode } = project.options;
      const written = project.configFile ? asWritten(installation, project.overrides ?? {}, commandLine.args) : {};
      const overrides = { ...written, disableSourceOfProjectReferenceRedirect: !fromSources };
      const create = (server: Native.API) => createProgram(native, files, server, { ...project, overrides }, sources);
      if (sources.disk.isPlain && !locale && !runExternalCode) return create(api);
      // Asking this process about each file is slower, and what the server has read it never forgets.
      const mirror = new Mirror(installation, sources);
      const fs = callbacks(files, mirror.answers);
      const own = endingQuietly(new native.API({ cwd: process.cwd(), fs, runExternalCode: !!runExternalCode }));
      const program = { ...create(own), close: () => own.close() };
      return locale ? localised(program, project, sources, mirror, commandLine) : program;
    },
    say: (english) => english,
    format,
    close: () => api.close(),
  };
}

function chooseFiles(api: Native.API, configFileName: string, config: unknown, overrides: Options) {
  const choosing = Object.entries(overrides).filter(([name]) => CHOOSING.includes(name));
  if (choosing.length === 0) return undefined;
  const written = config as { compilerOptions?: object } | undefined;
  const compilerOptions = { ...written?.compilerOptions, ...Object.fromEntries(choosing) };
  return api.parseJsonConfigFileContent({ ...written, compilerOptions }, { configFileName });
}

function callbacks(files: typeof Files, answers: Mirror["answers"]): Files.FileSystemCallbacks {
  const useOS: typeof Files.serverFS.useOS = files.serverFS.useOS;
  return {
    readFile: (path) => answers.readFile(path) ?? useOS,
    fileExists: (path) => answers.fileExists(path) ?? useOS,
    directoryExists: (path) => answers.directoryExists(path) ?? useOS,
    realpath: (path) => answers.realpath(path) ?? useOS,
    ...{ getAccessibleEntries: useOS, stat: useOS, writeFile: useOS, removeFile: useOS },
  };
}

function createProgram(
  native: typeof Native,
  files: typeof Files,
  api: Native.API,
  project: Project,
  sources: Sources,
): Program {
  const seen = new Set<string>();
  /** Returns whether any of the files got a twin. */
  const add = (fileNames: readonly string[]): boolean => {
    const before = sources.twins.size;
    for (const name of fileNames) {
      if (!seen.has(name) && isSourceFile(name)) sources.add(name, sources.disk.readFile(name) ?? readText(name) ?? "");
      seen.add(name);
    }
    return sources.twins.size > before;
  };
  const { configFile, fileNames: rootFiles, options, overrides } = project;
  // Only a program that is opened from its configuration has `contentMappers`, and places errors in that file.
  const load = (texts: Iterable<[string, string]>, more: Options = {}) => {
    if (!configFile) {
      const createPrograms = [{ rootFiles, compilerOptions: { ...options, ...more } }] as const;
      const snapshot = api.createSnapshot({ createPrograms, fileSystem: files.createFileSystemLayer([...texts]) });
      return { snapshot, program: snapshot.operation.createdPrograms[0] };
    }
    const listed = project.hasMoreFiles ? rootFiles : undefined;
    const { text, restore } = configure(configFile, { ...overrides, ...more }, listed);
    const fileSystem = files.createFileSystemLayer([...texts, [configFile, text]]);
    const snapshot = api.createSnapshot({ openProjects: [configFile], fileSystem });
    return { snapshot, program: snapshot.getConfiguredProject(configFile)!.program, restore };
  };
  const loadTwins = () => load([...sources.twins].map(([name, { text }]) => [name, text]));

  add(rootFiles);
  const first = loadTwins();
  const fileNames = first.program.getSourceFileNames();
  // Files that only imports lead to are not known until now. A twin imports what its source does.
  const { snapshot, program, restore } = add(fileNames) ? loadTwins() : first;
  if (snapshot !== first.snapshot) first.snapshot.dispose();
  return {
    diagnostics(kind, only) {
      const found =
        kind === "semantic" || kind === "declaration" ? program[GETTERS[kind]](only) : program[GETTERS[kind]]();
      return found.map((it) => restore?.(it) ?? it);
    },
    declarations: (only) =>
      outputsOf(only ? program.getDeclarationEmit(only) : program.emitToString(native.EmitOnly.OnlyDts), fileNames),
    typesAt: (fileName, ranges) =>
      typesAt(program.getProject().checker, program.getSourceFile(fileName), ranges, "native"),
    scripts(texts) {
      const second = texts.size + sources.twins.size > 0 ? load(texts, { noCheck: true }) : undefined;
      const emitted = (second?.program ?? program).emitToString(native.EmitOnly.OnlyJs);
      second?.snapshot.dispose();
      return outputsOf(emitted, fileNames);
    },
    close: () => snapshot.dispose(),
  };
}

/** In the order of `tsc`: that of the program's files, and a map before the file that it is for. */
function outputsOf({ outputFiles }: Native.EmitOutput, fileNames: readonly string[]): Output[] {
  const ranks = new Map(fileNames.map((name, index) => [name, index]));
  const rank = ({ fileName, sources }: Output) =>
    2 * (ranks.get(sources[0]!) ?? 0) + Number(!fileName.endsWith(".map"));
  return [...outputFiles]
    .map(([fileName, { text, sourceFileName }]) => ({
      fileName,
      text,
      sources: sourceFileName ? [sourceFileName] : [],
    }))
    .sort((a, b) => rank(a) - rank(b));
}
