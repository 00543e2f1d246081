// `above-below/bun`: a plugin for `Bun.build`, which also registers itself, for `preload`.
import { decode, readBytes } from "../host/source-file.js";
import { expand, warn } from "../loader/expand.js";
import { isProjectFile } from "../loader/files.js";
import { languageOf } from "../text/file-kinds.js";

interface Builder {
  /** Only in a build. */
  config?: object;
  onLoad(options: { filter: RegExp }, load: (file: { path: string; loader?: string }) => object | undefined): void;
}

const { Bun } = globalThis as { Bun?: { plugin(plugin: object): void } };

const SOURCE = /^(?!.*[\\/]node_modules[\\/]).*\.(?:[cm]?[jt]s|[jt]sx)$/i;

function setup(builder: Builder): void {
  builder.onLoad({ filter: SOURCE }, ({ path, loader = "js" }) => {
    if (!isProjectFile(path) || !/^[jt]sx?$/.test(loader)) return undefined;
    const source = decode(readBytes(path), path);
    const expanded = expand(source, path, "Bun");
    if (!expanded) return undefined;
    warn(...expanded.warnings);
    // Bun reads no source map from a plugin. The expansion keeps the lines' numbers.
    const language = languageOf(path);
    return { contents: expanded.code, loader: language === "js" ? "jsx" : language };
  });
}

const name = "above-below";
Bun?.plugin({ name, setup });

// The declared type names none of Bun's, so that it needs none installed.
export = { name, setup } as { name: string; setup(build: unknown): void };
