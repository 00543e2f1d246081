// TypeScript 7.1 and later, which run as a process of their own.
import type * as Files from "typescript-7/fs" with { "resolution-mode": "import" };
import type * as Native from "typescript-7/sync" with { "resolution-mode": "import" };
import { isSourceFile } from "../../text/file-kinds.js";
import type { Compiler, Options, Output, Program, Project } from "../compiler.js";
import type { Installation } from "../installation.js";
import { readText, type Sources } from "../sources.js";
import { format } from "./format.js";
import { localised } from "./locale.js";
import { hasMappers, openingOf, type Opening } from "./mappers.js";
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
      const parsed = api.parseConfigFile(configFile);
      const project = toProject(parsed);
      const { config, error } = api.readConfigFile(configFile);
      const chosen = chooseFiles(api, configFile, config, overrides) ?? project;
      // Those errors leave out the file's own syntax errors.
      const errors = error ? askOpened(api, configFile, (it) => it.getConfigFileParsingDiagnostics()) : project.errors;
      const isEmpty = ({ code }: { code: number }): boolean => code === NO_INPUTS;
      return {
        ...project,
        configFile,
        overrides,
        hasMappers: hasMappers(parsed),
        fileNames: chosen.fileNames,
        options: { ...project.options, ...overrides },
        errors: [...errors.filter((it) => !isEmpty(it)), ...chosen.errors.filter(isEmpty)],
      };
    },
    createProgram(project, sources, fromSources) {
      const { locale, runExternalCode } = project.options;
      const opening = project.hasMappers ? openingOf(installation, project, fromSources, commandLine.args) : undefined;
      const create = (server: Native.API) =>
        createProgram(native, files, server, project, sources, fromSources, opening);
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

const NO_INPUTS = 18003;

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
  fromSources: boolean,
  opening: Opening | undefined,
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
  const { fileNames: rootFiles, options, projectReferences } = project;
  const hidden = project.mayReferToItself && !opening ? [emptied(api, project.configFile!)] : [];
  const load = (texts: Iterable<[string, string]>, more: Options = {}) => {
    const configs = opening ? [opening.config(more)] : hidden;
    const fileSystem = files.createFileSystemLayer([...texts, ...configs]);
    if (opening) {
      const snapshot = api.createSnapshot({ openProjects: [project.configFile!], fileSystem });
      return { snapshot, program: snapshot.getConfiguredProject(project.configFile!)!.program };
    }
    const compilerOptions = { ...options, ...more, disableSourceOfProjectReferenceRedirect: !fromSources };
    const parameters = {
      rootFiles,
      compilerOptions,
      options: { projectReferences },
    } as Native.CreateSnapshotProgramParams;
    const snapshot = api.createSnapshot({ createPrograms: [parameters], fileSystem });
    return { snapshot, program: snapshot.operation.createdPrograms[0] };
  };
  const loadTwins = () => load([...sources.twins].map(([name, { text }]) => [name, text]));

  add(rootFiles);
  const first = loadTwins();
  const fileNames = first.program.getSourceFileNames();
  // Files that only imports lead to are not known until now. A twin imports what its source does.
  const { snapshot, program } = add(fileNames) ? loadTwins() : first;
  if (snapshot !== first.snapshot) first.snapshot.dispose();
  const placed = (errors: readonly Native.Diagnostic[]) =>
    opening ? errors.map(opening.restore) : placeInConfig(api, project, errors);
  const phases = {
    config: () => project.errors,
    syntactic: () => program.getSyntacticDiagnostics(),
    options: () => placed(program.getProgramDiagnostics()),
    global: () => placed(program.getGlobalDiagnostics()),
    semantic: () => program.getSemanticDiagnostics(),
    declaration: () => program.getDeclarationDiagnostics(),
  };
  return {
    diagnostics: (kind) => [...phases[kind]()],
    declarations: () => outputsOf(program.emitToString(native.EmitOnly.OnlyDts), fileNames),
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

/** A program made from options does not know its own configuration among those referred to, so that one gets no files. */
function emptied(api: Native.API, configFile: string): [name: string, text: string] {
  const config = api.readConfigFile(configFile).config as { compilerOptions?: object } | undefined;
  const compilerOptions = { ...config?.compilerOptions, tsBuildInfoFile: "unused.tsbuildinfo" };
  return [configFile, JSON.stringify({ ...config, compilerOptions, files: [], include: [], references: [] })];
}

/** A program made from options does not know where they were written. One opened from its file does. */
function placeInConfig(api: Native.API, { configFile }: Project, errors: readonly Native.Diagnostic[]) {
  if (!configFile || errors.length === 0) return errors;
  const placed = askOpened(api, configFile, (program) => program.getProgramDiagnostics());
  return errors.flatMap((error) => {
    const same = placed.filter(({ code, text }) => code === error.code && text === error.text);
    return same.length > 0 && !error.fileName ? same : [error];
  });
}

/** This loads the project a second time, so it is only for wording errors that are known to be there. */
function askOpened(
  api: Native.API,
  configFile: string,
  ask: (program: Native.Program) => readonly Native.Diagnostic[],
) {
  const snapshot = api.createSnapshot({ openProjects: [configFile] });
  const found = snapshot.getProjects().flatMap(({ program }) => ask(program));
  snapshot.dispose();
  return found;
}
