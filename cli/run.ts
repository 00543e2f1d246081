// `above-below run`. The program takes over this process, so its signals, streams and exit are simply its own.
import { realpathSync, statSync } from "node:fs";
import Module from "node:module";
import { resolve } from "node:path";
import { declaredFormat, IMPORT_FLAGS, isScript, isSourceName, nodeModules } from "../loader/index.js";
import { sourceError } from "../host/source-error.js";
import { readBytes } from "../host/source-file.js";
import { UsageError } from "./usage.js";

export async function run(args: string[]): Promise<undefined> {
  const [file, ...rest] = args[0] === "--" ? args.slice(1) : args;
  if (!file) throw new UsageError("`run` needs a file.");
  if (args[0] === file && file.startsWith("-")) throw new UsageError(`Unknown option '${file}'.`);
  const source = readBytes(file).toString();
  if (!statSync(file).isFile()) throw sourceError(`Cannot run ${file}: it is not a regular file.`);
  const entry = realpathSync(file);
  if (!isSourceName(entry)) throw sourceError(`Cannot run ${file}: it is not a JavaScript or TypeScript file.`);

  // Deno would not take the file for the main module, and many programs then do nothing.
  if (process.versions.deno)
    throw sourceError(`Under Deno, use \`deno run --import npm:above-below/register ${file}\`.`);

  process.argv.splice(1, Infinity, resolve(file), ...rest);
  await import("../integrations/register.js");
  // For forked processes.
  process.execArgv.push(...IMPORT_FLAGS);
  // Outside this command's promises, so that what the program throws is an uncaught exception.
  setImmediate(() => {
    if (process.versions.bun) return runInBun(entry);
    process.mainModule = undefined;
    if (nodeModules.registerHooks || (declaredFormat(entry) !== "module" && isScript(source))) Module.runMain(entry);
    else importEntry(entry);
  });
}

/** `Bun.main` is what `import.meta.main` and `require.main` go by. */
function runInBun(entry: string): void {
  (globalThis as unknown as { Bun: { main: string } }).Bun.main = entry;
  void import(entry);
}

/**
 * Node offers the entry to `require` first, which would compile it only to learn that it is an ES module, and then
 * pass it to the hooks' thread to be compiled again. This passes it at once; those hooks can load either format.
 */
function importEntry(entry: string): void {
  const { _extensions: extensions } = nodeModules;
  const loadJavaScript = extensions[".js"];
  extensions[".js"] = (module, file) => {
    delete require.cache[file];
    module._compile("", file, "module");
  };
  Module.runMain(entry);
  extensions[".js"] = loadJavaScript;
}
