// `above-below/loader`, for webpack, Rspack and Turbopack.
import { USES_PACKAGE } from "../text/file-kinds.js";
import { shownPath } from "../host/source-error.js";

// The declared types name none of webpack's, so that they need none installed and suit all three bundlers.
interface Context {
  resourcePath: string;
  sourceMap?: boolean;
  mode?: string;
  getOptions?(): { debugging?: boolean };
  callback(error: Error | null, code?: string, map?: unknown, meta?: unknown): void;
  emitWarning(warning: Error): void;
}

/** The message says all. Without `hideStack`, webpack prints the stack in its place. */
function shown(message: string): Error {
  return Object.assign(new SyntaxError(message), { stack: "", hideStack: true });
}

function loader(this: Context, source: string, inputMap?: unknown, meta?: unknown): void {
  if (!USES_PACKAGE.test(source)) return this.callback(null, source, inputMap, meta);
  // Only a project that has macros pays for loading these.
  const compiler = module.require("../components/index.js") as typeof import("../components/index.js");
  const { chainMaps } = module.require("../host/chain-maps.js") as typeof import("../host/chain-maps.js");
  const filename = shownPath(this.resourcePath);
  // Both are part of the key of a bundler's cache, which a variable of the environment is not.
  const debugs = this.getOptions?.().debugging ?? this.mode === "development";
  let result;
  try {
    result = compiler.expandFile(source, filename, filename, debugs);
  } catch (error) {
    if (!compiler.CompileError.is(error)) throw error;
    return this.callback(shown(compiler.formatReport(error.report, filename)));
  }
  if (!result) return this.callback(null, source, inputMap, meta);
  for (const warning of result.warnings) this.emitWarning(shown(compiler.formatReport(warning, filename)));
  const map =
    this.sourceMap === false ? undefined : chainMaps({ ...result.map, sources: [this.resourcePath] }, inputMap);
  // `meta` may hold a syntax tree, which is that of the old text.
  this.callback(null, result.code, map);
}

export = loader;
