// A twin keeps its imports, but its macros are gone. TypeScript would call them unused without `[thread, above];`.
import type * as t from "@babel/types";
import { runsOf, type Model } from "../../compiler/backend.js";

/** For each statement that imports macros, those that the file uses. */
export function findUsedImports(model: Model): Map<t.Node, t.Identifier[]> {
  const uses: t.Node[] = [];
  for (const form of model.forms.values()) {
    if (form.kind === "define") for (const { targets } of form.clauses) uses.push(...targets.keys());
    else uses.push(form.node);
    if (form.kind !== "thread") continue;
    for (const { steps } of runsOf(form)) for (const step of steps) if (step.kind === "tap") uses.push(step.node);
  }
  const used = new Set(uses.map(rootNameOf));
  const usedImports = new Map<t.Node, t.Identifier[]>();
  for (const { id, declaration } of model.imports) {
    if (used.has(id.name)) usedImports.set(declaration, [...(usedImports.get(declaration) ?? []), id]);
  }
  return usedImports;
}

/** The `a` of `a.b.c()`, in an expression, a JSX tag or a type. */
function rootNameOf(node: t.Node): unknown {
  for (;;) {
    if ("object" in node) node = node.object;
    else if ("callee" in node) node = node.callee;
    else if (node.type === "TSQualifiedName") node = node.left;
    else if ("expression" in node && typeof node.expression === "object") node = node.expression;
    else return "name" in node && node.name;
  }
}
