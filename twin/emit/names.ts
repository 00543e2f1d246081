// Names the twin's variables. `x$$ab1` is the user's `x`, so a message needs only its markers removed.
import { rename, runsOf, threadsOf, type Thread, type Variable } from "../../compiler/backend.js";
import { declaredNames } from "../../compiler/tree/index.js";
import type { Range } from "../../text/range.js";
import { generatedName } from "../marker.js";
import type { TwinEmitter } from "./emitter.js";

/** A variable whose name in the output is not the user's, and the part of the source that can see it. */
export interface Renaming extends Range {
  name: string;
}

export function nameVariables(e: TwinEmitter): Renaming[] {
  const { model } = e;
  const renamed = new Map<Variable, Renaming>();
  let count = 0;
  const give = (variable: Variable, start: number, end: number): string => {
    if (!renamed.has(variable)) renamed.set(variable, { name: generatedName(variable.name, ++count), start, end });
    return renamed.get(variable)!.name;
  };

  for (const thread of threadsOf(model)) renameStepVariables(thread, give);
  for (const form of model.forms.values()) {
    if (form.kind !== "define") continue;
    for (const { node, targets } of form.clauses) {
      for (const variable of targets.values()) if (variable.clashes) give(variable, node.end!, e.source.text.length);
    }
  }
  for (const local of model.locals) {
    if (local.kind !== "value" || local.plan !== "bind") continue;
    // JSX reads a lower-case tag as a string.
    local.name = generatedName(local.uses.some(({ position }) => position === "tag") ? "Above" : "above", ++count);
  }
  for (const crossing of [...model.crossings.values()].flat()) {
    crossing.flag = generatedName("defined", ++count);
    // The global that the define hides keeps its name.
    crossing.old ??= { ...crossing.define, outputName: crossing.define.name };
  }
  for (const [variable, { name }] of renamed) {
    // If the two differed, expansion would write `{ f: () => 1 }.f` to keep a function's name, and it would lose its context.
    variable.name = variable.outputName = name;
    for (const { node } of variable.references) node.name = name;
  }
  rename(e, (name) => generatedName(name, ++count));
  return [...renamed.values()];
}

/** A step's `define` or `var` gets a new name, so the code after the thread cannot see it. A `var` keeps its annotation. */
function renameStepVariables(thread: Thread, give: (variable: Variable, start: number, end: number) => string): void {
  const end = thread.node.end!;
  for (const run of runsOf(thread)) {
    const isBlock = run.steps.some(({ kind }) => kind === "statement");
    for (const step of isBlock ? [] : run.steps) {
      if (step.kind !== "define") continue;
      for (const { node, targets } of step.define.clauses) for (const it of targets.values()) give(it, node.end!, end);
    }
    const ids = run.hoisted.filter((node) => "declarations" in node).flatMap(declaredNames);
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
