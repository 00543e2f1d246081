// TypeScript 7.1 and later, which run as a process of their own.
import type * as Native from "typescript-7/sync" with { "resolution-mode": "import" };
import { isSourceFile } from "../../text/file-kinds.js";
import type { Compiler, Options, Output, Program, Project } from "../compiler.js";
import type { Installation } from "../installation.js";
import { readText, type Sources } from "../sources.js";
import { asWritten } from "./arguments.js";
import { configure } from "./config-text.js";
import { directServer } from "./direct.js";
import { format } from "./format.js";
import { localised } from "./locale.js";
import { Mirror } from "./mirror.js";
import { apiServer, type Emitted, type Opened, type Server } from "./server.js";

/** The options that decide which files a configuration means. They are the same parsed and as written. */
const CHOOSING = ["allowJs", "checkJs", "declarationDir", "outDir", "resolveJsonModule"];

export function nativeCompiler(installation: Installation, isAlone: boolean): Compiler {
  const api = (isAlone && directServer(installation)) || apiServer(installation);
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
      const create = (server: Server) => createProgram(server, { ...project, overrides }, sources);
      if (sources.disk.isPlain && !locale && !runExternalCode) return create(api);
      // Asking this process about each file is slower, and what the server has read it never forgets.
      const mirror = new Mirror(installation, sources);
      const own = apiServer(installation, mirror.answers, !!runExternalCode);
      const program = { ...create(own), close: () => own.close() };
      return locale ? localised(program, project, sources, mirror, commandLine) : program;
    },
    say: (english) => english,
    format,
    close: () => api.close(),
  };
}

function chooseFiles(api: Server, configFileName: string, config: unknown, overrides: Options) {
  const choosing = Object.entries(overrides).filter(([name]) => CHOOSING.includes(name));
  if (choosing.length === 0) return undefined;
  const written = config as { compilerOptions?: object } | undefined;
  const compilerOptions = { ...written?.compilerOptions, ...Object.fromEntries(choosing) };
  return api.parseJsonConfigFileContent({ ...written, compilerOptions }, { configFileName });
}

function createProgram(server: Server, project: Project, sources: Sources): Program {
  const seen = new Set<string>();
  const add = (fileNames: readonly string[]): void => {
    for (const name of fileNames) {
      if (!seen.has(name) && isSourceFile(name)) sources.add(name, sources.disk.readFile(name) ?? readText(name) ?? "");
      seen.add(name);
    }
  };
  const { configFile, fileNames: rootFiles, options, overrides } = project;
  // Only a program that is opened from its configuration has `contentMappers`, and places errors in that file.
  const load = (texts: [string, string][], more: Options = {}): Opened & Partial<ReturnType<typeof configure>> => {
    if (!configFile) return server.open({ rootFiles, options: { ...options, ...more } }, texts);
    const listed = project.hasMoreFiles ? rootFiles : undefined;
    const { text, restore } = configure(configFile, { ...overrides, ...more }, listed);
    return { ...server.open({ configFile }, [...texts, [configFile, text]]), restore };
  };
  const twins = () => [...sources.twins].map(([name, { text }]): [string, string] => [name, text]);

  // A server that runs ahead reads the project as it is written while the twins are made, and keeps what it has parsed.
  if (!server.runsAhead) add(rootFiles);
  const [loaded, first] = [sources.twins.size, load(twins())];
  add(rootFiles);
  const fileNames = first.fileNames();
  // Files that only imports lead to are not known until now. A twin imports what its source does.
  add(fileNames);
  const program = sources.twins.size > loaded ? (first.update?.(twins()) ?? load(twins())) : first;
  if (program !== first) first.close();
  return {
    startChecking: program.startChecking,
    diagnostics: (kind, only) => program.diagnostics(kind, only).map((it) => first.restore?.(it) ?? it),
    declarations: (only) => outputsOf(program.declarations(only), fileNames),
    typesAt: program.typesAt,
    scripts(texts) {
      const second = texts.size + sources.twins.size > 0 ? load([...texts], { noCheck: true }) : undefined;
      const emitted = (second ?? program).scripts();
      second?.close();
      return outputsOf(emitted, fileNames);
    },
    close: program.close,
  };
}

/** In the order of `tsc`: that of the program's files, and a map before the file that it is for. */
function outputsOf(emitted: Emitted[], fileNames: readonly string[]): Output[] {
  const ranks = new Map(fileNames.map((name, index) => [name, index]));
  const rank = ({ fileName, sources }: Output) =>
    2 * (ranks.get(sources[0]!) ?? 0) + Number(!fileName.endsWith(".map"));
  return emitted
    .map(({ fileName, text, sourceFileName }) => ({ fileName, text, sources: sourceFileName ? [sourceFileName] : [] }))
    .sort((a, b) => rank(a) - rank(b));
}
