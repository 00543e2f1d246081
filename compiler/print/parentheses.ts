// The user's parentheses are nodes of the tree. This adds those that code needs in a place where it was not written.
import type * as t from "@babel/types";
import { isLeaf, pathTo, slots } from "../tree/syntax.js";
import type { Printer } from "./printer.js";

const OPERATORS = [
  "?? ||",
  "&&",
  "|",
  "^",
  "&",
  "== != === !==",
  "< > <= >= in instanceof",
  "<< >> >>>",
  "+ -",
  "* / %",
  "**",
];
const [SEQUENCE, ASSIGNMENT, CONDITIONAL, BINARY] = [0, 1, 2, 3];
const [UNARY, UPDATE, MEMBER] = [20, 21, 22];
const PRECEDENCE = new Map(OPERATORS.flatMap((row, index) => row.split(" ").map((name) => [name, BINARY + index])));

/** How tightly an expression holds together. */
function strengthOf(p: Printer, node: t.Node): number {
  // A type at the end could take in the operator after it.
  if (endsInType(node)) return CONDITIONAL;
  switch (node.type) {
    case "SequenceExpression":
      return SEQUENCE;
    case "ConditionalExpression":
      return CONDITIONAL;
    case "ArrowFunctionExpression":
    case "AssignmentExpression":
    case "YieldExpression":
      return ASSIGNMENT;
    case "BinaryExpression":
    case "LogicalExpression":
      return PRECEDENCE.get(node.operator)!;
    case "AwaitExpression":
    case "TSTypeAssertion":
    case "UnaryExpression":
      return UNARY;
    case "JSXElement":
    case "JSXFragment":
    case "UpdateExpression":
      return UPDATE;
    case "NewExpression":
      // `new A` would take the arguments or the member after it.
      return node.end === node.callee.end || p.text.source[node.end! - 1] !== ")" ? UPDATE : MEMBER;
    default:
      return MEMBER;
  }
}

/** As in `a || b as T`. */
function endsInType(node: t.Node): boolean {
  if (node.type === "BinaryExpression" || node.type === "LogicalExpression") return endsInType(node.right);
  return (
    node.type === "TSAsExpression" || node.type === "TSSatisfiesExpression" || node.type === "TSInstantiationExpression"
  );
}

/** The least strength that a place takes without parentheses. */
function demandOf(parent: t.Node, key: string): number {
  switch (parent.type) {
    case "ExpressionStatement":
    case "ForStatement":
    case "ParenthesizedExpression":
    case "SwitchCase":
      return SEQUENCE;
    case "ConditionalExpression":
      return key === "test" ? BINARY : ASSIGNMENT;
    case "BinaryExpression":
    case "LogicalExpression": {
      const own = PRECEDENCE.get(parent.operator)!;
      if (parent.operator === "**") return key === "left" ? UPDATE : own;
      return key === "left" ? own : own + 1;
    }
    case "AwaitExpression":
    case "TSAsExpression":
    case "TSSatisfiesExpression":
    case "TSTypeAssertion":
    case "UnaryExpression":
      return UNARY;
    case "TSInstantiationExpression":
    case "TSNonNullExpression":
    case "UpdateExpression":
      return MEMBER;
    default:
      return isHead(parent, key) || key === "superClass" ? MEMBER : ASSIGNMENT;
  }
}

/** Whether `.`, `[`, `(` or a template follows this place. */
function isHead(parent: t.Node, key: string): boolean {
  return key === "callee" || key === "tag" || (key === "object" && parent.type !== "WithStatement");
}

/** A `!` does not end an optional chain. */
function isChain(node: t.Node): boolean {
  return node.type === "TSNonNullExpression" ? isChain(node.expression) : node.type.startsWith("Optional");
}

function breaksAsHead(node: t.Node, parent: t.Node): boolean {
  if (isChain(node)) return !("optional" in parent && parent.optional);
  return node.type === "NumericLiteral" || node.type === "FunctionExpression";
}

