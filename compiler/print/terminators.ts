// Where a statement ends. Without a semicolon that depends on what comes next, which expansion changes.
import type * as t from "@babel/types";

/** A line that starts with one of these goes on with the statement before it. */
export const CONTINUES = /^[([`+\-/<*]/;
export const CONTINUES_OR_BODY = new RegExp(`${CONTINUES.source}|^\\{`);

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
  return inner ? needsTerminator(inner) : lacksBody(node) || !ENDS_ITSELF.test(node.type);
}

function lacksBody(node: t.Node): boolean {
  return node.type === "TSDeclareFunction" || (node.type === "TSModuleDeclaration" && !node.body);
}

/** The starts of the lines that would go on with `node`, if that had no semicolon. */
export function sequelOf(node: t.Node): RegExp {
  const inner = lastInside(node);
  if (inner) return sequelOf(inner);
  const isName = (part: t.Node, name: string): boolean => part.type === "Identifier" && part.name === name;
  if (lacksBody(node) || (node.type === "ExpressionStatement" && isName(node.expression, "global")))
    return CONTINUES_OR_BODY;
  if (node.type === "ExportDefaultDeclaration" && isName(node.declaration, "abstract"))
    return new RegExp(`${CONTINUES.source}|^class\\b`);
  const isList = node.type === "ExportNamedDeclaration" && !node.source;
  return isList ? new RegExp(`${CONTINUES.source}|^from\\b`) : CONTINUES;
}

/** Whether an `else` after this statement would belong to it. */
export function takesElse(node: t.Node | null | undefined): boolean {
  return !!node && ((node.type === "IfStatement" && !node.alternate) || takesElse(lastInside(node)));
}
