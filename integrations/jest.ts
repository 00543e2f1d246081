// `above-below/jest`: expands the macros, and hands the file on to another transformer.
import { createRequire } from "node:module";
import { join } from "node:path";
import { wantsDebugging } from "../host/debugger.js";
import { chainMaps } from "../host/chain-maps.js";
import { expandedFiles } from "./jest/expanded-files.js";
import { buildStamp, digest } from "../host/cache.js";
import { expand, warn, type Expanded } from "../loader/expand.js";
import { splitMap, withMapComment } from "../host/inline-map.js";

interface Options {
  /** As Jest's `transform` would have it: a name, or a name and its options. The default is `babel-jest`. */
  transformer?: string | [string, object];
  /** Whether to compile for a debugger. By default that is done if one is attached. */
  debugging?: boolean;
}

interface Context {
  config: { rootDir: string };
  cacheFS: Map<string, string>;
  configString: string;
  instrument: boolean;
}

interface Result {
  code: string;
  map?: object | string | null;
}

type Step<Value> = (source: string, file: string, context: Context) => Value;

interface Transformer {
  getCacheKey: Step<string>;
  getCacheKeyAsync: Step<Promise<string>>;
  process: Step<Result>;
  processAsync: Step<Promise<Result>>;
}

const resolveFrom = (file: string, name: string) => createRequire(file).resolve(name);

function findTransformer(name: string, rootDir: string): string {
  const project = join(rootDir, "package.json");
  try {
    return resolveFrom(project, name.replace("<rootDir>", rootDir));
  } catch (error) {
    if (name !== "babel-jest") throw error;
    // Jest brings its own, which a strict package manager keeps out of the project's reach.
    return ["jest", "@jest/core", "jest-config", name].reduce(resolveFrom, project);
  }
}

function loadTransformer(name: string, options: object, rootDir: string): Partial<Transformer> {
  const loaded = createRequire(__filename)(findTransformer(name, rootDir));
  const exported = loaded.default ?? loaded;
  const transformer = exported.createTransformer?.(options) ?? exported;
  if (transformer.process || transformer.processAsync) return transformer;
  throw new Error(`above-below/jest: ${name} is not a transformer for Jest, or is one that is made asynchronously.`);
}

function createTransformer({ transformer = "babel-jest", debugging = wantsDebugging() }: Options = {}): Transformer {
  const [name, transformerConfig = {}] = typeof transformer === "string" ? [transformer] : transformer;
  const stamp = buildStamp();
  // Coverage is counted in the normal form.
  function expandFor(source: string, file: string, { instrument }: Context): Expanded | undefined {
    if (!debugging || instrument) return expand(source, file);
    const expanded = expand(source, file, undefined, {});
    return expanded && name.includes("ts-jest") ? unchecked(expanded) : expanded;
  }
  let loaded: Partial<Transformer> | undefined;
  const inner = ({ config }: Context) => (loaded ??= loadTransformer(name, transformerConfig, config.rootDir));
  // Jest adds the counters for coverage afterwards, by the whole map. The transformer would place them in the expansion.
  const passOn = (context: Context) => ({
    ...context,
    cacheFS: expandedFiles(context.cacheFS),
    transformerConfig,
    instrument: false,
  });
  const keyOf = (key: string | undefined, source: string, file: string, { configString, instrument }: Context) =>
    digest(stamp, key, source, file, configString, instrument, debugging);

  return {
    getCacheKey: (source, file, context) =>
      keyOf(inner(context).getCacheKey?.(source, file, passOn(context)), source, file, context),
    async getCacheKeyAsync(source, file, context) {
      const it = inner(context);
      const key = await it[it.getCacheKeyAsync ? "getCacheKeyAsync" : "getCacheKey"]?.(source, file, passOn(context));
      return keyOf(key, source, file, context);
    },
    process(source, file, context) {
      const it = inner(context);
      if (!it.process) throw new Error(`above-below/jest: ${name} can transform only ES modules.`);
      const expanded = expandFor(source, file, context);
      return finish(it.process(expanded?.code ?? source, file, passOn(context)), expanded, source, file);
    },
    async processAsync(source, file, context) {
      const it = inner(context);
      const expanded = expandFor(source, file, context);
      const result = await it[it.processAsync ? "processAsync" : "process"]!(
        expanded?.code ?? source,
        file,
        passOn(context),
      );
      return finish(result, expanded, source, file);
    },
  };
}

/** ts-jest checks the types of what it is given, and the debugging mode is not written for that. */
function unchecked({ code, map, warnings }: Expanded): Expanded {
  const commented = code.replace(/^\uFEFF/, "").replace(/^#!/, "//");
  return { code: `// @ts-nocheck\n${commented}`, map: { ...map, mappings: `;${map.mappings}` }, warnings };
}

function finish(result: Result, expanded: Expanded | undefined, source: string, file: string): Result {
  if (!expanded) return result;
  warn(...expanded.warnings);
  const { code, map: last } = splitMap(result);
  if (!last) return result;
  // Jest's coverage ignores a map that is given as JSON.
  const map = { ...chainMaps(last, expanded.map), sources: [file], sourcesContent: [source] };
  return { code: withMapComment(code, JSON.stringify(map)), map };
}

export = { createTransformer };
