// The command line of `adopt` and `eject`.
import { parseArgs, type ParseArgsConfig } from "node:util";
import { UsageError } from "../usage.js";

export interface Request {
  paths: string[];
  diff: boolean;
}

/** `flags` are those of the command itself, whose `values` it gives. */
export function readArguments(args: string[], flags: ParseArgsConfig["options"]): Request & { values: object } {
  let parsed;
  try {
    parsed = parseArgs({ args, options: { ...flags, diff: { type: "boolean" } }, allowPositionals: true });
  } catch (error) {
    throw new UsageError((error as Error).message.replace(/(?:\.\s[^]*)?$/, "."));
  }
  // An unset variable of the shell must not come to mean the whole project.
  if (parsed.positionals.includes("")) throw new UsageError("An empty argument is no file or folder.");
  return { paths: parsed.positionals, diff: !!parsed.values.diff, values: parsed.values };
}
