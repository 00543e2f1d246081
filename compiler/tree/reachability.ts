// Whether control can run off the end of a statement, as far as its shape shows.
import type * as t from "@babel/types";

export function neverFinishes(statements: t.Statement[]): boolean {
  return statements.findLast(leaves) !== undefined;
}

function leaves(node: t.Statement | null | undefined): boolean {
  switch (node?.type) {
    case "ReturnStatement":
    case "ThrowStatement":
    case "BreakStatement":
    case "ContinueStatement":
      return true;
    case "BlockStatement":
      return neverFinishes(node.body);
    case "IfStatement":
      return leaves(node.alternate) && leaves(node.consequent);
    case "TryStatement":
      return leaves(node.finalizer) || (leaves(node.block) && (!node.handler || leaves(node.handler.body)));
    case "WithStatement":
      return leaves(node.body);
    case "LabeledStatement":
      return leaves(node.body) && !breaks(node.body, node.label.name);
    case "SwitchStatement": {
      const exhaustive = node.cases.some(({ test }) => !test) && neverFinishes(node.cases.at(-1)!.consequent);
      return exhaustive && !node.cases.some((branch) => breaks(branch, undefined));
    }
    case "ForStatement":
    case "WhileStatement":
    case "DoWhileStatement":
      return (!node.test || (node.test.type === "BooleanLiteral" && node.test.value)) && !breaks(node.body, undefined);
    default:
      return false;
  }
}

/** Whether a `break` with this label, or with none, leaves `node`. */
function breaks(node: t.Node | null | undefined, label: string | undefined): boolean {
  const any = (...parts: (t.Node | null | undefined)[]): boolean => parts.some((part) => breaks(part, label));
  switch (node?.type) {
    case "BreakStatement":
      return node.label?.name === label;
    case "BlockStatement":
      return node.body.some((part) => breaks(part, label));
    case "SwitchCase":
      return node.consequent.some((part) => breaks(part, label));
    case "IfStatement":
      return any(node.consequent, node.alternate);
    case "TryStatement":
      return any(node.block, node.handler?.body, node.finalizer);
    case "WithStatement":
    case "LabeledStatement":
      return breaks(node.body, label);
    case "SwitchStatement":
      return !!label && node.cases.some((part) => breaks(part, label));
    case "ForStatement":
    case "ForInStatement":
    case "ForOfStatement":
    case "WhileStatement":
    case "DoWhileStatement":
      return !!label && breaks(node.body, label);
    default:
      return false;
  }
}
