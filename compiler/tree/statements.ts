// Questions about a statement and those inside it, as far as their shape shows.
import type * as t from "@babel/types";
import { lightTypes } from "./light-types.js";

const { isLoop } = lightTypes;

/** The statements directly inside a statement, in the same function. A loop's head is not among them. */
function statementsIn(node: t.Node): t.Statement[] {
  switch (node.type) {
    case "BlockStatement":
      return node.body;
    case "IfStatement":
      return node.alternate ? [node.consequent, node.alternate] : [node.consequent];
    case "TryStatement":
      return [node.block, node.handler?.body, node.finalizer].filter((block) => !!block);
    case "SwitchStatement":
      return node.cases.flatMap(({ consequent }) => consequent);
    default:
      return node.type === "LabeledStatement" || node.type === "WithStatement" || isLoop(node) ? [node.body] : [];
  }
}

export type Hoisting = t.VariableDeclaration | t.FunctionDeclaration;

/** Finds the `var` and function declarations in a statement, at any depth within the same function. */
export function findHoisting(node: t.Node, found: (declaration: Hoisting, loop?: t.Loop) => void): void {
  if (node.type === "FunctionDeclaration" || (node.type === "VariableDeclaration" && node.kind === "var")) found(node);
  if (isLoop(node)) {
    const head = "left" in node ? node.left : "init" in node ? node.init : undefined;
    if (head) findHoisting(head, (declaration) => found(declaration, node));
  }
  for (const inner of statementsIn(node)) findHoisting(inner, found);
}

/** Whether control cannot run off the end of these statements. */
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
      return exhaustive && !statementsIn(node).some((inner) => breaks(inner, undefined));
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
function breaks(node: t.Node, label: string | undefined): boolean {
  if (node.type === "BreakStatement") return node.label?.name === label;
  // A bare `break` ends at the nearest loop or `switch`.
  if (!label && (isLoop(node) || node.type === "SwitchStatement")) return false;
  return statementsIn(node).some((inner) => breaks(inner, label));
}
