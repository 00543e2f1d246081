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

interface InputOptions {
  plugins?: unknown;
  cwd?: string;
  input?: string | string[] | Record<string, string>;
  tsconfig?: string | boolean;
}

const NO_TSCONFIG = "above-below: Without a tsconfig.json, types inferred from a thread are declared as `any`.";

const isPlain = (value: unknown): value is Record<string, unknown> => value?.constructor === Object;

/** As tsdown merges the user's options into its own: objects key by key, while a list replaces a list. */
function merge(defaults: unknown, own: unknown): unknown {
  if (!isPlain(defaults) || !isPlain(own)) return own ?? defaults;
  return { ...defaults, ...Object.fromEntries(Object.keys(own).map((key) => [key, merge(defaults[key], own[key])])) };
}

function declarationsOf(cwd: string, tsconfig: string, entries: string[], compilerOptions = {}) {
  // Other options are spelled in one way in a configuration and in another for the compiler.
  const switches = Object.entries(compilerOptions).filter(([, value]) => typeof value === "boolean");
  const files = entries.map((entry) => resolve(cwd, entry));
  return exactDeclarations(async () =>
    (await import("../checker/index.js")).makeDeclarations(resolve(cwd, tsconfig), files, Object.fromEntries(switches)),
  );
}

/** Its pass for CommonJS declarations leaves the user's plugins out, but not `inputOptions`. */
function addToConfig(config: Tsdown): void {
  const { cwd, dts, inputOptions: own } = config;
  if (!dts) return;
  const tsconfig = typeof dts.tsconfig === "string" ? dts.tsconfig : config.tsconfig;
  if (!tsconfig) return config.logger.warn(NO_TSCONFIG);
  const withPlugin = (options: InputOptions) => ({
    ...options,
    plugins: [declarationsOf(cwd, tsconfig, Object.values(config.entry), dts.compilerOptions), options.plugins],
  });
  // Up to 0.22.0 the `plugins` of an object replace tsdown's own. A function is handed them in every version.
  if (typeof own === "function")
    config.inputOptions = async (all, ...rest) => withPlugin((await own(all, ...rest)) ?? all);
  else if (own?.plugins) config.inputOptions = withPlugin(own);
  else config.inputOptions = async (all) => withPlugin(merge(all, own) as InputOptions);
}

const OLD_TSDOWN_WARNING = `above-below: this tsdown wrote the declaration files for CommonJS with \`any\` for every type inferred from a macro.
Upgrade it to 0.22.`;

/** The hooks of one plugin. Before tsdown had a hook of its own, Rolldown's reach all but the pass for CommonJS. */
export function tsdownHooks() {
  let isConfigured = false;
  let isOldTsdown = false;
  const watch = declarationWatcher(OLD_TSDOWN_WARNING);
  return {
    tsdownConfigResolved(config: Tsdown): void {
      isConfigured = true;
      addToConfig(config);
    },
    options(this: { warn(message: string): void }, options: InputOptions): InputOptions | undefined {
      const names = [options.plugins].flat(Infinity).map((plugin) => (plugin as { name?: string } | null)?.name);
      isOldTsdown = !isConfigured && names.includes("tsdown:shebang");
      if (!isOldTsdown || !names.includes("rolldown-plugin-dts:generate")) return undefined;
      const { cwd = process.cwd(), input = [], tsconfig, plugins } = options;
      if (typeof tsconfig !== "string") return void this.warn(NO_TSCONFIG);
      return {
        ...options,
        plugins: [declarationsOf(cwd, tsconfig, Object.values(typeof input === "string" ? [input] : input)), plugins],
      };
    },
    outputOptions({ format, dir }: { format?: string; dir?: string }): void {
      if (isOldTsdown && format === "cjs" && dir) watch(dir);
    },
  };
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

/** Gives a function that takes output folders. At the exit it warns once, if one of them has new declarations. */
function declarationWatcher(warning: string): (folder: string) => void {
  const folders = new Set<string>();
  const start = Date.now();
  const isFresh = (folder: string) => (name: string) =>
    DECLARATION.test(name) && statSync(join(folder, name)).mtimeMs >= start;
  const hasDeclarations = (folder: string): boolean =>
    existsSync(folder) && readdirSync(folder, { recursive: true, encoding: "utf8" }).some(isFresh(folder));
  return (folder) => {
    if (folders.size === 0) process.once("exit", () => [...folders].some(hasDeclarations) && console.warn(warning));
    folders.add(resolve(folder));
  };
}

/**
 * Gives a function for the `setup` of one esbuild plugin. tsup makes declarations in a thread that runs no plugin, and
 * does not tell plugins that it does, so they are looked for when it ends.
 */
export function tsupWatcher(): (build: PluginBuild) => void {
  const watch = declarationWatcher(TSUP_WARNING);
  return ({ initialOptions: { define, outdir } }) => {
    if (define?.TSUP_FORMAT && outdir) watch(outdir);
  };
}
