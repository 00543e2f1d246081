// The walk over a `switch`, where a `define` reaches the later cases only if it has run.
import type * as t from "@babel/types";
import type { Crossing, Variable } from "../model.js";
import { neverFinishes } from "../tree/statements.js";
import { hoist } from "./declarations.js";
import { keep } from "./macros.js";
import { openScope, type Reader } from "./reader.js";
import { lookUp } from "./scope.js";
import { walkStatements } from "./statements.js";
import { walk } from "./walk.js";

/** A define that is still in scope at the end of its case, and how many uses it had by then. */
export interface Fall {
  node: t.SwitchStatement;
  old: ReturnType<typeof lookUp>;
  /** The old variable has itself fallen into the case that holds this `switch`. */
  oldFalls: boolean;
  uses: number;
}

export function walkSwitch(r: Reader, node: t.SwitchStatement): void {
  walk(r, node.discriminant);
  const { names, parent } = openScope(r);
  const statements = node.cases.flatMap(({ consequent }) => consequent);
  hoist(r, statements, "block");
  const onEntry = new Map(names);
  for (const { test } of node.cases) walk(r, test);
  for (const { consequent } of node.cases) {
    r.depth++;
    walkStatements(r, consequent, true);
    r.depth--;
    const fallsThrough = !neverFinishes(consequent);
    for (const [name, found] of names) {
      if (found.kind !== "define") continue;
      const earlier = onEntry.get(name);
      if (fallsThrough) {
        const old = earlier ?? lookUp(parent, name);
        const oldFalls = old?.kind === "define" && r.falls.has(old);
        if (!r.falls.has(found)) r.falls.set(found, { node, old, oldFalls, uses: found.references.length });
      } else if (earlier) names.set(name, earlier);
      else names.delete(name);
    }
  }
}

/** Makes each use in a later case a use of the old variable too. `mustKeepName` says which defines cannot be renamed. */
export function settleFalls(r: Reader, mustKeepName: (define: Variable) => boolean): void {
  for (const [define, { uses }] of r.falls) {
    if (mustKeepName(define)) continue;
    const later = define.references.slice(uses).filter((it) => it.variable === define && it.position !== "type");
    for (const reference of later) {
      reference.crossing = crossingOf(r, define);
      for (let step: Crossing | undefined = reference.crossing; step?.old; step = step.further) {
        // A parameter of a `pipe` step must stay a variable.
        step.old.reassigned ||= reference.writes || step.old.kind === "parameter";
        step.old.references.push(reference);
      }
    }
  }
}

function crossingOf(r: Reader, define: Variable): Crossing {
  if (define.crossing) return define.crossing;
  const { node, old: found, oldFalls } = r.falls.get(define)!;
  if (found?.kind === "macro") keep(found);
  if (!found) r.model.globals.add(define.name);
  const old = found?.kind === "macro" ? undefined : found;
  const crossing = { define, old, further: oldFalls ? crossingOf(r, old!) : undefined, flag: "defined" };
  if (!r.model.crossings.get(node)?.push(crossing)) r.model.crossings.set(node, [crossing]);
  return (define.crossing = crossing);
}
