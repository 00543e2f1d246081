// The two rules that report the compiler's errors and warnings, with a suggestion for each likely intent.
import type { Rule } from "eslint";
import type { Problem } from "../../compiler/view.js";
import type * as refactor from "../../refactor/index.js";
import type { Analyser, Analysis } from "../analysis.js";
import type { SourceCode } from "../estree.js";
import { faultsOfComponent } from "./component-faults.js";

const MESSAGES = { problem: "[{{code}}] {{message}} {{fix}}", suggestion: "{{title}}" };
const UNREADABLE = "above-below cannot parse this file, so its macros are not understood: {{message}}";

export function problemRule(analyse: Analyser, kind: "errors" | "warnings"): Rule.RuleModule {
  return {
    meta: {
      type: "problem",
      docs: { description: `Report the ${kind} that the above-below compiler would` },
      schema: [],
      hasSuggestions: true,
      messages: kind === "errors" ? { ...MESSAGES, unreadable: UNREADABLE } : MESSAGES,
    },
    create(context) {
      const analysis = analyse(context);
      if (!analysis) return {};
      if ("outline" in analysis) {
        return {
          Program() {
            reportProblems(context, analysis, problemsOf(analysis, kind));
            if (kind === "errors" && problemsOf(analysis, kind).length === 0) reportComponent(context, analysis);
          },
        };
      }
      if (kind === "warnings") return {};
      const { loc, message } = analysis;
      const place = { line: loc.line, column: loc.column };
      return { Program: () => context.report({ loc: place, messageId: "unreadable", data: { message } }) };
    },
  };
}

/** An unread define is left to `no-unused-define`, which finds more of them. */
function problemsOf({ outline, read }: Analysis, kind: "errors" | "warnings"): readonly Problem[] {
  if (outline.isClean) return [];
  const { model } = read();
  return kind === "errors" ? model.problems : model.warnings.filter(({ code }) => code !== "unused-define");
}

function reportComponent(context: Rule.RuleContext, analysis: Analysis): void {
  const { sourceCode, filename } = context;
  for (const { start, end, ...data } of faultsOfComponent(analysis, filename, sourceCode as unknown as SourceCode)) {
    const loc = { start: sourceCode.getLocFromIndex(start), end: sourceCode.getLocFromIndex(end) };
    context.report({ loc, messageId: "problem", data: { code: data.code, message: data.message, fix: data.fix } });
  }
}

function reportProblems(context: Rule.RuleContext, analysis: Analysis, problems: readonly Problem[]): void {
  if (problems.length === 0) return;
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- most runs have nothing to fix
  const fixesFor = (require("../../refactor/index.js") as typeof refactor).fixerFor(analysis.read(), analysis.text);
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
