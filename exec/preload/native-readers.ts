// esbuild and SWC read files natively, and are inside many tools. Their own interfaces let us hand them the text.
import { readFileSync } from "node:fs";
import { extname } from "node:path";
import type { BuildOptions, Plugin } from "esbuild";
import { isLanguage, SCRIPT_NAME } from "../../text/file-kinds.js";
import { mapOf, withoutMark } from "../expansion.js";
import { patch } from "./patch.js";
import type { View } from "./view.js";

function expansionText(view: View, file: unknown): string | undefined {
  const path = view.expansionPath(file);
  return path && readFileSync(path, "utf8");
}

/** Gives the exports to use instead, since esbuild's own cannot be changed. */
export function wrapEsbuild(view: View, original: object): object {
  const setup: Plugin["setup"] = ({ onLoad, initialOptions: { loader: loaders = {} } }) => {
    // With the loader `text`, a file is data. The longest extension counts, as in `.sample.ts`.
    const extensions = Object.keys(loaders).sort((a, b) => b.length - a.length);
    const isCode = (path: string) =>
      isLanguage(loaders[extensions.find((it) => path.endsWith(it)) ?? extname(path)] ?? "js");
    onLoad({ filter: SCRIPT_NAME, namespace: "file" }, ({ path, with: attributes }) => {
      try {
        const contents = !attributes?.type && isCode(path) ? expansionText(view, path) : undefined;
        return contents === undefined ? undefined : { contents, loader: "default" };
      } catch (error) {
        return { errors: [{ text: (error as Error).message }], watchFiles: [path] };
      }
    });
  };
  view.servesEsbuild = true;
  const esbuild: Record<string, unknown> = Object.defineProperty({ ...original }, "__esModule", { value: true });
  esbuild.default &&= esbuild;
  for (const name of ["build", "context"]) {
    patch(esbuild, name, (call, [given]) => {
      const options = given as BuildOptions;
      // The tool's own plugins come first. What they read through Node is expanded anyway.
      return call({ ...options, plugins: [...(options.plugins ?? []), { name: "above-below-exec", setup }] });
    });
  }
  // It takes no plugins.
  patch(esbuild, "buildSync", (call, args) => (view.noteNative("esbuild"), call(...args)));
  return esbuild;
}

interface SwcOptions {
  sourceFileName?: string;
  sourceMaps?: unknown;
}

type SwcMethod = (text: string, options: object, file?: string) => unknown;

export function patchSwc(view: View, { Compiler }: { Compiler?: { prototype: Record<string, SwcMethod> } }): void {
  const methods = Compiler?.prototype;
  for (const ending of ["", "Sync"]) {
    const [original, transform] = [methods?.[`transformFile${ending}`], methods?.[`transform${ending}`]];
    if (!methods || !original || !transform) continue;
    function transformFile(this: unknown, filename: string, options: SwcOptions = {}): unknown {
      const text = expansionText(view, filename);
      if (text === undefined) return original!.call(this, filename, options);
      const [code, map] = [withoutMark(text), mapOf(text)];
      const inputSourceMap = JSON.stringify({ ...map, sources: [options.sourceFileName ?? filename] });
      return transform!.call(this, code, { ...options, filename, inputSourceMap });
    }
    methods[`transformFile${ending}`] = ending
      ? transformFile
      : async function (this: unknown, ...args) {
          return transformFile.call(this, args[0], args[1]);
        };
  }
}
