import { has, valueOf } from "../flags.js";
import type { Linter } from "../linter.js";
import { fileAt } from "../stage.js";
import { FIX_FLAGS, lint } from "./lint.js";
import { withSuppressions } from "./suppressions.js";

/** Rules that ESLint lacks, or has under another name, with one that is about the same text. */
const LIKE: Record<string, string> = {
  "exhaustive-effect-dependencies": "exhaustive-deps",
  "memo-dependencies": "exhaustive-deps",
  "no-accumulating-spread": "no-loop-func",
  "only-used-in-recursion": "no-unused-vars",
  "prefer-optional-catch-binding": "no-else-return",
  "prefer-set-size": "no-else-return",
};

const DIRECTIVE =
  /^[\s*]*(?:es|ox)lint-(disable-next-line|disable-line|disable|enable)(?=\s|$)([^]*?)(?:\s--?\s[^]*)?$/;
const REACHES = {
  "disable-next-line": "next-line",
  "disable-line": "line",
  disable: "from-here",
  enable: "until-here",
} as const;

const LOOKS_FURTHER = /\bimport(?:-x)?["/]|--import-plugin|type-?(?:aware|check)|jsPlugins|"extends"|^--\S*suppress/i;
const OWN_BASE = /"extends"\s*:\s*\[\s*"[./]*node_modules\/above-below\/presets\/oxlint\.json",?\s*\]/;

/** `eslint(no-undef)` gives `no-undef`. */
const nameOf = (rule: string): string => /\((.*)\)$/.exec(rule)?.[1] ?? rule;

export const oxlint: Linter = {
  name: "oxlint",
  isIdle: (args) =>
    has(args, "-h", "--help", "-V", "--version", "--init", "--rules", "--print-config", "--lsp") ||
    !!valueOf(args, "--debug")?.includes("files"),
  leavesOut: (_, args) => !args.some((arg) => arg.startsWith("--no-ignore")),
  preset(configs) {
    // Loading the plugin takes longer than linting, so it stays only for a configuration that names its rules.
    const runsOurRules = configs.some((text) => /above-below\/(?:no-|prefer-|eslint)/.test(text));
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- the preset is outside the compiled tree
    const { plugins, jsPlugins, rules } = require("above-below/oxlint");
    const ours = Object.fromEntries(Object.entries(rules).filter(([, level]) => level !== "off"));
    const text = JSON.stringify(runsOurRules ? { plugins, jsPlugins, rules: ours } : { plugins });
    return { name: "oxlint.json", text, runsOurRules };
  },
  lintsFilesAlone(configs, args) {
    const named = valueOf(args, "-c", "--config");
    // Its text is not at hand, as with `-clint.json` or one in node_modules.
    if (named !== undefined && !configs.has(fileAt(named))) return false;
    // A configuration that is code may ask for anything. Under Vite+, that is vite.config.ts.
    const isData = [...configs.keys()].every((path) => /(?<!suppressions)\.jsonc?$/.test(path));
    const texts = [...configs.values(), ...args].map((text) => text.replace(OWN_BASE, ""));
    return isData && !process.env.VP_VERSION && !texts.some((text) => LOOKS_FURTHER.test(text));
  },
  needsPadding: true,
  unit: "byte",

  lint,
  wantsFixes: (args) => has(args, ...FIX_FLAGS),
  findFixes: async (...args) => (await import("./fixes.js")).findFixes(...args),
  fixing: (args) => args,
  around: withSuppressions,

  eslintName: (rule) =>
    rule.startsWith("react-hooks(") && !rule.includes("rules-of")
      ? "exhaustive-deps"
      : (LIKE[nameOf(rule)] ?? nameOf(rule)),
  ownRule: (name) => `above-below(${name})`,
  isSyntaxError: ({ rule, message }) => /^$|^TS\(/.test(rule) && !message.startsWith("Unused "),
  isUnusedDirective: ({ rule, message }) => !rule && message.startsWith("Unused "),
  directiveIn(comment) {
    const [, word, names = ""] = DIRECTIVE.exec(comment) ?? [];
    return word ? [{ reach: REACHES[word as keyof typeof REACHES], rules: names.split(/[\s,]+/).filter(Boolean) }] : [];
  },
  covers: (name, rule) => name.slice(name.lastIndexOf("/") + 1) === nameOf(rule),
};
