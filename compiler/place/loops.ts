// A loop's head runs many times for one run of the statement. When a closure keeps a temporary of the head, each
// turn needs its own, so the head moves into the body, where `let` is new on every turn.
import type * as t from "@babel/types";
import { located } from "../tree/new-nodes.js";
import type { Binding, Emitter } from "../expand/emitter.js";
import { declareTemporaries } from "./place.js";

/** Returns the new loop. Anything that must come before it is added to `out`. */
export function moveHeadIntoBody(e: Emitter, node: t.Loop, temporaries: Binding[], out: t.Statement[]): t.Statement {
  const { types } = e;
  const turn: t.Statement[] = [];
  declareTemporaries(e, temporaries, turn);
  const finish = (): t.Statement => located(types.blockStatement([...turn, node.body]), node.body);
  const assign = (target: t.Node, value: t.Expression): t.Statement =>
    types.expressionStatement(types.assignmentExpression("=", target as t.LVal, value));

  if (node.type === "ForInStatement" || node.type === "ForOfStatement") {
    // `for (const item of items) { let value; const [a = …] = item; … }`
    const name = e.names.unique("item");
    const { left } = node;
    if (left.type === "VariableDeclaration") left.declarations[0]!.init = types.identifier(name);
    turn.push(left.type === "VariableDeclaration" ? left : assign(left, types.identifier(name)));
    node.left = types.variableDeclaration("const", [types.variableDeclarator(types.identifier(name))]);
    node.body = finish();
    return node;
  }

  // `for (init; ; ) { let value; if (first) first = false; else update; if (!test) break; … }`
  const check =
    node.test && located(types.ifStatement(types.unaryExpression("!", node.test), types.breakStatement()), node.test);
  const update =
    node.type === "ForStatement" && node.update && located(types.expressionStatement(node.update), node.update);
  const skippedAtFirst = node.type === "DoWhileStatement" ? check : update;
  if (skippedAtFirst) {
    const first = e.names.unique("first");
    out.push(
      types.variableDeclaration("let", [types.variableDeclarator(types.identifier(first), types.booleanLiteral(true))]),
    );
    const clear = assign(types.identifier(first), types.booleanLiteral(false));
    turn.push(located(types.ifStatement(types.identifier(first), clear, skippedAtFirst), skippedAtFirst));
  }
  if (check && check !== skippedAtFirst) turn.push(check);
  return located(types.forStatement(node.type === "ForStatement" ? node.init : null, null, null, finish()), node);
}
