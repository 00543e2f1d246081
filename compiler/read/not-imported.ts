// Finds the globals that are used just as a macro is, in a file that imports others: `thread(1, above + 1)`.
import type * as t from "@babel/types";
import { describe, type ErrorCode } from "../errors.js";
import { childrenOf, targetsOf, withoutTypes } from "../tree/syntax.js";
import { splitMember } from "./macros.js";
import type { Reader } from "./reader.js";
import { MACROS } from "./scope.js";

/** What a missing import leads to in its thread. */
const CONSEQUENCES = new Set<ErrorCode>(["unused-step", "hole-outside-thread", "bad-define"]);

/** A warning, since the global may exist. It takes the place of the errors that it would explain. */
export function reportMissingImports({ model, types }: Reader, program: t.Program): void {
  if (model.imports.length === 0 || !MACROS.some((name) => model.globals.has(name))) return;
  const isGlobal = (node: t.Node | undefined, ...names: string[]): node is t.Identifier => {
    const reference = node && model.references.get(node);
    return !!reference && !reference.variable && !reference.scope.withBody && names.includes(reference.node.name);
  };
  const report = (id: t.Identifier, thread: t.Node | undefined): void => {
    const others = model.problems.filter(
      ({ code, node }) =>
        !(thread && CONSEQUENCES.has(code) && thread.start! <= node.start! && node.end! <= thread.end!),
    );
    const problem = describe("not-imported", id, id.name);
    if (others.length === model.problems.length) model.warnings.push(problem);
    else model.problems = [problem, ...others];
  };

  (function visit(node: t.Node, thread?: t.Node): void {
    if (node.type === "CallExpression") {
      const callee = withoutTypes(node.callee);
      const [object, key] = splitMember(callee) ?? [];
      const head = key === "maybe" || key === "debug" ? object : callee;
      if (model.forms.get(node)?.kind === "thread") thread = node;
      else if (isGlobal(head, "thread")) report(head, (thread = node));
      else if (thread && node.arguments.length === 1 && isGlobal(callee, "tap", "back")) report(callee, thread);
    } else if (node.type === "AssignmentExpression") {
      for (const target of targetsOf(node.left)) {
        const [object, key] = splitMember(withoutTypes(target)) ?? [];
        // A loader of AMD modules sets `define.amd`.
        if (key !== "amd" && isGlobal(object, "define")) report(object, thread);
      }
    } else if (thread && isGlobal(node, "above", "below")) report(node, thread);
    for (const [holder, key] of childrenOf(types, node)) visit(holder[key]!, thread);
  })(program);
}
