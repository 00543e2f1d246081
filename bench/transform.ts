import { type BabelFile, type PluginItem, transformSync } from "@babel/core";

const PLUGINS = {
  idle: () => ({ name: "idle", visitor: {} }),
  // What any plugin pays that edits the tree directly and then leaves Babel's scopes true.
  crawl: () => ({ name: "crawl", pre: (file: BabelFile) => file.scope.crawl(), visitor: {} }),
  macros: require.resolve("above-below/babel"),
  hack: [require.resolve("@babel/plugin-proposal-pipeline-operator"), { proposal: "hack", topicToken: "%" }],
} satisfies Record<string, PluginItem>;

export type Plugin = keyof typeof PLUGINS;

/** A whole Babel pass with one plugin: parse, traverse and print. */
export function transformer(plugin: Plugin, filename = "input.js"): (source: string) => string {
  // Babel caches a plugin by the identity of this list.
  const plugins = [PLUGINS[plugin]];
  const options = { plugins, configFile: false, babelrc: false, browserslistConfigFile: false, compact: false };
  const parserOpts = { plugins: filename.endsWith(".ts") ? ["typescript" as const] : [] };
  return (source) => transformSync(source, { ...options, filename, parserOpts, sourceType: "unambiguous" })!.code!;
}
