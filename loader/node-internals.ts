// Every undocumented part of Node that the loader uses.
import Module from "node:module";
import type { Format } from "./node.js";

type ResolveFilename = (
  specifier: string,
  parent: NodeJS.Module | null | undefined,
  isMain?: boolean,
  options?: { paths?: string[]; conditions?: Iterable<string> },
) => string;
type LoadScript = (module: NodeJS.Module, file: string) => void;

const internals = Module as unknown as {
  _resolveFilename?: ResolveFilename;
  _extensions?: Record<string, LoadScript | undefined>;
  _load?: unknown;
  runMain?: (file: string) => void;
  prototype: { _compile?(code: string, file: string, format: Format): void };
};

function need<Value>(value: Value | undefined, name: string): Value {
  if (value) return value;
  throw new Error(`above-below's loader needs \`Module.${name}\`, which Node ${process.version} does not have.`);
}

/** Wraps the function behind `require` and `require.resolve` that finds a file. */
export function wrapResolveFilename(wrap: (original: ResolveFilename) => ResolveFilename): void {
  internals._resolveFilename = wrap(need(internals._resolveFilename, "_resolveFilename").bind(Module));
}

/** Wraps what `require` loads `.js` with, and every extension that has no loader of its own. Gives the undoing. */
export function wrapScriptLoader(wrap: (original: LoadScript) => LoadScript): () => void {
  const extensions = need(internals._extensions, "_extensions");
  const originals: Record<string, LoadScript> = { ".js": need(extensions[".js"], '_extensions[".js"]') };
  // Node 20.19.0 and 22.12 have a loader for `.mjs`, and 24.0 has those for TypeScript. Elsewhere they are another tool's.
  const stripsTypes = (process.features as { typescript?: unknown }).typescript;
  for (const name of stripsTypes ? [".mjs", ".ts", ".cts", ".mts"] : [".mjs"]) {
    if (extensions[name]) originals[name] = extensions[name];
  }
  for (const [name, original] of Object.entries(originals)) extensions[name] = wrap(original.bind(extensions));
  return () => void Object.assign(extensions, originals);
}

/** Runs `code` as the text of a module that is being required. */
export function runAs(module: NodeJS.Module, code: string, file: string, format: Format): void {
  need((module as typeof internals.prototype)._compile, "prototype._compile").call(module, code, file, format);
}

/**
 * The text of a CommonJS module that runs `code` with the real `require`. A module that lacks it has no `require.cache`,
 * and asks the real one to load this same file.
 */
export function runWithRealRequire(code: string): string {
  need(internals._load, "_load");
  need(internals.prototype._compile, "prototype._compile");
  return `if (require.cache) module._compile(${JSON.stringify(code)}, __filename, "commonjs");
    else process.getBuiltinModule("module")._load(__filename, undefined, process.mainModule === module);`;
}

/** Runs a file as if Node had been started with it. */
export function runMain(file: string): void {
  process.mainModule = undefined;
  need(internals.runMain, "runMain")(file);
}

/**
 * Under `node --watch`, the program tells the watching process of each file that it loads. This has it also watch the
 * paths that `more` gives for that file, which is a path or a URL. If Node's messages change, nothing is added.
 */
export function addToWatchReports(more: (file: string) => string[]): void {
  const send = process.send?.bind(process) as ((...args: unknown[]) => boolean) | undefined;
  if (!send || !process.env.WATCH_REPORT_DEPENDENCIES) return;
  process.send = (message: Record<string, string[]> | undefined, ...rest: unknown[]) => {
    const paths = (message?.["watch:import"] ?? message?.["watch:require"])?.flatMap(more);
    if (paths?.length) send({ "watch:require": paths });
    return send(message, ...rest);
  };
}
