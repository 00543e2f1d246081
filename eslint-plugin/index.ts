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
  const meta = { name, version };
  const processor = { ...createProcessor(open, cache), meta };
  const hookLinters = createHook(meta, (run, text) => takeOver(open, cache, processor, run, text));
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
  let recommended: Linter.Config | undefined;
  // These are getters because a program may load ESLint after the plugin.
  const plugin: Plugin = {
    meta,
    get rules() {
      hookLinters();
      return rules;
    },
    get configs() {
      hookLinters();
      return { recommended: offering(processor, (recommended ??= recommend())) };
    },
  };
  return plugin;
}

/**
 * Lets a user write `{ processor: recommended.processor }` although the configuration has no such key. ESLint must not
 * find it there, or it would replace another processor. It is told apart by asking `key in config` before it reads.
 */
function offering(processor: Linter.Processor, config: Linter.Config): Linter.Config {
  let isWithESLint = false;
  return new Proxy(config, {
    has: (_, key) => ((isWithESLint = true), key in config),
    get: (_, key) => Reflect.get(config, key) ?? (key === "processor" && !isWithESLint ? processor : undefined),
  });
}

export = createPlugin();
