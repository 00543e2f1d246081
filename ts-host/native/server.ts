// What is asked of the server of TypeScript 7.1 and later, and the way to ask it through the package's API.
import type * as Files from "typescript-7/fs" with { "resolution-mode": "import" };
import type * as Native from "typescript-7/sync" with { "resolution-mode": "import" };
import type { Diagnostic } from "../../twin/index.js";
import { GETTERS, type Options, type Program } from "../compiler.js";
import type { Installation } from "../installation.js";
import { typesAt } from "../types-at.js";
import type { Mirror } from "./mirror.js";
import { loadApi } from "./package.js";
import { endingQuietly } from "./private.js";

export interface Server {
  /** Whether `open` returns before the server has done its work. */
  runsAhead?: boolean;
  parseCommandLine(args: string[]): Native.ParsedCommandLine;
  parseConfigFile(file: string): Native.ParsedCommandLine;
  readConfigFile(file: string): { config?: unknown; error?: Diagnostic | undefined };
  parseJsonConfigFileContent(json: object, options: { configFileName: string }): Native.ParsedCommandLine;
  /** `texts` stand in for files. */
  open(what: { configFile: string } | { rootFiles: string[]; options: Options }, texts: [string, string][]): Opened;
  close(): void;
}

export interface Emitted {
  fileName: string;
  text: string;
  sourceFileName?: string | undefined;
}

export interface Opened extends Pick<Program, "typesAt" | "startChecking" | "close"> {
  fileNames(): readonly string[];
  diagnostics(kind: keyof typeof GETTERS, files?: string[]): readonly Diagnostic[];
  declarations(files?: string[]): Emitted[];
  scripts(): Emitted[];
  /** The same project with these texts too, sooner than `open` would give it, or nothing if the server saw no change. */
  update?(texts: [string, string][]): Opened | undefined;
}

/** With `answers`, the server asks this process about each file. */
export function apiServer(installation: Installation, answers?: Mirror["answers"], runExternalCode = false): Server {
  const native = loadApi<typeof Native>(installation, "sync");
  const files = loadApi<typeof Files>(installation, "fs");
  const fs = answers && callbacks(files, answers);
  const api = endingQuietly(new native.API({ cwd: process.cwd(), fs, runExternalCode }));
  const listed = ({ outputFiles }: Native.EmitOutput) =>
    [...outputFiles].map(([fileName, it]) => ({ ...it, fileName }));
  const opened = (snapshot: Native.Snapshot, program: Native.Program): Opened => ({
    fileNames: () => program.getSourceFileNames(),
    diagnostics: (kind, only) =>
      kind === "semantic" || kind === "declaration" ? program[GETTERS[kind]](only) : program[GETTERS[kind]](),
    declarations: (only) =>
      listed(only ? program.getDeclarationEmit(only) : program.emitToString(native.EmitOnly.OnlyDts)),
    scripts: () => listed(program.emitToString(native.EmitOnly.OnlyJs)),
    typesAt: (fileName, ranges) =>
      typesAt(program.getProject().checker, program.getSourceFile(fileName), ranges, "native"),
    close: () => snapshot.dispose(),
  });
  return {
    parseCommandLine: (args) => api.parseCommandLine(args),
    parseConfigFile: (file) => api.parseConfigFile(file),
    readConfigFile: (file) => api.readConfigFile(file),
    parseJsonConfigFileContent: (json, options) => api.parseJsonConfigFileContent(json, options),
    open(what, texts) {
      const fileSystem = files.createFileSystemLayer(texts);
      if ("configFile" in what) {
        const snapshot = api.createSnapshot({ openProjects: [what.configFile], fileSystem });
        return opened(snapshot, snapshot.getConfiguredProject(what.configFile)!.program);
      }
      const createPrograms = [{ rootFiles: what.rootFiles, compilerOptions: { ...what.options } }] as const;
      const snapshot = api.createSnapshot({ createPrograms, fileSystem });
      return opened(snapshot, snapshot.operation.createdPrograms[0]);
    },
    close: () => api.close(),
  };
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
