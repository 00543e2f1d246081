// Names the variables of the typed output. Each name says what the user calls it, so any message can be put right.
import type * as t from "@babel/types";
import { rename, runsOf, threadsOf, type Thread, type Variable } from "../../compiler/backend.js";
import { namesOf } from "../../compiler/tree/index.js";
import type { Typist } from "./emitter.js";

/** A variable whose name in the output is not the user's, and the part of the source that can see it. */
export interface Renaming {
  name: string;
  start: number;
  end: number;
}

export function nameForTyping(y: Typist): Renaming[] {
  const { model } = y;
  const renamed = new Map<Variable, Renaming>();
  let count = 0;
  const give = (variable: Variable, start: number, end: number): string => {
    if (!renamed.has(variable)) renamed.set(variable, { name: y.spell(variable.name, ++count), start, end });
    return renamed.get(variable)!.name;
  };

  for (const thread of threadsOf(model)) confine(thread, give);
  for (const form of model.forms.values()) {
    if (form.kind !== "define") continue;
    for (const { node, targets } of form.clauses) {
      for (const variable of targets.values()) if (variable.clashes) give(variable, node.end!, y.source.text.length);
    }
  }
  for (const local of model.locals) {
    if (local.kind !== "value" || local.plan !== "bind") continue;
    // JSX reads a lower-case tag as a string.
    local.name = y.spell(local.uses.some(({ position }) => position === "tag") ? "Above" : "above", ++count);
  }
  for (const crossing of [...model.crossings.values()].flat()) {
    crossing.flag = y.spell("defined", ++count);
    // The global that the define hides keeps its name.
    crossing.old ??= { ...crossing.define, outputName: crossing.define.name };
  }
  for (const [variable, { name }] of renamed) {
    // With both changed, expansion does not wrap a function to keep its `.name`, which would hide its context.
    variable.name = variable.outputName = name;
    for (const { node } of variable.references) node.name = name;
  }
  rename(y);
  return [...renamed.values()];
}

/** Renames what would outlast its steps. A `var` stays one, where the run-time expansion would drop its annotation. */
function confine(thread: Thread, give: (variable: Variable, start: number, end: number) => string): void {
  const end = thread.node.end!;
  for (const run of runsOf(thread)) {
    const isBlock = run.steps.some(({ kind }) => kind === "statement");
    for (const step of isBlock ? [] : run.steps) {
      if (step.kind !== "define") continue;
      for (const { node, targets } of step.define.clauses) for (const it of targets.values()) give(it, node.end!, end);
    }
    const declarations = run.hoisted.flatMap((node) => ("declarations" in node ? node.declarations : []));
    const ids: t.Identifier[] = declarations.flatMap(({ id }) => namesOf(id));
    if (run === thread.body) thread.inlinable &&= ids.length === 0;
    else {
      for (const id of ids) {
        const variable = run.scope.names.get(id.name);
        if (variable?.kind === "var") id.name = give(variable, run.steps[0]!.node.start!, end);
      }
    }
    run.hoisted = [];
  }
}
