// Reads the command line.
import { Refusal, WrongArguments, type Compiler, type Options } from "../../ts-host/index.js";

export interface Request {
  build: boolean;
  /** Whether to write declaration files. */
  emits: boolean;
  /** Whether `tsc` would answer without checking anything. */
  informs: boolean;
  /** The source files or, in a build, the projects. */
  paths: string[];
  options: Options;
}

const INFORMING = ["help", "all", "version", "init", "showConfig", "listFilesOnly"];
const REFUSED = [
  "diagnostics",
  "explainFiles",
  "extendedDiagnostics",
  "generateCpuProfile",
  "generateTrace",
  "listEmittedFiles",
  "listFiles",
  "traceResolution",
];

export function isBuild(args: string[]): boolean {
  return /^--?(?:b|build)$/i.test(args[0] ?? "");
}

export function readRequest(compiler: Compiler, args: string[]): Request {
  const build = isBuild(args);
  if (build) {
    const refused = args.find((arg) => /^--?(?:clean|dry|d|stopBuildOnErrors|builders)$/i.test(arg));
    if (refused) throw new Refusal(`${refused} is not supported. Use it with tsc itself.`);
    // Every run checks every project, so neither flag has anything to change or tell.
    args = args.slice(1).filter((arg) => !/^--?(?:force|f|verbose|v)$/i.test(arg));
  }
  const { fileNames: paths, options, errors } = compiler.parseArguments(args);
  if (errors.length > 0 || (options.project !== undefined && (build || paths.length > 0))) throw new WrongArguments();
  const refused = REFUSED.find((name) => options[name]);
  if (refused) throw new Refusal(`--${refused} is not supported. Use it with tsc itself.`);
  const emits = options.emitDeclarationOnly === true && !options.noEmit;
  if (options.noEmit === false && !emits) {
    throw new Refusal("This command writes no JavaScript. For declaration files, pass --emitDeclarationOnly.");
  }
  const forced = emits ? { noEmit: false, declaration: true } : { noEmit: true };
  return { build, emits, informs: INFORMING.some((name) => options[name]), paths, options: { ...options, ...forced } };
}
