// Where a statement ends. Without a semicolon that depends on what comes next, which expansion changes.
import type * as t from "@babel/types";

/** A line that starts with one of these goes on with the statement before it. */
export const CONTINUES = /^[([`+\-/<*]/;

/** The statement that `node` ends with. */
function lastInside(node: t.Node): t.Node | null | undefined {
  switch (node.type) {
    case "IfStatement":
      return node.alternate ?? node.consequent;
    case "ForStatement":
    case "ForInStatement":
    case "ForOfStatement":
    case "WhileStatement":
    case "WithStatement":
    case "LabeledStatement":
      return node.body;
    case "ExportNamedDeclaration":
    case "ExportDefaultDeclaration":
      return /Declaration$|^TSDeclareFunction$/.test(node.declaration?.type ?? "") ? node.declaration : undefined;
    default:
      return undefined;
  }
}

const ENDS_ITSELF =
  /^(?:Block|Empty|Switch|Try)Statement$|(?:Function|Class|Interface|Enum|Module)Declaration$|^Declare(?:Class|Module|Interface)$/;

export function needsTerminator(node: t.Node): boolean {
  const inner = lastInside(node);
  return inner
    ? needsTerminator(inner)
    : (node.type === "TSModuleDeclaration" && !node.body) || !ENDS_ITSELF.test(node.type);
}

/** Whether an `else` after this statement would belong to it. */
export function takesElse(node: t.Node | null | undefined): boolean {
  return !!node && ((node.type === "IfStatement" && !node.alternate) || takesElse(lastInside(node)));
}
