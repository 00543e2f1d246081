import { dirname, relative } from "node:path";
import { sourceError } from "../../../host/source-error.js";
import { has, takeValues, without } from "../flags.js";
import type { Linter } from "../linter.js";
import { FIX_FLAGS, lint, withoutReporters } from "./lint.js";
import { eslintName } from "./rules.js";

const DIRECTIVE = /^[\s*]*biome-ignore(-all|-start|-end)?\s+([^:]*):/gm;
const REACHES = { "": "next-code-line", "-all": "file", "-start": "from-here", "-end": "until-here" } as const;

/** The rules of the domains `types` and `project` are off unless a configuration, or one that it extends, asks for them. */
const MAY_NEED_TYPES =
  /\b(?:extends|nursery|types|project|all)\b|(?<!organize|Unused|Restricted)Import(?!Type|Protocol)|Promise|Unnecessary|Exhaustive(?!Dep)|Unsafe[A-Z]|Array(?:Sort|Find)|Enum|Undeclared|Licenses/;
const OWN_BASE = /"extends"\s*:\s*(?:\[\s*"above-below\/biome"\s*\]|"\/\/")/;
const HEEDS_GIT = /"vcs"\s*:\s*\{(?=[^}]*"enabled"\s*:\s*true)[^}]*"useIgnoreFile"\s*:\s*true/;

/** `--linter-enabled=false` yields to an override or a nested configuration, and `--skip` does not. */
const GROUPS = ["a11y", "complexity", "correctness", "nursery", "performance", "security", "style", "suspicious"];

/** Whether `files.includes` has a plain exclusion of the folder, as `!dist`, and nothing later that could bring it back. */
function excludes(config: string, folder: string): boolean {
  const list = /"files"\s*:\s*\{[^}]*?"includes"\s*:\s*\[([^\]]*)\]/.exec(config)?.[1] ?? "";
  const patterns = list.match(/(?<=^\s*"|,\s*")[^"]*/g) ?? [];
  const path = folder.replaceAll("\\", "/");
  return patterns.slice(patterns.findLastIndex((it) => !it.startsWith("!")) + 1).some((pattern) => {
    const name = pattern.replace(/^!+|\/\*\*$/g, "");
    return name.startsWith("**/") ? `/${path}`.endsWith(name.slice(2)) : name === path;
  });
}

export const biome: Linter = {
  name: "biome",
  isIdle(args) {
    if (!has(args, "lint", "check", "ci") || has(args, "-h", "--help") || has(args.slice(0, 1), "format", "search"))
      return true;
    const flag = args.find((arg) => /^--(?:watch|stdin-file-path|suppress)(?:=|$)/.test(arg))?.split("=")[0];
    if (flag) throw sourceError(`above-below exec cannot run Biome with ${flag}. Run Biome by itself for that.`);
    return false;
  },
  leavesOut: (folder, args, configs) =>
    !args.some((arg) => /^--(?:vcs-|config-path)/.test(arg)) &&
    [...configs].some(([path, text]) => HEEDS_GIT.test(text) || excludes(text, relative(dirname(path), folder))),
  preset: () => ({ name: "biome.json", text: "{}\n", runsOurRules: false }),
  readsDeclarations: (configs) => configs.some((text) => MAY_NEED_TYPES.test(text.replace(OWN_BASE, ""))),
  needsPadding: false,
  unit: "character",

  lint,
  wantsFixes: (args) => has(args, ...FIX_FLAGS),
  fixing: withoutReporters,
  async format(stage, args) {
    if (!has(args, "check")) return;
    const { rest } = takeValues(without(withoutReporters(args), "--unsafe"), "--linter-enabled");
    const check = (skipped: string[]) => {
      const flags = ["--linter-enabled=false", ...skipped.map((group) => `--skip=${group}`)];
      return stage.run(rest.toSpliced(rest.indexOf("check") + 1, 0, ...flags));
    };
    // Biome 2.5.0 has no such group.
    const { stderr } = await check([...GROUPS, "plugin"]);
    if (/^Error.*couldn't parse.*plugin/.test(stderr)) await check(GROUPS);
  },

  eslintName,
  ownRule: (name) => `above-below/${name}`,
  isSyntaxError: ({ rule }) => rule === "parse",
  isUnusedDirective: ({ rule }) => rule === "suppressions/unused",
  directiveIn: (comment) =>
    [...comment.matchAll(DIRECTIVE)].map(([, kind = "", names]) => ({
      reach: REACHES[kind as keyof typeof REACHES],
      rules: names!.trim().split(/\s+/),
    })),
  // `lint/style` covers its rules. `lint/correctness/useExhaustiveDependencies(x)` covers the reports about `x`.
  covers: (name, rule, message) => {
    const [, category, word] = /^([^(]*)(?:\((.*)\))?/.exec(name)!;
    return `${rule}/`.startsWith(`${category}/`) && (!word || message.split(/[\s,]+|\.$/).includes(word));
  },
};
