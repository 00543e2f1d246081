import type { Rule } from "eslint";
import type * as t from "@babel/types";
import { lightTypes } from "../../compiler/tree/index.js";
import type { Model } from "../../compiler/view.js";
import { frameworkOf } from "../../text/file-kinds.js";
import type { Analyser, Analysis } from "../analysis.js";
import type { Definition } from "../forms.js";

export const UNREAD =
  "'{{name}}' is defined but never read. A define makes a new variable that ends with its block; " +
  "to change an existing one, write `{{name}} = ...`.";

export function noUnusedDefine(analyse: Analyser): Rule.RuleModule {
  return {
    meta: {
      type: "problem",
      docs: { description: "Disallow a `define` that nothing reads" },
      schema: [],
      messages: { unread: UNREAD },
    },
    create(context) {
      const analysis = analyse(context);
      if (!analysis || !("outline" in analysis)) return {};
      // Only the twin tells what a template reads.
      if (frameworkOf(context.filename) && !analysis.hasTwin) return {};
      return {
        Program() {
          for (const { target, variable } of unusedDefines(analysis)) {
            context.report({ loc: target.property.loc!, messageId: "unread", data: { name: variable.name } });
          }
        },
      };
    },
  };
}

export function unusedDefines({ read, unread }: Analysis): Definition[] {
  // An error can stop the reading of the steps that use it.
  if (unread.length === 0 || read().model.problems.length > 0) return [];
  const spared = besideRests(read().model);
  return unread.filter(({ target, variable }) => !variable.name.startsWith("_") && !spared.has(target));
}

/** The targets that may be there only to keep their property out of a `...rest`. */
function besideRests({ forms }: Model): Set<t.Node> {
  const targets = new Set<t.Node>();
  const visit = (node: t.Node): void => {
    if (node.type !== "ObjectPattern" || node.properties.at(-1)?.type !== "RestElement") return;
    for (const property of node.properties) if (property.type === "ObjectProperty") targets.add(property.value);
  };
  for (const form of forms.values()) {
    if (form.kind === "define") for (const { node } of form.clauses) lightTypes.traverseFast(node.left, visit);
  }
  return targets;
}
