// `above-below/next`
import { sep } from "node:path";
import { debuggingForced } from "../host/debugger.js";
import { isDependency, SCRIPT_NAME, USES_PACKAGE } from "../text/file-kinds.js";
import { checkTypes, refuseOldNext } from "./next/type-check.js";

/** The parts of Next's configuration that are read here. */
interface Config {
  compiler?: { runAfterProductionCompile?(build: { projectDir: string }): unknown };
  distDir?: string;
  experimental?: { useTypeScriptCli?: boolean };
  transpilePackages?: string[];
  turbopack?: { rules?: Record<string, unknown> };
  typescript?: { ignoreBuildErrors?: boolean; tsconfigPath?: string };
  webpack?: ((config: WebpackConfig, context: unknown) => WebpackConfig) | null;
}

interface WebpackConfig {
  module: { rules: unknown[] };
}

const LOADER = require.resolve("./loader.js");
const SCRIPTS = "*.{js,jsx,mjs,cjs,ts,tsx,mts,cts}";

/** Options are part of the key of both bundlers' caches. */
function withOptions() {
  const debugging = debuggingForced() ?? (process.env.NODE_ENV === "development" || undefined);
  return debugging === undefined ? undefined : { loader: LOADER, options: { debugging } };
}

function forTurbopack({ turbopack, webpack }: Config): Config {
  // Next stops a build that would ignore the user's webpack settings, but only while it has none for Turbopack.
  if (process.env.TURBOPACK === "auto" && webpack && !turbopack) return {};
  const { [SCRIPTS]: theirs = [], ...rules } = turbopack?.rules ?? {};
  const ours = {
    condition: { all: [{ not: "foreign" }, { content: USES_PACKAGE }] },
    loaders: [withOptions() ?? LOADER],
  };
  return { turbopack: { ...turbopack, rules: { [SCRIPTS]: [ours, theirs].flat(), ...rules } } };
}

function forWebpack({ webpack, transpilePackages = [] }: Config): Config {
  const isTranspiled = (path: string) => transpilePackages.some((name) => path.includes(`/node_modules/${name}/`));
  const exclude = (path: string) => isDependency(path) && !isTranspiled(path.replaceAll(sep, "/"));
  return {
    webpack(config, context) {
      config.module.rules.push({ test: SCRIPT_NAME, exclude, enforce: "pre", loader: LOADER, ...withOptions() });
      return webpack ? webpack(config, context) : config;
    },
  };
}

function forTypes({ compiler, distDir, experimental, typescript }: Config): Config {
  if (typescript?.ignoreBuildErrors) return {};
  async function runAfterProductionCompile(build: { projectDir: string }) {
    await compiler?.runAfterProductionCompile?.(build);
    await checkTypes(build.projectDir, {
      tsconfigPath: typescript?.tsconfigPath,
      distDir,
      useTypeScriptCli: experimental?.useTypeScriptCli,
    });
  }
  return {
    typescript: { ...typescript, ignoreBuildErrors: true },
    compiler: { ...compiler, runAfterProductionCompile },
  };
}

function extend(config: unknown): unknown {
  if (typeof config === "function") return (...args: unknown[]) => extend(config(...args));
  if (config instanceof Promise) return config.then(extend);
  const theirs = (config ?? {}) as Config;
  return { ...theirs, ...forTurbopack(theirs), ...forWebpack(theirs), ...forTypes(theirs) };
}

/**
 * Adds the macros to a Next.js configuration, or to a function or promise of one, and has `next build` check types with
 * `above-below check`.
 */
// The declared type names none of Next's, so that it suits every version.
function withAboveBelow<NextConfig extends object = Record<string, never>>(config?: NextConfig): NextConfig {
  refuseOldNext();
  return extend(config) as NextConfig;
}

export = withAboveBelow;
