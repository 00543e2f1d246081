// `svelte-check` also has Svelte compile each component for its warnings, and Vite's plugins take no part in that.
import { createRequire } from "node:module";
import { join } from "node:path";
import { declareForSvelte, type SvelteCompiler } from "../../components/index.js";
import { replaceExports } from "./replace.js";
import { attachToService } from "./service.js";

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
    compile: (source, options) => svelte.compile(declareForSvelte(svelte, source), options),
  }));
}
