// Reads a command line of `tsc`.
import { WrongArguments, type Compiler, type Options } from "../ts-host/index.js";

export interface Request {
  build: boolean;
  /** Those that only `--build` has. */
  flags: Partial<Record<BuildFlag, boolean>>;
  /** Whether `tsc` would answer without checking anything. */
  informs: boolean;
  /** The source files or, in a build, the projects. */
  paths: string[];
  options: Options;
}

const BUILD_FLAGS = {
  builders: /^--?builders$/i,
  clean: /^--?clean$/i,
  dry: /^--?(?:dry|d)$/i,
  force: /^--?(?:force|f)$/i,
  stopBuildOnErrors: /^--?stopBuildOnErrors$/i,
  verbose: /^--?(?:verbose|v)$/i,
};
type BuildFlag = keyof typeof BUILD_FLAGS;

const INFORMING = ["help", "all", "version", "init", "showConfig", "listFilesOnly"];
/** Options that report on the compiler's own work. */
export const MEASURING = ["diagnostics", "extendedDiagnostics", "generateCpuProfile", "generateTrace"];
export const LISTING = ["explainFiles", "listFiles", "traceResolution"];

export function isBuild(args: string[]): boolean {
  return /^--?(?:b|build)$/i.test(args[0] ?? "");
}

export function readRequest(compiler: Compiler, args: string[]): Request {
  const build = isBuild(args);
  const flags: Request["flags"] = {};
  const rest: string[] = [];
  for (let index = Number(build); index < args.length; index++) {
    const flag = build && (Object.keys(BUILD_FLAGS) as BuildFlag[]).find((it) => BUILD_FLAGS[it].test(args[index]!));
    const hasValue = flag === "builders" || /^(?:true|false)$/.test(args[index + 1] ?? "");
    if (flag) flags[flag] = !hasValue || args[++index] !== "false";
    else rest.push(args[index]!);
  }
  const { fileNames: paths, options, errors } = compiler.parseArguments(rest);
  if (errors.length > 0 || (options.project !== undefined && (build || paths.length > 0))) throw new WrongArguments();
  return { build, flags, informs: INFORMING.some((name) => options[name]), paths, options };
}
