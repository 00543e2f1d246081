// The loader's CommonJS half.
import { readFileSync } from "node:fs";
import { ConvertedModules } from "./converted.js";
import { declaredFormat, isProjectFile, isScript, needsCompiling } from "./files.js";
import type { Hooks } from "./hooks.js";
import { runAs, wrapResolveFilename, wrapScriptLoader } from "./node-internals.js";
import { conditionsOf, registerHooks } from "./node.js";

export function patchResolve({ resolver }: Hooks): void {
  const usual = conditionsOf("require");
  wrapResolveFilename((resolveFilename) => (specifier, parent, isMain, options) => {
    const ask = (choice: string) => resolveFilename(choice, parent, isMain, options);
    const { paths: folders, conditions = usual } = options ?? {};
    // Node reports wrong arguments itself.
    if (typeof specifier !== "string" || (folders !== undefined && !Array.isArray(folders))) return ask(specifier);
    const request = { specifier, parent: parent?.filename, conditions: [...conditions], folders };
    try {
      return ask(resolver.firstChoice(request));
    } catch (error) {
      return ask(resolver.secondChoice(request, error));
    }
  });
}

/** For a Node whose hooks run on their own thread, where they do not see `require`. */
export function patchRequire({ loader, resolver }: Hooks): void {
  const converted = new ConvertedModules(resolver);
  wrapScriptLoader((loadJavaScript) => (module, file) => {
    if (!isProjectFile(file)) return loadJavaScript(module, file);
    const loaded = loader.load(file);
    loader.showWarnings(file, loaded);
    const isModule = (loaded?.format ?? declaredFormat(file)) === "module";
    // Before 22.15, no hook sees the imports of a required ES module. As CommonJS, it requires them instead.
    if (isModule && !registerHooks && module.id !== "." && importsNeedLoader(file, loaded?.code, new Set([file]))) {
      return converted.run(module, file, loader.convert(file));
    }
    return loaded ? runAs(module, loaded.code, file, loaded.format) : loadJavaScript(module, file);
  });

  /** An `import "./a"` in a string or a comment counts too. */
  function importsNeedLoader(file: string, code = readFileSync(file, "utf8"), seen: Set<string>): boolean {
    return [...code.matchAll(/\b(?:from|import)\s*["']([^"'\n]+)["']/g)].some(([, specifier = ""]) => {
      const request = { specifier, parent: file, conditions: conditionsOf("import") };
      const target = resolver.find(request);
      if (!target) return false;
      if (target !== resolver.findStrictly(request) || target.endsWith(".json")) return true;
      if (!isProjectFile(target) || seen.has(target)) return false;
      const source = readFileSync(target, "utf8");
      if (needsCompiling(target, source) || (!declaredFormat(target) && !isScript(source))) return true;
      return importsNeedLoader(target, source, seen.add(target));
    });
  }
}
