// `f(g(h(x)))` becomes `thread(h(x), g(above), f(above))`.
import type * as t from "@babel/types";
import { reaches } from "../../compiler/view.js";
import { rangeOf } from "../../text/range.js";
import type { SourceFile } from "../source-file.js";
import { leastDepth, type Found, type Search, type Spell } from "./candidate.js";
import { hasLooseComment, Layout } from "./layout.js";
import { linksIn, type Link } from "./links.js";
import { objectToCalls } from "./taste/calls.js";
import { quoted } from "./taste/words.js";

export function findCalls(search: Search, node: t.Node, ancestors: t.Node[]): Found {
  const links = linksOf(search, node, ancestors);
  if (!links) return undefined;
  const nest = { kind: "calls" as const, ...rangeOf(node) };
  if (typeof links === "string") return { ...nest, reason: links };
  const write = (spell: Spell) => {
    const layout = new Layout(search.file, node);
    return [{ ...rangeOf(node), text: layout.thread(spell("thread"), stepsOf(layout, links, spell)) }];
  };
  return { ...nest, innermost: links.at(-1)!.value, write };
}

/** The links that should become steps, from the outside inwards, or the reason why none should. */
export function linksOf(search: Search, node: t.Node, ancestors: t.Node[]): Link[] | string | undefined {
  const { file, mode } = search;
  const links = linksIn(node);
  const least = leastDepth(search) - 1;
  if (links.length < least) return undefined;
  for (const [index, link] of links.entries()) {
    const isTree = link.isFork && mode !== "pointed";
    const obstacle = isTree
      ? "Its calls stand side by side, which nesting shows better than a list."
      : obstacleIn(file, link);
    if (!obstacle) continue;
    if (index < least) return obstacle;
    links.length = index;
    break;
  }
  return (mode === "choosy" && objectToCalls(file, links, ancestors)) || links;
}

export function stepsOf(layout: Layout, links: Link[], spell: Spell): string[] {
  const later = links.map(({ step, call, argument, value }) =>
    layout.stepWith(step, call, argument, (argument === value ? "" : "...") + spell("above")),
  );
  return [layout.step(links.at(-1)!.value), ...later.reverse()];
}

/** Why the compiler would not paste the value back into its call. */
function obstacleIn(file: SourceFile, { step, call, value }: Link): string | undefined {
  const { model } = file;
  if (model.forms.has(call) || model.forms.has(value)) return "Part of it is a macro already.";
  if (hasLooseComment(file, call))
    return `A comment between the arguments of ${quoted(file, call.callee)} would be lost.`;
  if (reaches(model, step, value)) return undefined;
  const early = call.arguments.findLast((argument) => reaches(model, step, argument)) ?? call.callee;
  const isUnknown = early.type === "Identifier" && !model.references.get(early)?.variable;
  const order = `${quoted(file, early)} is evaluated before ${quoted(file, value)}, and a thread would swap the two.`;
  return `${order} That could show${isUnknown ? ", since this file neither declares nor imports it" : ""}.`;
}
