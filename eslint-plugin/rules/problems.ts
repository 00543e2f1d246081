// Reports the compiler's errors and warnings, with a suggestion for each likely intent.
import type { Rule } from "eslint";
import type { Problem } from "../../compiler/view.js";
import type * as refactor from "../../refactor/index.js";
import type { Analysis } from "../analysis.js";

export const MESSAGES = { problem: "[{{code}}] {{message}} {{fix}}", suggestion: "{{title}}" };

export function reportProblems(context: Rule.RuleContext, analysis: Analysis, problems: readonly Problem[]): void {
  if (problems.length === 0) return;
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- most runs have nothing to fix
  const fixesFor = (require("../../refactor/index.js") as typeof refactor).fixerFor(analysis, analysis.text);
  for (const problem of problems) {
    const { node, code, message, fix } = problem;
    const suggest = fixesFor(problem).map(({ title, edits }) => ({
      messageId: "suggestion",
      data: { title },
      fix: (): Rule.Fix[] => edits.map(({ start, end, text }) => ({ range: [start, end], text })),
    }));
    context.report({ loc: node.loc!, messageId: "problem", data: { code, message, fix }, suggest });
  }
}
