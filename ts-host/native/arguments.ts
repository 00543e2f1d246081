// The command line's options as they would be written in a tsconfig.json, which `tsc --showConfig` tells. The API of 7.0
// cannot read a command line, and that of 7.1 gives them in another form.
import { resolve } from "node:path";
import type { Options, Project } from "../compiler.js";
import { withSlashes } from "../disk.js";
import type { Installation } from "../installation.js";
import { WrongArguments } from "../refusal.js";
import { readText } from "../sources.js";
import { runExecutable } from "./package.js";

/** These have no place in a tsconfig.json. */
const SWITCHES = [
  ...["all", "help", "ignoreConfig", "init", "listFilesOnly", "quiet", "showConfig", "singleThreaded", "version"],
  ...["diagnostics", "extendedDiagnostics", "listEmittedFiles", "listFiles", "preserveWatchOutput", "pretty", "watch"],
];
const VALUED = ["checkers", "generateTrace", "locale", "pprofDir", "project"];
export const COMMAND_LINE_ONLY = [...SWITCHES, ...VALUED, "runExternalCode"];
/** The most common one is read here too, which spares a process. */
const READ_HERE = [...SWITCHES, ...VALUED, "noEmit"];

const SHORT: Record<string, string> = {
  ...{ "?": "help", d: "declaration", h: "help", i: "incremental", m: "module" },
  ...{ p: "project", q: "quiet", t: "target", v: "version", w: "watch" },
};

const NO_PATHS = ["mapRoot", "sourceRoot", "types"];

/** Makes `--showConfig` ask for no configuration. It need not exist. */
const PLACEHOLDER = "above-below-placeholder.ts";

export function parseArguments(installation: Installation, line: string[]): Project {
  const args = withResponseFiles(line);
  const options: Options = {};
  const rest: string[] = [];
  for (let index = 0; index < args.length; index++) {
    const [arg, next] = [args[index]!, args[index + 1]];
    const name = READ_HERE.find((known) => known.toLowerCase() === nameOf(arg));
    if (!name) rest.push(arg);
    else if (!VALUED.includes(name))
      options[name] = next === "true" || next === "false" ? args[++index] === "true" : true;
    else if (next === undefined) throw new WrongArguments();
    else options[name] = args[++index];
  }
  if (options.locale !== undefined) rest.push("--locale", String(options.locale));
  if (rest.length === 0) return { fileNames: [], options, errors: [] };

  const { status, stdout } = runExecutable(installation, ["--showConfig", "--ignoreConfig", PLACEHOLDER, ...rest]);
  if (status !== 0) throw new WrongArguments();
  const { compilerOptions, files } = JSON.parse(stdout) as { compilerOptions: Options; files: string[] };
  // It also shows the options that follow from those given, which must not win over the project's own.
  const given = rest.map(nameOf);
  for (const [name, value] of Object.entries(compilerOptions)) {
    if (given.includes(name.toLowerCase())) options[name] = NO_PATHS.includes(name) ? value : withAbsolute(value);
  }
  for (const [index, arg] of rest.entries()) if (rest[index + 1] === "null") options[arg.replace(/^--?/, "")] = null;
  return { fileNames: files.slice(1).map((file) => withSlashes(resolve(file))), options, errors: [] };
}

/** The API of 7.1 parses `--target es2022` to a number, and `--lib es5` to a file's name. */
export function asWritten(installation: Installation, options: Options, args: string[]): Options {
  const parsed = Object.keys(options).filter((name) => typeof options[name] === "number" || name === "lib");
  const written = parsed.length > 0 ? parseArguments(installation, args).options : {};
  return { ...options, ...Object.fromEntries(parsed.map((name) => [name, written[name]])) };
}

/** `@args.txt` stands for the words in that file. One that is missing, or names itself, is left to `tsc`. */
function withResponseFiles(args: string[], open: string[] = []): string[] {
  return args.flatMap((arg) => {
    const text = arg.startsWith("@") && !open.includes(arg) ? readText(arg.slice(1)) : undefined;
    const words = text && [...text.matchAll(/"([^"]*)"|\S+/g)].map(([word, quoted]) => quoted ?? word);
    return words ? withResponseFiles(words, [...open, arg]) : arg;
  });
}

function nameOf(arg: string): string | undefined {
  const name = /^--?(.+)/.exec(arg)?.[1]!.toLowerCase();
  return name && Object.hasOwn(SHORT, name) ? SHORT[name] : name;
}

/** Paths are shown from the current folder, and the configuration may be in another. */
function withAbsolute(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(withAbsolute);
  return typeof value === "string" && /^\.\.?(?:\/|$)/.test(value) ? withSlashes(resolve(value)) : value;
}
