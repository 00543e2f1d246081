#!/usr/bin/env node
// The `above-below` command. Each subcommand is loaded on demand, so that none pays for another's libraries.
import { readFileSync } from "node:fs";
import { isSourceError } from "../host/source-error.js";
import { HELP, UsageError } from "./usage.js";

const isHelp = (arg?: string) => arg === "--help" || arg === "-h";

function print(text: string): number {
  console.log(text);
  return 0;
}

/** Gives the exit code, unless the user's program is to decide it. */
async function main([command, ...args]: string[]): Promise<number | undefined> {
  switch (command) {
    case "expand":
      return args.some(isHelp) ? print(HELP) : (await import("./expand.js")).expand(args);
    case "run":
      // What follows the file belongs to the program.
      return isHelp(args[0]) ? print(HELP) : (await import("./run.js")).run(args);
    case "exec":
      return isHelp(args[0]) ? print(HELP) : (await import("./exec.js")).exec(args);
    case "check":
      return args.some(isHelp) ? print(HELP) : (await import("../checker/index.js")).check(args);
    case "build":
      return args.some(isHelp) ? print(HELP) : (await import("../checker/index.js")).build(args);
    case "init":
      return args.some(isHelp) ? print(HELP) : (await import("./init.js")).init(args);
    case "doctor":
      return args.some(isHelp) ? print(HELP) : (await import("./doctor.js")).doctor(args);
    case "adopt":
      return args.some(isHelp) ? print(HELP) : (await import("./adopt.js")).adopt(args);
    case "eject":
      return args.some(isHelp) ? print(HELP) : (await import("./eject.js")).eject(args);
    case "lsp":
      return args.some(isHelp) ? print(HELP) : (await import("./lsp.js")).lsp(args);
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
