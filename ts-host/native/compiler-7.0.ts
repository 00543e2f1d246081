// TypeScript 7.0. Its API can only open a configuration and list its errors, so outputs come from `tsc` on a mirror.
import { dirname, resolve } from "node:path";
import type { Diagnostic } from "../../twin/index.js";
import { GETTERS, type Compiler, type Options, type Output, type Program, type Project } from "../compiler.js";
import { withSlashes } from "../disk.js";
import type { Installation } from "../installation.js";
import { isDeclaration } from "../outputs.js";
import { Refusal } from "../refusal.js";
import { type Sources } from "../sources.js";
import { typesAt } from "../types-at.js";
import { configure, readReferences } from "./config-text.js";
import { parseArguments } from "./arguments.js";
import { format } from "./format.js";
import { localised, type CommandLine } from "./locale.js";
import { Mirror } from "./mirror.js";
import { loadApi } from "./package.js";
import { endingQuietly } from "./private.js";

/** What is used of `typescript/unstable/sync`. */
interface Api {
  parseConfigFile(file: string): { fileNames: string[]; options: Options };
  updateSnapshot(changes: { openProjects: string[] }): {
    getProject(file: string): {
      checker: object;
      program: Record<(typeof GETTERS)[keyof typeof GETTERS], () => Diagnostic[]> & {
        getSourceFile(file: string): object | undefined;
      };
    };
  };
  close(): void;
}

type Start = (fs: Partial<Mirror["answers"]>) => Api;

export function compiler7_0(installation: Installation): Compiler {
  const { API } = loadApi<{ API: new (options: object) => Api }>(installation, "sync");
  const start: Start = (fs) => endingQuietly(new API({ cwd: process.cwd(), fs }));
  const texts = new Map<string, string>();
  const api = start({ readFile: (path) => texts.get(path) });
  let commandLine: CommandLine = { args: [], paths: [] };
  return {
    version: installation.version,
    noEmitSkips: true,
    parseArguments(args) {
      const parsed = parseArguments(installation, args);
      commandLine = { args, paths: parsed.fileNames };
      return parsed;
    },
    parseConfig(configFile, overrides) {
      const { text } = configure(configFile, overrides);
      texts.clear();
      texts.set(configFile, text);
      const { fileNames, options } = api.parseConfigFile(configFile);
      const projectReferences = readReferences(text).map((it) => ({
        ...it,
        path: resolve(dirname(configFile), it.path),
      }));
      const project = { configFile, fileNames: fileNames ?? [], options: { ...options, ...overrides }, overrides };
      // Errors are known only once it is opened, which a project without files might never be.
      const errors = project.fileNames.length > 0 ? [] : readErrors(start, configFile);
      return { ...project, projectReferences, errors };
    },
    // Its `tsc` writes no declarations for a project in a circle.
    createProgram: (project, sources, fromSources) =>
      createProgram(installation, start, project, sources, fromSources || !!project.mayReferToItself, commandLine),
    say: (english) => english,
    format,
    close: () => api.close(),
  };
}

function readErrors(start: Start, configFile: string): Diagnostic[] {
  const api = start({});
  const errors = open(api, configFile).program[GETTERS.config]();
  api.close();
  return errors;
}

function open(api: Api, configFile: string) {
  return api.updateSnapshot({ openProjects: [configFile] }).getProject(configFile);
}

function createProgram(
  installation: Installation,
  start: Start,
  project: Project,
  sources: Sources,
  fromSources: boolean,
  commandLine: CommandLine,
): Program {
  // Files from the command line get a configuration that exists only here.
  const configFile = project.configFile ?? withSlashes(resolve("tsconfig.above-below.json"));
  const files = !project.configFile || project.hasMoreFiles ? project.fileNames : undefined;
  const overrides: Options = { ...project.overrides, disableSourceOfProjectReferenceRedirect: !fromSources };
  // With a configuration, outputs are placed from its folder. Without one, from the folder that all sources share.
  const findsRoot = !project.configFile && !project.options.rootDir;
  if (findsRoot) overrides.rootDir = withSlashes(resolve("/"));
  const { text, restore } = configure(configFile, overrides, files);
  const mirror = new Mirror(installation, sources, new Map([[configFile, text]]));
  const { locale, noEmit } = project.options;
  // Each kind of question that comes to this process costs time.
  const isSimple = project.configFile && sources.disk.isPlain && noEmit && !locale;
  const api = start(isSimple ? { readFile: mirror.answers.readFile } : mirror.answers);
  const { program: opened, checker } = open(api, configFile);
  const unplace = (it: Diagnostic): Diagnostic => (it.fileName === configFile ? { ...it, fileName: undefined } : it);
  const emit = (args: string[], isExplained: () => boolean, texts?: Map<string, string>): Output[] => {
    const root = findsRoot ? ["--rootDir", mirror.commonFolder()] : [];
    const { stdout, outputs } = mirror.run(["--project", configFile, "--noCheck", ...root, ...args], configFile, texts);
    const made = outputs.filter(({ text }) => !text.startsWith(`{"version":"${installation.version}"`));
    const hasErrors = () => (["config", "options"] as const).some((kind) => program.diagnostics(kind).length > 0);
    if (made.length > 0 || !/\bTS\d+: /.test(stdout) || hasErrors() || isExplained())
      return mirror.withSources(made, project.options);
    throw new Refusal(`TypeScript 7.0 could not write its outputs:\n${stdout}`);
  };
  const program: Program = {
    diagnostics: (kind) => opened[GETTERS[kind]]().map(project.configFile ? restore : unplace),
    declarations() {
      const outputs = emit(["--emitDeclarationOnly"], () => program.diagnostics("declaration").length > 0);
      return outputs.filter(({ fileName }) => isDeclaration(fileName));
    },
    typesAt: (fileName, ranges) => typesAt(checker, opened.getSourceFile(fileName), ranges, "native"),
    scripts: (texts) => emit([], () => false, texts).filter(({ fileName }) => !isDeclaration(fileName)),
    close: () => api.close(),
  };
  return locale ? localised(program, project, sources, mirror, commandLine) : program;
}
