#!/usr/bin/env node
// The `above-below` command. Each subcommand is loaded on demand, so that none pays for another's libraries.
import { readFileSync } from "node:fs";
import Module from "node:module";
import { isSourceError } from "../host/source-error.js";
import { HELP, UsageError } from "./usage.js";

const isHelp = (arg?: string) => arg === "--help" || arg === "-h";

function print(text: string): number {
  console.log(text);
  return 0;
}

/** Gives the exit code, unless the user's program is to decide it. */
type Command = (args: string[]) => number | undefined | Promise<number | undefined>;

const COMMANDS: Record<string, () => Promise<Command>> = {
  expand: async () => (await import("./expand.js")).expand,
  run: async () => (await import("./run.js")).run,
  exec: async () => (await import("./exec.js")).exec,
  check: async () => (await import("../checker/index.js")).check,
  build: async () => (await import("../checker/index.js")).build,
  init: async () => (await import("./init.js")).init,
  doctor: async () => (await import("./doctor.js")).doctor,
  adopt: async () => (await import("./adopt.js")).adopt,
  eject: async () => (await import("./eject.js")).eject,
  lsp: async () => (await import("./lsp.js")).lsp,
};

/** These often have only one file to expand, and loading the compiler would take as long as that. */
const AFTER_EACH_EDIT = ["check", "build", "exec", "lsp"];

async function keepCompilerBytecode(): Promise<void> {
  // Other runtimes only imitate `require.cache`.
  if (process.versions.bun || process.versions.deno) return;
  const { requireFromBytecode } = await import("../host/bytecode.js");
  for (const name of ["@babel/parser", "../compiler/bundle.js", "../twin/bundle.js"])
    requireFromBytecode(require.resolve(name));
}

async function main([command, ...args]: string[]): Promise<number | undefined> {
  if (command && Object.hasOwn(COMMANDS, command)) {
    // What follows the file of `run`, or the tool of `exec`, belongs to that.
    const own = command === "run" || command === "exec" ? args.slice(0, 1) : args;
    // From Node 22.8. The user's program is left as Node runs it, since the cache blurs its coverage.
    if (command !== "run") (Module as { enableCompileCache?(): unknown }).enableCompileCache?.();
    if (AFTER_EACH_EDIT.includes(command)) await keepCompilerBytecode();
    return own.some(isHelp) ? print(HELP) : (await COMMANDS[command]!())(args);
  }
  switch (command) {
    case "help":
    case "--help":
    case "-h":
      return print(HELP);
    case "--version":
    case "-v":
      return print(JSON.parse(readFileSync(require.resolve("above-below/package.json"), "utf8")).version);
    case undefined:
      console.error(HELP);
      return 2;
    default:
      throw new UsageError(`Unknown ${command.startsWith("-") ? "option" : "command"} '${command}'.`);
  }
}

function report(error: unknown): number {
  if (error instanceof UsageError) {
    console.error(`${error.message} See \`above-below --help\`.`);
    return 2;
  }
  console.error(isSourceError(error) ? error.message : error);
  return 1;
}

void main(process.argv.slice(2))
  .catch(report)
  .then((code) => {
    if (code !== undefined) process.exitCode = code;
  });
