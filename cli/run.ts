// `above-below run`. The program takes over this process, so its signals, streams and exit are simply its own.
import { realpathSync, statSync } from "node:fs";
import { resolve } from "node:path";
import { isSourceName, runEntry } from "../loader/index.js";
import { sourceError } from "../host/source-error.js";
import { readBytes } from "../host/source-file.js";
import { UsageError } from "./usage.js";

export async function run(args: string[]): Promise<undefined> {
  const [file, ...rest] = args[0] === "--" ? args.slice(1) : args;
  if (!file) throw new UsageError("`run` needs a file.");
  if (args[0] === file && file.startsWith("-")) throw new UsageError(`Unknown option '${file}'.`);
  // This says why, if the file cannot be read.
  readBytes(file);
  if (!statSync(file).isFile()) throw sourceError(`Cannot run ${file}: it is not a regular file.`);
  const entry = realpathSync(file);
  if (!isSourceName(entry)) throw sourceError(`Cannot run ${file}: it is not a JavaScript or TypeScript file.`);

  // Deno would not take the file for the main module, and many programs then do nothing.
  if (process.versions.deno)
    throw sourceError(
      `Under Deno, use \`deno run --import ./node_modules/above-below/dist/integrations/register.js ${file}\`.`,
    );

  process.argv.splice(1, Infinity, resolve(file), ...rest);
  await import("../integrations/register.js");
  // Outside this command's promises, so that what the program throws is an uncaught exception.
  setImmediate(runEntry, entry);
}
