// The linters that a project's scripts run, asked about texts that are not on disk.
import { createRequire } from "node:module";
import { join } from "node:path";
import type * as ESLintModule from "eslint";
import { lintTexts } from "../../../exec/index.js";
import type { Project } from "../../../setup/index.js";
import { Lines } from "../../../text/lines.js";
import type { Pause } from "../interruption.js";

export interface Problem {
  /** Empty for a fault of syntax. */
  rule: string;
  message: string;
  offset: number;
  /** Whether the rule is only about white space and punctuation. */
  isLayout?: boolean;
}

export interface Linter {
  name: string;
  /** Both maps are by the files' real paths. */
  lint(texts: Map<string, string>): Promise<Map<string, Problem[]>>;
  /** Applies the safe fixes of these rules alone. */
  fix?(file: string, text: string, rules: string[]): Promise<string>;
}

export function lintersOf(project: Project, pause: Pause): Linter[] {
  const argumentsOf = (program: string) => project.runs(program).map(({ args }) => args.map(({ text }) => text));
  const [forESLint] = argumentsOf("eslint");
  const [forOxlint] = argumentsOf("oxlint");
  const forBiome = argumentsOf("biome").find(([action]) => action === "lint" || action === "check" || action === "ci");
  const native = (name: string, program: string, args: string[]): Linter => ({
    name,
    lint: (texts) => lintTexts(project.root, program, args, texts),
  });
  return [
    ...(forESLint ? [eslint(project.root, forESLint, pause)] : []),
    ...(forOxlint ? [native("oxlint", "oxlint", forOxlint)] : []),
    ...(forBiome ? [native("Biome", "biome", forBiome)] : []),
  ];
}

function eslint(cwd: string, args: string[], pause: Pause): Linter {
  const words = args.flatMap((arg) => arg.split(/(?<=^--config)=/));
  const flag = words.findIndex((word) => word === "-c" || word === "--config");
  const engineWith = async (fix?: (message: ESLintModule.Linter.LintMessage) => boolean) => {
    // Under `CI=true`, typescript-eslint would read the file from the disk, and not the text that it is given.
    process.env.TSESTREE_SINGLE_RUN = "false";
    const { loadESLint, ESLint }: typeof ESLintModule = createRequire(join(cwd, "package.json"))("eslint");
    const Engine = ((await loadESLint?.()) ?? ESLint) as typeof ESLint;
    return new Engine({ cwd, overrideConfigFile: flag < 0 ? undefined : words[flag + 1], fix });
  };
  return {
    name: "ESLint",
    async lint(texts) {
      const [engine, found] = [await engineWith(), new Map<string, Problem[]>()];
      for (const [filePath, text] of texts) {
        const [result] = await engine.lintText(text, { filePath, warnIgnored: false });
        const lines = new Lines(text);
        // After `eject`, that rule would ask for the threads back.
        const messages = result?.messages.filter(({ ruleId }) => !ruleId?.endsWith("/prefer-thread")) ?? [];
        const rules = result && messages.length > 0 ? engine.getRulesMetaForResults([result]) : {};
        const problems = messages.map(({ ruleId, message, line = 1, column = 1 }) => {
          const rule = ruleId ?? "";
          return {
            rule,
            message,
            offset: lines.position(line - 1, column - 1),
            isLayout: rules[rule]?.type === "layout",
          };
        });
        found.set(filePath, problems);
        await pause();
      }
      return found;
    },
    async fix(filePath, text, rules) {
      const engine = await engineWith(({ ruleId }) => !!ruleId && rules.includes(ruleId));
      return (await engine.lintText(text, { filePath, warnIgnored: false }))[0]?.output ?? text;
    },
  };
}
