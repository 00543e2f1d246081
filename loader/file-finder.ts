// Oxc's resolver, set to follow TypeScript's rules where they go beyond Node's.
import { createRequire } from "node:module";
import type * as Oxc from "oxc-resolver";
import { DECLARATION_NAME, isTypeScript } from "../text/file-kinds.js";
import { isProjectFile } from "./files.js";
import { nodeFlags } from "./node.js";

const SOURCES: Oxc.NapiResolveOptions = {
  extensions: [".ts", ".tsx", ".js", ".jsx", ".json"],
  extensionAlias: {
    ".js": [".ts", ".tsx", ".js", ".jsx"],
    ".jsx": [".tsx", ".ts", ".jsx"],
    ".mjs": [".mts", ".mjs"],
    ".cjs": [".cts", ".cjs"],
  },
};

export class FileFinder {
  readonly #resolvers = new Map<string, Oxc.ResolverFactory>();
  readonly #symlinks = !nodeFlags().preservesSymlinks;

  /** The file that `specifier` means in `folder`. `options` are added to the resolver's. */
  find(folder: string, specifier: string, options: Oxc.NapiResolveOptions): string | undefined {
    const { path } = this.#resolver({ ...SOURCES, ...options }).sync(folder, specifier);
    if (!path || !isTypeScript(path) || (isProjectFile(path) && !DECLARATION_NAME.test(path))) return path;
    // Declarations cannot run, and neither can the sources that a dependency ships beside its build.
    const built = this.#resolver(options).sync(folder, specifier).path;
    return built && isTypeScript(built) ? undefined : built;
  }

  /** For files that the program has written since it started. */
  forgetFiles(): void {
    for (const resolver of this.#resolvers.values()) resolver.clearCache();
  }

  #resolver(options: Oxc.NapiResolveOptions): Oxc.ResolverFactory {
    const key = JSON.stringify(options);
    let resolver = this.#resolvers.get(key);
    if (!resolver) {
      const { ResolverFactory } = createRequire(__filename)("oxc-resolver") as typeof Oxc;
      resolver = new ResolverFactory({ symlinks: this.#symlinks, ...options });
      this.#resolvers.set(key, resolver);
    }
    return resolver;
  }
}
