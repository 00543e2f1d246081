// A component's template sees the top level of its script by name. So there the last `define` of a name takes that
// name, and whatever had it before gets a number.
import type * as t from "@babel/types";
import type { Model, Variable } from "../model.js";
import { findHoisting } from "../tree/statements.js";
import { declaredNames, exported } from "../tree/syntax.js";

/** Settles which defines keep their names, and lists in `model.displaced` the declarations that must give way. */
export function favourLastDefines(model: Model, program: t.Program): void {
  const last = new Map<string, Variable>();
  for (const local of model.locals) {
    if (local.kind !== "define" || local.scope.parent) continue;
    const earlier = last.get(local.name);
    if (earlier) earlier.clashes = true;
    local.clashes = false;
    last.set(local.name, local);
  }
  // The template may read them.
  const visible = new Set([...last.values()].map(({ id }) => id));
  model.warnings = model.warnings.filter(({ node }) => !visible.has(node));
  const ids = new Set(program.body.flatMap(idsOf).filter(({ name }) => last.has(name)));
  const uses = [...model.references.values()].filter(({ variable }) => ids.has(variable?.id as t.Identifier));
  for (const node of [...ids, ...uses.map((use) => use.node)]) {
    if (!model.displaced.get(node.name)?.push(node)) model.displaced.set(node.name, [node]);
  }
}

/** The names that a statement of the top level declares. */
export function idsOf(statement: t.Node): t.Identifier[] {
  const node = exported(statement);
  if (node.type === "ImportDeclaration") return node.specifiers.map(({ local }) => local);
  if (node.type === "TSInterfaceDeclaration" || node.type === "TSTypeAliasDeclaration") return [];
  if ("id" in node || node.type === "VariableDeclaration") return declaredNames(node);
  const ids: t.Identifier[] = [];
  findHoisting(node, (it) => it.type === "VariableDeclaration" && ids.push(...declaredNames(it)));
  return ids;
}
