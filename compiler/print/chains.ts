// Steps that each start with `above.` nest into one chain of calls. A long one keeps a line for each step.
import type * as t from "@babel/types";
import type { Step } from "../model.js";
import type { Draft } from "./printer.js";
import { runsOf, threadsOf } from "../tree/threads.js";

/** With its indentation and what stands before it, a longer chain would not fit in 80 columns. */
const MOST_COLUMNS = 64;

/** The hole of `above.a().b`, if the step before has nested there. */
function linkOf({ model, originals, text }: Draft, { kind, node }: Step): t.Node | undefined {
  let original = originals.get(node);
  if ((kind !== "value" && kind !== "wrapper") || !original || !text.startsLine(original.start)) return undefined;
  while (original && /(?:Member|Call)Expression$/.test(original.node.type) && !model.forms.has(original.node)) {
    original = original.parts?.[0];
  }
  const hole = original && model.forms.get(original.node);
  const isLink =
    hole?.kind === "hole" &&
    hole.value.plan === "nest" &&
    /^\??\.\w/.test(text.source.slice(original!.end, original!.end + 3));
  return isLink ? hole.node : undefined;
}

/** The steps that start a new line, and their holes. */
export function longChains(draft: Draft): Set<t.Node> {
  const { model, originals } = draft;
  const found = new Set<t.Node>();
  const lengthOf = (node: t.Node): number => originals.get(node)!.end - originals.get(node)!.start;
  for (const run of threadsOf(model).flatMap(runsOf)) {
    let chain: { step: t.Node; hole: t.Node }[] = [];
    for (const step of [...run.steps, undefined]) {
      const hole = step && linkOf(draft, step);
      if (hole) chain.push({ step: step.node, hole });
      if (hole) continue;
      const length = chain.reduce((sum, link) => sum + lengthOf(link.step) - lengthOf(link.hole), 0);
      if (chain.length > 1 && length > MOST_COLUMNS) for (const link of chain) found.add(link.step).add(link.hole);
      chain = [];
    }
  }
  return found;
}
