import type { Rule } from "eslint";
import type { Analyser } from "../analysis.js";
import { MESSAGES, reportProblems } from "./problems.js";

export function noCompileError(analyse: Analyser): Rule.RuleModule {
  return {
    meta: {
      type: "problem",
      docs: { description: "Report the errors that the above-below compiler would" },
      schema: [],
      hasSuggestions: true,
      messages: {
        ...MESSAGES,
        unreadable: "above-below cannot parse this file, so its macros are not understood: {{message}}",
      },
    },
    create(context) {
      const analysis = analyse(context);
      if (!analysis) return {};
      return {
        Program() {
          if ("model" in analysis) return reportProblems(context, analysis, analysis.model.problems);
          const { loc, message } = analysis;
          context.report({ loc: { line: loc.line, column: loc.column }, messageId: "unreadable", data: { message } });
        },
      };
    },
  };
}
