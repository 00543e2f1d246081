// Deno resolves imports and strips types by its own configuration, so only the macros are left to do. Each file's text
// comes from Deno and not from the disk, so the loader needs no permission.
import { fileURLToPath } from "node:url";
import { chainMaps } from "../host/chain-maps.js";
import { linkedMap } from "../host/linked-map.js";
import { decode, readBytes } from "../host/source-file.js";
import { splitMap, withMapComment } from "../host/inline-map.js";
import { languageOf } from "../text/file-kinds.js";
import { expand, warn, type Expanded } from "./expand.js";
import { isProjectFile, mayHaveDecorators } from "./files.js";
import { registerHooks, stripTypeScriptTypes } from "./node.js";

const MEDIA_TYPES = { js: "text/javascript", jsx: "text/jsx", ts: "text/typescript", tsx: "text/tsx" };

export function installInDeno(): void {
  // Before that, Deno lacks the hooks, or hangs when one of them requires a file.
  if (!registerHooks || /^2\.8\.[012]\b/.test(process.versions.deno!)) {
    throw new Error("above-below/register needs Deno 2.8.3 or later.");
  }
  registerHooks({
    load(url, context, next) {
      const file = url.startsWith("file:") && !context.importAttributes?.type && fileURLToPath(url);
      const isRequired = context.conditions.includes("require");
      const given = next(url, context);
      // Once there is a hook, Deno's `require` takes JSON for a script unless it is told.
      if (file && isRequired && file.endsWith(".json")) return { ...given, format: "json" };
      if (!file || !isProjectFile(file)) return given;
      const source = decode(bytesOf(file, given.source), file);
      const expanded = expand(source, file, "Deno");
      if (!expanded) return given;
      warn(...expanded.warnings);
      if (isRequired || !needsConfiguration(source, file, String(given.source))) {
        const code = toJavaScript({ ...expanded, map: chainMaps(expanded.map, linkedMap(source, file)) }, file);
        return { format: isRequired ? undefined : "module", source: code, shortCircuit: true };
      }
      // Text that a hook returns must be JavaScript. What `import` has from another URL, Deno compiles, but with no map.
      const data = Buffer.from(expanded.code).toString("base64");
      return next(`data:${MEDIA_TYPES[languageOf(file)]};base64,${data}`, context);
    },
  });
}

/** The file as it was written. Where Deno has compiled it, that is in the source map. */
function bytesOf(file: string, given: unknown): Buffer {
  if (typeof given !== "string") return readBytes(file);
  const written = languageOf(file) === "js" ? undefined : splitMap({ code: given }).map?.sourcesContent?.[0];
  return Buffer.from(written ?? given);
}

function toJavaScript({ code, map }: Expanded, file: string): string {
  if (languageOf(file) !== "ts") return withMapComment(code, JSON.stringify(map));
  const stripped = splitMap({ code: stripTypeScriptTypes(code, { mode: "transform", sourceMap: true }) });
  return withMapComment(stripped.code, JSON.stringify(chainMaps(stripped.map!, map)));
}

/** Whether Deno's settings decide what the file means. `stripTypeScriptTypes` reads none. */
function needsConfiguration(source: string, file: string, compiledByDeno: string): boolean {
  const language = languageOf(file);
  if (language.endsWith("x") || mayHaveDecorators(source)) return true;
  if (language === "js") return false;
  // Under `verbatimModuleSyntax`, Deno keeps `import { unused } from "./effect.ts"`.
  const importsOf = (code: string) => code.match(/(?<=\b(?:from|import)\s*["'])[^"'\n]*/g)?.join();
  return importsOf(compiledByDeno) !== importsOf(stripTypeScriptTypes(source, { mode: "transform", sourceMap: true }));
}
