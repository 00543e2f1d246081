// What the commands need from TypeScript, whose API changed wholly in version 7.
import type { Range } from "../text/range.js";
import type { Diagnostic } from "../twin/index.js";
import type { Installation } from "./installation.js";
import { isVersion7_0 } from "./native/package.js";
import type { Sources } from "./sources.js";
import type { TypesAt } from "./types-at.js";

/** In the compiler's own form, of which the command reads only these. */
export interface Options {
  [name: string]: unknown;
  project?: string;
  pretty?: boolean;
  watch?: boolean;
}

export interface Project {
  configFile?: string | undefined;
  fileNames: string[];
  options: Options;
  projectReferences?: readonly { path: string; circular?: boolean | undefined }[] | undefined;
  /** Through a circle of references. Its own files must not then be taken for another project's. */
  mayReferToItself?: boolean;
  /** Whether `fileNames` has more than the configuration lists. */
  hasMoreFiles?: boolean;
  /** On TypeScript 7 they may be incomplete. Its program has them all. */
  errors: Diagnostic[];
  /** What was given in place of the configuration's own options. */
  overrides?: Options;
}

export interface Output {
  fileName: string;
  text: string;
  /** The files that it was made from. */
  sources: string[];
}

/** For each kind of diagnostics, the method of TypeScript 7's programs that gives them. */
export const GETTERS = {
  config: "getConfigFileParsingDiagnostics",
  syntactic: "getSyntacticDiagnostics",
  options: "getProgramDiagnostics",
  global: "getGlobalDiagnostics",
  semantic: "getSemanticDiagnostics",
  declaration: "getDeclarationDiagnostics",
} as const;

/** Diagnostics and ranges are about the twins. `files` saves time, but other files may be in the answer all the same. */
export interface Program {
  /** Lets a compiler in another process start on the diagnostics, and the declarations if it `declares`. */
  startChecking?(declares: boolean): void;
  diagnostics(kind: keyof typeof GETTERS, files?: string[]): Diagnostic[];
  /** With their maps, and never build information. */
  declarations(files?: string[]): Output[];
  typesAt(fileName: string, ranges: Range[]): (TypesAt | undefined)[];
  /** On TypeScript 7: all other outputs, made with these texts in place of the twins. */
  scripts?(texts: Map<string, string>): Output[];
  close(): void;
}

export interface Compiler {
  version: string;
  /** Whether its `tsc` counts `--noEmit` as skipping the files' outputs, which shows in the exit code. */
  noEmitSkips?: boolean;
  parseArguments(args: string[]): Project;
  parseConfig(configFile: string, overrides: Options): Project;
  /** Referenced projects are read from the declarations on `sources.disk`, or else `fromSources`. */
  createProgram(project: Project, sources: Sources, fromSources: boolean): Program;
  /** One of the messages of `tsc` itself, in the language of `--locale`. */
  say(english: string): string;
  /** Takes diagnostics about the user's text. */
  format(diagnostics: Diagnostic[], sources: Sources, pretty: boolean): string;
  close(): void;
}

/** One that `isAlone` in its process, as a command is, starts sooner, and may not answer `typesAt`. */
export async function loadCompiler(installation: Installation, { isAlone = false } = {}): Promise<Compiler> {
  const { major, folder } = installation;
  if (major < 7) {
    const typescript = isAlone ? (await import("./classic/load.js")).loadClassic(folder) : module.require(folder);
    return (await import("./classic/compiler.js")).classicCompiler(typescript);
  }
  if (isVersion7_0(installation)) return (await import("./native/compiler-7.0.js")).compiler7_0(installation);
  return (await import("./native/compiler.js")).nativeCompiler(installation, isAlone);
}

/** Whether `tsc` would print colours and lines of code. */
export function isPretty({ pretty }: Options): boolean {
  const { NO_COLOR, FORCE_COLOR } = process.env;
  return pretty ?? (!NO_COLOR && (!!FORCE_COLOR || !!process.stdout.isTTY));
}
