// A `var` would outlive the block that its steps are pasted as, and so would a function declaration in sloppy code.
// Both become `let` variables at the top of the block: `{ var n = 1; }` is `{ let n; n = 1; }`.
import type * as t from "@babel/types";
import { located } from "../tree/new-nodes.js";
import type { Run } from "../model.js";
import { keysOf, namesOf, slots } from "../tree/syntax.js";
import { declareNames } from "./chains.js";
import type { Emitter } from "./emitter.js";
import { looseBlock } from "./thread.js";

export function confine(e: Emitter, run: Run, statements: t.Statement[]): t.Statement[] {
  if (run.hoisted.length === 0) return statements;
  const { types } = e;
  const hoisted = new Set<t.Node>(run.hoisted);
  const names = new Set<string>();
  const functions: t.Statement[] = [];

  const toTarget = (id: t.Node): t.Identifier => {
    for (const { name } of namesOf(id)) names.add(name);
    return Object.assign(id as t.Identifier, { typeAnnotation: null });
  };
  const replace = (node: t.Node, key: string): t.Node | null => {
    if (node.type === "FunctionDeclaration") {
      const target = toTarget(node.id!);
      const value = Object.assign(node as object, { type: "FunctionExpression", id: null }) as t.FunctionExpression;
      functions.push(located(types.expressionStatement(types.assignmentExpression("=", target, value)), node));
      return looseBlock(e, [], node, false);
    }
    const { declarations } = node as t.VariableDeclaration;
    if (key === "left") return toTarget(declarations[0]!.id);
    const assignments = declarations.flatMap((declarator) => {
      const target = toTarget(declarator.id);
      return declarator.init ? [located(types.assignmentExpression("=", target, declarator.init), declarator)] : [];
    });
    const all = assignments.length > 1 ? located(types.sequenceExpression(assignments), node) : assignments[0];
    if (key === "init") return all ?? null;
    return all ? located(types.expressionStatement(all), node) : looseBlock(e, [], node, false);
  };
  const visit = (node: t.Node | null, key: string): t.Node | null => {
    if (!node || types.isExpression(node)) return node;
    if (hoisted.has(node)) return replace(node, key);
    // What is pasted further down is confined already.
    if (types.isFunction(node) || e.blocks.has(node)) return node;
    const parts = slots(node);
    for (const inner of keysOf(types, node)) {
      const child = parts[inner];
      if (child) parts[inner] = Array.isArray(child) ? child.map((item) => visit(item, inner)) : visit(child, inner);
    }
    return node;
  };

  const body = statements.map((statement) => visit(statement, "body") as t.Statement);
  return names.size > 0 ? [declareNames(e, [{ names: [...names] }]), ...functions, ...body] : body;
}
