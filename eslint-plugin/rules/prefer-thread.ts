import type { Rule } from "eslint";
import type * as refactor from "../../refactor/index.js";
import { componentOf } from "../component.js";
import type { OpenFiles } from "../processor.js";

export function preferThread(open: OpenFiles): Rule.RuleModule {
  return {
    meta: {
      type: "suggestion",
      docs: { description: "Suggest a thread or a `define` where `above-below adopt` would write one" },
      schema: [],
      hasSuggestions: true,
      messages: {
        calls: "These nested calls would read from top to bottom as a thread.",
        callbacks: "These nested callbacks would be a flat list of steps in a thread.",
        providers: "These nested providers would be a flat list of steps in a thread.",
        define: "This variable is only refined, so each stage could be a `define`.",
        toThread: "Convert to thread",
        toDefine: "Refine with define",
      },
    },
    create({ sourceCode, filename, languageOptions, report }) {
      const file = open.get(filename);
      if (file?.twins.some(({ text }) => text === sourceCode.text)) return {};
      // Only `adopt` proves that a rewrite keeps what the framework makes of a script.
      if (componentOf(sourceCode.text, filename)) return {};
      // eslint-disable-next-line @typescript-eslint/no-require-imports -- only those who turn the rule on load it
      const { findRewrites } = require("../../refactor/index.js") as typeof refactor;
      return {
        Program() {
          const isPadded = file && file.text + file.padding === sourceCode.text;
          const options = { filename, commonJs: languageOptions.sourceType !== "module" };
          for (const { kind, start, end, edits } of findRewrites(isPadded ? file.text : sourceCode.text, options)) {
            const fix = (): Rule.Fix[] => edits.map((edit) => ({ range: [edit.start, edit.end], text: edit.text }));
            report({
              loc: { start: sourceCode.getLocFromIndex(start), end: sourceCode.getLocFromIndex(end) },
              messageId: kind,
              suggest: [{ messageId: kind === "define" ? "toDefine" : "toThread", fix }],
            });
          }
        },
      };
    },
  };
}
