// `above-below/bun`: a plugin for `Bun.build`, which also registers itself, for `preload`.
import { shownPath, sourceError } from "../host/source-error.js";
import { decode, readBytes } from "../host/source-file.js";
import { expand, isModuleText, isProjectFile, warn } from "../loader/expand.js";
import { isLanguage, languageOf } from "../text/file-kinds.js";
import { filterForMacros } from "./bun/before-1.5.js";

interface Builder {
  /** Only in a build. */
  config?: object;
  onLoad(options: { filter: RegExp }, load: (file: { path: string; loader?: string }) => object | undefined): void;
}

const { Bun } = globalThis as {
  Bun?: {
    main: string;
    version: string;
    plugin(plugin: object): void;
    semver: { order(a: string, b: string): number };
  };
};

const SOURCE = /^(?!.*[\\/]node_modules[\\/]).*\.(?:[cm]?[jt]s|[jt]sx)$/i;

function setup(builder: Builder): void {
  const mustAnswer = Bun && !builder.config && Bun.semver.order(Bun.version, "1.5.0") < 0;
  builder.onLoad({ filter: mustAnswer ? filterForMacros(Bun.main) : SOURCE }, ({ path, loader = "js" }) => {
    if (!mustAnswer && (!isProjectFile(path) || !isLanguage(loader))) return undefined;
    const source = decode(readBytes(path), path);
    const expanded = expand(source, path, "Bun");
    if (!expanded && !mustAnswer) return undefined;
    if (mustAnswer && expanded && /\brequire\b/.test(source) && !isModuleText(source, path)) {
      throw sourceError(
        `${shownPath(path)}: Macros in CommonJS need Bun 1.5 or later. Upgrade Bun, or use \`import\`.`,
      );
    }
    warn(...(expanded?.warnings ?? []));
    // Bun reads no source map from a plugin. The expansion keeps the lines' numbers.
    const language = languageOf(path);
    return { contents: expanded?.code ?? source, loader: language === "js" ? "jsx" : language };
  });
}

const name = "above-below";
Bun?.plugin({ name, setup });

// The declared type names none of Bun's, so that it needs none installed.
export = { name, setup } as { name: string; setup(build: unknown): void };
