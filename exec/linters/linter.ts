// What the run needs to know of a linter.
import type { Range } from "../../text/range.js";
import type { Result, Run } from "./lint.js";
import type { Report } from "./report.js";
import type { Output, Stage } from "./stage.js";

/** A comment that switches rules off, or on again. */
export interface Directive extends Range {
  reach: "line" | "next-line" | "next-code-line" | "file" | "from-here" | "until-here";
  /** Empty for all rules. */
  rules: string[];
}

/** One run of the tool. */
export interface Verdict {
  reports: Report[];
  /** Prints `final` in the format that the user asked for, in place of this run's reports. Gives the exit code. */
  print(final: Report[], outcome: Outcome): Promise<number>;
}

export interface Outcome {
  hasMacros(path: string): boolean;
  fixedFiles: number;
}

/** The tool gave no reports, as for a wrong flag or configuration. What it said is passed on. */
export class Refusal extends Error {
  constructor(readonly output: Output) {
    super(output.stderr || output.stdout);
  }
}

export interface Linter {
  name: string;
  /** Whether this command line lints nothing, as `--help` and `biome format`. Throws for one that cannot be served. */
  isIdle(args: string[]): boolean;
  /** Whether it leaves out a folder that Git ignores. `configs` are the texts of its configurations, by their paths. */
  leavesOut(folder: string, args: string[], configs: Map<string, string>): boolean;
  /** The file in `presets/`, and what stands in for it. */
  preset(configs: string[]): { name: string; text: string; runsOurRules: boolean };
  /** Whether its rules need the declarations of dependencies to be in the mirror. */
  readsDeclarations?(configs: string[]): boolean;
  /** Whether it is sure that no rule looks at other code than its own file. */
  lintsFilesAlone?(configs: Map<string, string>, args: string[]): boolean;
  /** Whether `define.x = 1; export { x };` is a syntax error to it. */
  needsPadding: boolean;
  unit: "byte" | "character";

  lint(stage: Stage, args: string[]): Promise<Verdict>;
  wantsFixes(args: string[]): boolean;
  /** Gives its `fix` to each of the reports that has one, if `lint` has not. */
  findFixes?(stage: Stage, args: string[], reports: Report[]): Promise<void>;
  /** Makes only the changes which are no rule's fix, such as formatting. */
  format?(stage: Stage, args: string[]): Promise<void>;
  /** The arguments that change files as the user asked, and write no report anywhere. */
  fixing(args: string[]): string[];
  /** Wraps all the linting and fixing of one command. */
  around?<Done extends Result>(run: Run, proceed: (run: Run) => Promise<Done>): Promise<Done>;

  /** The name of the rule in ESLint, which tells the text that it is about. */
  eslintName(rule: string): string;
  /** What to call one of our rules, such as `no-compile-error`. */
  ownRule(name: string): string;
  isSyntaxError(report: Report): boolean;
  isUnusedDirective(report: Report): boolean;
  /** `comment` is without its slashes and stars. */
  directiveIn(comment: string): Omit<Directive, keyof Range>[];
  /** Whether a name in a directive covers a report. */
  covers(name: string, rule: string, message: string): boolean;
}
