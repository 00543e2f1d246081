// Deno resolves imports and strips types by its own configuration, so only the macros are left to do.
import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { chainMaps } from "../host/chain-maps.js";
import { decode, readBytes } from "../host/source-file.js";
import { splitMap } from "../host/split-map.js";
import { languageOf } from "../text/file-kinds.js";
import { expand, warn, withMapComment, type Expanded } from "./expand.js";
import { isProjectFile, mayHaveDecorators } from "./files.js";
import { nodeModules } from "./node-modules.js";

const MEDIA_TYPES = { js: "text/javascript", jsx: "text/jsx", ts: "text/typescript", tsx: "text/tsx" };

export function installInDeno(): void {
  if (!nodeModules.registerHooks) throw new Error("above-below/register needs a Deno that has `module.registerHooks`.");
  nodeModules.registerHooks({
    load(url, context, next) {
      const file = url.startsWith("file:") && !context.importAttributes?.type && fileURLToPath(url);
      const isRequired = context.conditions.includes("require");
      // Once there is a hook, Deno's `require` takes JSON for a script unless it is told.
      if (file && isRequired && file.endsWith(".json")) return { ...next(url, context), format: "json" };
      if (!file || !isProjectFile(file)) return next(url, context);
      const expanded = expand(decode(readBytes(file), file), file, "Deno");
      if (!expanded) return next(url, context);
      warn(...expanded.warnings);
      if (isRequired || !needsConfiguration(expanded.code, file)) {
        return { format: isRequired ? undefined : "module", source: toJavaScript(expanded, file), shortCircuit: true };
      }
      // Text that a hook returns must be JavaScript. What `import` has from another URL, Deno compiles, but with no map.
      const data = Buffer.from(expanded.code).toString("base64");
      return next(`data:${MEDIA_TYPES[languageOf(file)]};base64,${data}`, context);
    },
  });
}

function toJavaScript({ code, map }: Expanded, file: string): string {
  if (languageOf(file) !== "ts") return withMapComment(code, JSON.stringify(map));
  const stripped = splitMap({ code: nodeModules.stripTypeScriptTypes(code, { mode: "transform", sourceMap: true }) });
  return withMapComment(stripped.code, JSON.stringify(chainMaps(stripped.map!, map)));
}

/** Whether Deno's settings may decide what the file means. `stripTypeScriptTypes` reads none. */
function needsConfiguration(code: string, file: string): boolean {
  const language = languageOf(file);
  if (language.endsWith("x") || mayHaveDecorators(code)) return true;
  return language === "ts" && mayKeepImports(dirname(file));
}

function mayKeepImports(folder: string): boolean {
  const configs = ["deno.json", "deno.jsonc", "tsconfig.json"].map((name) => join(folder, name));
  const keeps = (config: string) =>
    existsSync(config) && /"(?:verbatimModuleSyntax"\s*:\s*true|extends")/.test(readFileSync(config, "utf8"));
  return configs.some(keeps) || (dirname(folder) !== folder && mayKeepImports(dirname(folder)));
}
