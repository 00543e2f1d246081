// `above-below/vite`, which also serves Vitest and Rollup.
import { debuggingForced } from "../host/debugger.js";
import { USES_PACKAGE } from "../text/file-kinds.js";
import { tsdownHooks } from "./declarations.js";
import { servesDebugger, type Resolved } from "./vite/debugging.js";
import { checkCompiled, expand, type Context, type MentionsByFile } from "./vite/hooks.js";
import { COMPONENT_ID } from "./vite/modules.js";
import { warnOfServiceWorker } from "./vite/sveltekit.js";

const name = "above-below";
const filter = { code: USES_PACKAGE };

function createPlugin(mode: { debugs: boolean }) {
  const mentionsByFile: MentionsByFile = new Map();
  function handler(this: Context, code: string, id: string) {
    return expand(this, code, id, mentionsByFile, mode.debugs);
  }
  // A component that has stopped importing the package never reaches `handler`.
  const watchChange = (file: string) => void mentionsByFile.delete(file);
  const scripts = { name, enforce: "pre", transform: { order: "pre", filter, handler }, watchChange };
  const templates = {
    name: `${name}:templates`,
    transform: {
      order: "post",
      filter: { id: COMPONENT_ID },
      handler(this: Context, code: string, id: string) {
        checkCompiled(this, code, id, mentionsByFile);
      },
    },
  };
  // A plugin has only one `transform`, but Vite lets it stand for several plugins.
  return { ...scripts, applyToEnvironment: () => [scripts, templates] };
}

/** The search for dependencies gives up on `export { x }` if only `define` declares `x`. Faults are shown later. */
function expandForScan(code: string, id: string) {
  // It cuts each script out of a component itself, and gives it an id without a language.
  const script = id.startsWith("virtual-module:") ? `${id}&lang.ts` : id;
  return expand({ error: () => undefined as never, warn() {} }, code, script);
}

/** A plugin for Vite, Vitest and Rollup that expands the macros before types and JSX are stripped. */
// The declared type names no bundler's types, so that it needs none installed and suits every version.
function aboveBelow({ debugging }: { debugging?: boolean } = {}): { name: string } {
  const forced = debugging ?? debuggingForced();
  const mode = { debugs: !!forced };
  function configResolved(resolved: Parameters<typeof warnOfServiceWorker>[0] & Resolved) {
    mode.debugs = forced ?? servesDebugger(resolved);
    return warnOfServiceWorker(resolved);
  }
  // Vite builds workers and searches for dependencies with separate lists of plugins.
  const config = () => ({
    worker: { plugins: () => [createPlugin(mode)] },
    optimizeDeps: { rolldownOptions: { plugins: [{ name, transform: { filter, handler: expandForScan } }] } },
  });
  return Object.assign(createPlugin(mode), { config, configResolved }, tsdownHooks());
}

export = aboveBelow;