export function needsParentheses(p: Printer, node: t.Node, parent: t.Node, key: string, moved: boolean): boolean {
  // In `a as T ? -b : c`, TypeScript reads the type `T?`.
  if (!moved) return key === "test" && parent.type === "ConditionalExpression" && endsInType(node);
  if (strengthOf(p, node) < demandOf(parent, key)) return true;
  if (isHead(parent, key) && breaksAsHead(node, parent)) return true;
  if (parent.type === "TSNonNullExpression" && isChain(node)) return true;
  const isLogical = parent.type === "LogicalExpression" && node.type === "LogicalExpression";
  return isLogical && (parent.operator === "??") !== (node.operator === "??");
}

/** The safe form has parentheses around every operation, and around all that has moved to where little may stand. */
export function wrapsForSafety(p: Printer, node: t.Node, parent: t.Node, key: string, moved: boolean): boolean {
  const takesNone = parent.type === "JSXAttribute" || parent.type === "TSLiteralType" || node.type === "Super";
  if (takesNone || parent.type === "ParenthesizedExpression" || node.type === "ParenthesizedExpression") return false;
  if (parent.type === "Decorator" || strengthOf(p, node) < MEMBER) return true;
  if (parent.type === "TSAsExpression" || parent.type === "TSSatisfiesExpression") return true;
  // `let[0]` could be a declaration.
  if (node.type === "Identifier" && node.name === "let") return key === "expression" || key === firstKeyOf(parent);
  return moved && !isLeaf(node) && demandOf(parent, key) === MEMBER;
}

/** TypeScript finds type arguments even in `a < (b > (c))`, but none in `a < (void 0, b > (c))`. */
export function needsShield(p: Printer, node: t.Node, parent: t.Node, key: string): boolean {
  const has = (it: t.Node, operator: RegExp): boolean => it.type === "BinaryExpression" && operator.test(it.operator);
  return p.hasTypes && key === "right" && has(parent, /^<+$/) && !!pathTo(p.types, node, (it) => has(it, /^>+$/));
}

function firstKeyOf(node: t.Node): string | undefined {
  switch (node.type) {
    case "MemberExpression":
    case "OptionalMemberExpression":
      return "object";
    case "CallExpression":
    case "OptionalCallExpression":
      return "callee";
    case "TaggedTemplateExpression":
      return "tag";
    case "AssignmentExpression":
    case "BinaryExpression":
    case "LogicalExpression":
      return "left";
    case "ConditionalExpression":
      return "test";
    case "SequenceExpression":
      return "expressions";
    case "UpdateExpression":
      return node.prefix ? undefined : "argument";
    case "TSAsExpression":
    case "TSInstantiationExpression":
    case "TSNonNullExpression":
    case "TSSatisfiesExpression":
      return "expression";
    default:
      return undefined;
  }
}

/** What a statement, an arrow's body and `export default` cannot start with. */
const MISREAD: Partial<Record<t.Node["type"], t.Node["type"][]>> = {
  ExpressionStatement: ["ObjectExpression", "ObjectPattern", "FunctionExpression", "ClassExpression"],
  ArrowFunctionExpression: ["ObjectExpression", "ObjectPattern"],
  ExportDefaultDeclaration: ["FunctionExpression", "ClassExpression"],
};

export function protectStart(p: Printer, whole: t.Node, parent: t.Node, key: string): void {
  const misread = MISREAD[parent.type];
  if (!misread || key === "params") return;
  let [node, isCopied] = [whole, false];
  for (let next; (next = firstKeyOf(node));) {
    const original = p.originals.get(node);
    const first = [slots(node)[next]].flat()[0]!;
    isCopied ||= !!original && !original.parts;
    if (!isCopied && needsParentheses(p, first, node, next, original?.parts?.[0]?.node !== first)) return;
    node = first;
  }
  if (misread.includes(node.type)) p.wrapped.add(node.type === "ObjectExpression" && !isCopied ? node : whole);
}
