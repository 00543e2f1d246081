// What an expansion has to do inside an expression, where no constant can be declared.
import type * as t from "@babel/types";
import { targetsOf, withoutParens } from "../../compiler/tree/index.js";
import type { Reading, Value } from "../../compiler/view.js";
import { walk } from "../walk.js";

export interface Temporaries {
  /** Comma expressions that assign to a `let value;`, which has no type of its own. A `child` is one of an element. */
  assigning: { node: t.SequenceExpression; isChild: boolean }[];
  /** Where a block's result is assigned to a `let result;`, as offsets in the source. */
  results: number[];
  /** The `0` of each `(0, value)`, which TypeScript allows only in a call of a member. */
  zeros: Set<t.Node>;
}

/**
 * `program` is the expanded tree, in which a new node has the place of the code that it stands for. `kept` are the values
 * that have a variable, those of pipes among them.
 */
export function findTemporaries({ program, model }: Reading, kept: Value[]): Temporaries {
  const defines = model.locals.flatMap((local) => (local.kind === "value" ? [] : local.outputName));
  const names = new Set([...kept.map(({ name }) => name), ...defines]);
  const found: Temporaries = { assigning: [], results: [], zeros: new Set() };
  walk(program, (node, ancestors) => {
    if (node.type === "AssignmentExpression") {
      const parent = ancestors.at(-1)!;
      for (const target of targetsOf(node.left)) {
        if (target.type !== "Identifier" || model.references.has(target)) continue;
        if (names.has(target.name)) {
          if (parent.type === "SequenceExpression") found.assigning.push({ node: parent, isChild: isChild(ancestors) });
        } else if (/^result\d*$/.test(target.name))
          found.results.push(ancestors.findLast((it) => it.start)?.start ?? 0);
      }
    } else if (node.type === "SequenceExpression") {
      const [first, second] = node.expressions;
      if (first?.type !== "NumericLiteral" || first.extra) return;
      const parent = ancestors.findLast(({ type }) => type !== "ParenthesizedExpression")!;
      const callee = parent.type === "CallExpression" ? parent.callee : "tag" in parent ? parent.tag : undefined;
      if (!callee || withoutParens(callee) !== node || second?.type !== "MemberExpression") found.zeros.add(first);
    }
  });
  return found;
}

/** Whether the last of the nodes is a child of an element, or a branch of one. */
function isChild(nodes: t.Node[], at = nodes.length - 1): boolean {
  const [node, parent] = [nodes[at], nodes[at - 1]!];
  if (parent.type === "JSXExpressionContainer") return nodes[at - 2]!.type !== "JSXAttribute";
  const isBranch =
    parent.type === "ParenthesizedExpression" ||
    (parent.type === "ConditionalExpression" && parent.test !== node) ||
    (parent.type === "LogicalExpression" && parent.right === node);
  return isBranch && isChild(nodes, at - 1);
}
