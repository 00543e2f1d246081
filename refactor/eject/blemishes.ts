// What an expansion holds that runs well, but that TypeScript would refuse or type more loosely.
import type * as t from "@babel/types";
import { targetsOf, withoutParens } from "../../compiler/index.js";
import type { Model } from "../../compiler/model.js";
import { walk } from "../walk.js";

export interface Blemish {
  /**
   * `captured`: a `let value;` that a closure reads, where it is implicitly `any`. `result`: a `let result;` that takes
   * what a block gives, which then has no context. `fragile`: a `let value;` for one of the values that start at `fragile`.
   * `detached`: `(0, value)`, an error but in a call of a member.
   */
  kind: "captured" | "result" | "fragile" | "detached";
  /** An offset in the source. */
  at: number;
  node: t.Node;
}

/** `program` is the expanded tree, in which a new node has the place of the code that it stands for. */
export function findBlemishes(program: t.Program, model: Model, fragile: Set<t.Node["start"]>): Blemish[] {
  const captured = new Set<string>();
  const names = new Set<string>();
  for (const local of model.locals) {
    const [name, node, uses] =
      local.kind === "value" ? [local.name, local.node, local.uses] : [local.outputName, local.id, local.references];
    names.add(name);
    if (uses.some(({ scope }) => scope.frame !== local.scope.frame)) captured.add(`${name} ${node.start}`);
  }
  const found: Blemish[] = [];
  walk(program, (node, ancestors) => {
    const add = (kind: Blemish["kind"], part = node) =>
      found.push({ kind, node: part, at: node.start ?? ancestors.findLast((it) => it.start)?.start ?? 0 });
    if (node.type === "AssignmentExpression") {
      for (const target of targetsOf(node.left)) {
        if (target.type !== "Identifier") continue;
        if (captured.has(`${target.name} ${target.start}`)) add("captured");
        else if (names.has(target.name) && fragile.has(target.start)) add("fragile");
        else if (/^result\d*$/.test(target.name) && !model.references.has(target) && !names.has(target.name))
          add("result");
      }
    } else if (node.type === "SequenceExpression") {
      const [first, second] = node.expressions;
      const parent = ancestors.findLast(({ type }) => type !== "ParenthesizedExpression")!;
      const callee = parent.type === "CallExpression" ? parent.callee : "tag" in parent ? parent.tag : undefined;
      const isExcused = callee && withoutParens(callee) === node && second?.type === "MemberExpression";
      if (first?.type === "NumericLiteral" && !first.extra && !isExcused) add("detached", first);
    }
  });
  return found;
}
