import type { Rule } from "eslint";
import type { Analyser } from "../analysis.js";
import { MESSAGES, reportProblems } from "./problems.js";

export function noCompileWarning(analyse: Analyser): Rule.RuleModule {
  return {
    meta: {
      type: "problem",
      docs: { description: "Report the warnings that the above-below compiler would" },
      schema: [],
      hasSuggestions: true,
      messages: MESSAGES,
    },
    create(context) {
      const analysis = analyse(context);
      if (!analysis || !("model" in analysis)) return {};
      // `no-unused-define` reports those, and more.
      const warnings = analysis.model.warnings.filter(({ code }) => code !== "unused-define");
      return { Program: () => reportProblems(context, analysis, warnings) };
    },
  };
}
