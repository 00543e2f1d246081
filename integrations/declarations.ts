// tsdown and tsup make declaration files from the text as written, where every thread is `any`.
import { existsSync, readdirSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import type { PluginBuild } from "esbuild";
import type { Declarations } from "../checker/index.js";

const DECLARATION = /\.d\.([cm]?)ts$/;

/** What is used of tsdown's resolved configuration. */
interface Tsdown {
  cwd: string;
  entry: Record<string, string>;
  tsconfig?: string | false;
  dts?: false | { tsconfig?: string | boolean; compilerOptions?: Record<string, unknown> };
  inputOptions?: InputOptions | ((options: InputOptions, ...rest: unknown[]) => Promise<InputOptions | undefined>);
  logger: { warn(message: string): void };
}

type InputOptions = { plugins?: unknown };

/** A hook for tsdown. Its pass for CommonJS declarations leaves the user's plugins out, but not `inputOptions`. */
export function tsdownConfigResolved(config: Tsdown): void {
  const { cwd, dts, inputOptions } = config;
  if (!dts) return;
  const tsconfig = typeof dts.tsconfig === "string" ? dts.tsconfig : config.tsconfig;
  if (!tsconfig) {
    return config.logger.warn(
      "above-below: Without a tsconfig.json, types inferred from a thread are declared as `any`.",
    );
  }
  const entries = Object.values(config.entry).map((entry) => resolve(cwd, entry));
  // Other options are spelled in one way in a configuration and in another for the compiler.
  const switches = Object.entries(dts.compilerOptions ?? {}).filter(([, value]) => typeof value === "boolean");
  const make = async () =>
    (await import("../checker/index.js")).makeDeclarations(
      resolve(cwd, tsconfig),
      entries,
      Object.fromEntries(switches),
    );
  const withPlugin = (options?: InputOptions) => ({ ...options, plugins: [exactDeclarations(make), options?.plugins] });
  // tsdown adds its own plugins to those of an object, and hands them to a function.
  config.inputOptions =
    typeof inputOptions === "function"
      ? async (options, ...rest) => withPlugin((await inputOptions(options, ...rest)) ?? options)
      : withPlugin(inputOptions);
}

/** tsdown loads the declarations of `x.ts` as a module `x.d.ts` beside it. This answers first. */
function exactDeclarations(make: () => Promise<Declarations>) {
  let made: Promise<Declarations> | undefined;
  async function handler(this: { error(message: string): never; load(it: { id: string }): unknown }, id: string) {
    const sources = ["ts", "tsx", "js", "jsx"].map((extension) => resolve(id.replace(DECLARATION, `.$1${extension}`)));
    const source = sources.find((it) => existsSync(it));
    // Such a file beside JavaScript was written by hand.
    if (!source || (existsSync(id) && /\.[cm]?jsx?$/.test(source))) return undefined;
    const { files, errors } = await (made ??= make());
    const found = files.get(source);
    if (!found) return errors ? this.error(errors) : undefined;
    // For `--watch`, and so that tsdown has seen the source.
    await this.load({ id: source });
    return found;
  }
  return {
    name: "above-below:declarations",
    buildStart: () => void (made = undefined),
    load: { order: "pre", filter: { id: { include: DECLARATION, exclude: /[\\/]node_modules[\\/]/ } }, handler },
  };
}

const TSUP_WARNING = `above-below: tsup wrote declaration files in which every type inferred from a macro is wrong or \`any\`.
Turn off its \`dts\`, and after tsup run \`above-below check --emitDeclarationOnly --outDir dist\`.`;

/**
 * Gives a function for the `setup` of one esbuild plugin. tsup makes declarations in a thread that runs no plugin, and
 * does not tell plugins that it does, so they are looked for when it ends.
 */
export function tsupWatcher(): (build: PluginBuild) => void {
  const folders = new Set<string>();
  const start = Date.now();
  const isFresh = (folder: string) => (name: string) =>
    DECLARATION.test(name) && statSync(join(folder, name)).mtimeMs >= start;
  const hasDeclarations = (folder: string): boolean =>
    existsSync(folder) && readdirSync(folder, { recursive: true, encoding: "utf8" }).some(isFresh(folder));
  return ({ initialOptions: { define, outdir } }) => {
    if (!define?.TSUP_FORMAT || !outdir) return;
    if (folders.size === 0)
      process.once("exit", () => [...folders].some(hasDeclarations) && console.warn(TSUP_WARNING));
    folders.add(resolve(outdir));
  };
}
