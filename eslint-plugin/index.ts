// The ESLint plugin: `aboveBelow.configs.recommended`.
import type { ESLint, Linter } from "eslint";
import { Expansions } from "../expansions/index.js";
import { createAnalyser } from "./analysis.js";
import { createHook } from "./linter.js";
import { createProcessor, type OpenFiles } from "./processor.js";
import { noUnusedDefine } from "./rules/no-unused-define.js";
import { preferThread } from "./rules/prefer-thread.js";
import { problemRule } from "./rules/problems.js";
import { takeOver } from "./takeover.js";

type Plugin = ESLint.Plugin & { configs: { recommended: Linter.Config } };

const SCRIPTS = "*.js|*.jsx|*.mjs|*.cjs|*.ts|*.tsx|*.mts|*.cts";

function createPlugin(): Plugin {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- the manifest is outside the compiled tree
  const { name, version } = require("above-below/package.json") as { name: string; version: string };
  const open: OpenFiles = new Map();
  const cache = new Expansions();
  const analyse = createAnalyser(open, cache);
  const processor = { ...createProcessor(open, cache), meta: { name, version } };
  const hookLinters = createHook(
    () => plugin,
    (run, text) => takeOver(open, cache, processor, run, text),
  );
  const rules = {
    "no-compile-error": problemRule(analyse, "errors"),
    "no-compile-warning": problemRule(analyse, "warnings"),
    "no-unused-define": noUnusedDefine(analyse),
    "prefer-thread": preferThread(open),
  };
  const recommend = (): Linter.Config => ({
    name: "above-below/recommended",
    // A list of `files` would make ESLint lint more files than the user chose, so this leaves out the others instead.
    // Without the hook, the processor has to be configured, and on a component it would replace the framework's.
    ...(hookLinters()
      ? { ignores: [`**/!(${SCRIPTS}|*.vue|*.svelte|*.astro)`] }
      : { ignores: [`**/!(${SCRIPTS})`], processor }),
    plugins: { "above-below": plugin },
    rules: {
      "above-below/no-compile-error": "error",
      "above-below/no-compile-warning": "warn",
      "above-below/no-unused-define": "warn",
    },
  });
  let configs: Plugin["configs"] | undefined;
  // These are getters because a program may load ESLint after the plugin.
  const plugin: Plugin = {
    meta: { name, version },
    get rules() {
      hookLinters();
      return rules;
    },
    get configs() {
      return (configs ??= { recommended: recommend() });
    },
  };
  return plugin;
}

export = createPlugin();
