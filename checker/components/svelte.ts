// `svelte-check` also has Svelte compile each component for its warnings, and Vite's plugins take no part in that.
import { createRequire } from "node:module";
import { join } from "node:path";
import { importsPackage } from "../../twin/index.js";
import { findTopLevelDefines } from "./defines.js";
import { replaceExports } from "./replace.js";
import { attachToService } from "./service.js";

interface SvelteCompiler {
  compile(source: string, options: unknown): unknown;
  parse(source: string): Partial<Record<"instance" | "module", { content: { start: number; end: number } }>>;
}

export function attachToSvelte(load: NodeJS.Require, onUse: () => void): void {
  attachToService(load, onUse);
  const inProject = createRequire(join(process.cwd(), "package.json"));
  try {
    inProject.resolve("svelte/compiler");
  } catch {
    // It falls back on a Svelte of its own.
    return;
  }
  replaceExports<SvelteCompiler>(inProject, "svelte/compiler", (svelte) => ({
    compile: (source, options) => svelte.compile(withDeclarations(svelte, source), options),
  }));
}

/**
 * Svelte allows a rune only in a declaration, and binds only to what is declared. So `define.x =` becomes `let    x =`,
 * which keeps every position. A name that is declared twice gets another of its length.
 */
function withDeclarations(svelte: SvelteCompiler, source: string): string {
  if (!importsPackage(source)) return source;
  const { instance, module } = svelte.parse(source);
  let text = source;
  let count = 0;
  for (const { start, end } of [instance?.content ?? [], module?.content ?? []].flat()) {
    for (const { name, alone, isFree } of findTopLevelDefines(source.slice(start, end), "ts")) {
      if (alone === undefined) continue;
      const spelling = isFree ? source.slice(start + name.start, start + name.end) : `_${(count++).toString(36)}_`;
      const declaration = `let ${spelling.padStart(name.end - alone - "let ".length)}`;
      if (declaration.length !== name.end - alone) continue;
      text = text.slice(0, start + alone) + declaration + text.slice(start + name.end);
    }
  }
  return text;
}
