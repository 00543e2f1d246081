// The ESLint plugin: `aboveBelow.configs.recommended`.
import type { ESLint, Linter } from "eslint";
import { createAnalyser } from "./analysis.js";
import { createProcessor, type OpenFiles } from "./processor.js";
import { noUnusedDefine } from "./rules/no-unused-define.js";
import { preferThread } from "./rules/prefer-thread.js";
import { problemRule } from "./rules/problems.js";

type Plugin = ESLint.Plugin & { configs: { recommended: Linter.Config } };

function createPlugin(): Plugin {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- the manifest is outside the compiled tree
  const { name, version } = require("above-below/package.json") as { name: string; version: string };
  const open: OpenFiles = new Map();
  const analyse = createAnalyser(open);
  const recommended: Linter.Config = {
    name: "above-below/recommended",
    // A list of `files` would make ESLint lint more files than the user chose, so this leaves out the others instead.
    ignores: ["**/!(*.js|*.jsx|*.mjs|*.cjs|*.ts|*.tsx|*.mts|*.cts)"],
    processor: createProcessor(open, { name, version }),
    rules: {
      "above-below/no-compile-error": "error",
      "above-below/no-compile-warning": "warn",
      "above-below/no-unused-define": "warn",
    },
  };
  const plugin = {
    meta: { name, version },
    rules: {
      "no-compile-error": problemRule(analyse, "errors"),
      "no-compile-warning": problemRule(analyse, "warnings"),
      "no-unused-define": noUnusedDefine(analyse),
      "prefer-thread": preferThread(open),
    },
    configs: { recommended },
  };
  recommended.plugins = { "above-below": plugin };
  return plugin;
}

export = createPlugin();
