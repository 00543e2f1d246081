// The user's parentheses are nodes of the tree. This adds those that code needs in a place where it was not written.
import type * as t from "@babel/types";
import { pathTo, slots } from "../tree/syntax.js";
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
  if (endsInType(p, node)) return CONDITIONAL;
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

/** As in `a & b as T` or `new A<T>`. What has moved to the end has parentheses of its own. */
function endsInType(p: Printer, node: t.Node): boolean {
  switch (node.type) {
    case "TSAsExpression":
    case "TSInstantiationExpression":
    case "TSSatisfiesExpression":
      return true;
    case "NewExpression":
      return p.text.source[node.end! - 1] === ">";
    case "AwaitExpression":
    case "BinaryExpression":
    case "LogicalExpression":
    case "TSTypeAssertion":
    case "UnaryExpression": {
      const last = "right" in node ? node.right : "argument" in node ? node.argument : node.expression;
      const original = p.originals.get(node);
      return !!original && (original.parts?.at(-1)?.node ?? last) === last && endsInType(p, last);
    }
    default:
      return false;
  }
}

/** The least strength that a place takes without parentheses. */
function demandOf(parent: t.Node, key: string): number {
  switch (parent.type) {
    case "ExpressionStatement":
    case "ForStatement":
    case "ParenthesizedExpression":
      return SEQUENCE;
    // TypeScript would take `case (a, b): {}` for the start of an arrow function.
    case "SwitchCase":
      return SEQUENCE;
    case "ConditionalExpression":
      return key === "test" ? BINARY : ASSIGNMENT;
    // Babel cannot parse Flow's `(a = b: T)`.
    case "TypeCastExpression":
      return BINARY;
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
  if (node.type === "Identifier") return node.name === "let";
  return node.type === "NumericLiteral" || node.type === "FunctionExpression";
}

/** For an expression that has moved into `parent[key]`. */
export function needsParentheses(p: Printer, node: t.Node, parent: t.Node, key: string): boolean {
  if (parent.type === "ParenthesizedExpression") return false;
  if (strengthOf(p, node) < demandOf(parent, key)) return true;
  if (isHead(parent, key) && breaksAsHead(node, parent)) return true;
  if (parent.type === "Decorator") return node.type !== "Identifier";
  if ((key === "superClass" || parent.type === "TSNonNullExpression") && isChain(node)) return true;
  if (parent.type === "LogicalExpression" && node.type === "LogicalExpression") {
    if ((parent.operator === "??") !== (node.operator === "??")) return true;
  }
  if (parent.type === "BinaryExpression" && key === "left" && node.type.startsWith("JSX")) return true;
  return p.inForHead && holdsIn(p, node);
}

function holdsIn(p: Printer, node: t.Node): boolean {
  const wanted = (part: t.Node): boolean => part.type === "BinaryExpression" && part.operator === "in";
  const encloses = (part: t.Node): boolean => /^(?:Parenthesized|Function|Array|Object)Expression$/.test(part.type);
  return !!pathTo(p.types, node, wanted, encloses);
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

/** The innermost node that starts where `parent[key]` does, or the first on the way that gets parentheses. */
export function firstNode(p: Printer, node: t.Node, parent: t.Node, key: string): Start {
  let isCopied = false;
  for (let next: string | undefined = key; ;) {
    const original = p.originals.get(parent);
    isCopied ||= !!original && !original.parts;
    const stays = isCopied || original?.parts?.some((part) => part.node === node);
    const isLoose =
      strengthOf(p, node) < demandOf(parent, next) || (isHead(parent, next) && breaksAsHead(node, parent));
    if (isLoose && !stays) return { node, parent, wraps: true, isCopied };
    if (!(next = firstKeyOf(node))) return { node, parent, wraps: false, isCopied };
    [parent, node] = [node, [slots(node)[next]].flat()[0]!];
  }
}

interface Start {
  node: t.Node;
  parent: t.Node;
  wraps: boolean;
  /** It lies inside text that is copied whole. */
  isCopied: boolean;
}

const MISREAD: Partial<Record<t.Node["type"], RegExp>> = {
  ExpressionStatement: /^(?:Object(?:Expression|Pattern)|(?:Function|Class)Expression|keyword)$/,
  ForStatement: /^keyword$/,
  ForInStatement: /^keyword$/,
  ForOfStatement: /^keyword$/,
  ArrowFunctionExpression: /^Object(?:Expression|Pattern)$/,
  ExportDefaultDeclaration: /^(?:Function|Class)Expression$/,
};

/** Before `as` or `satisfies`, TypeScript takes these words to start a declaration. */
const DECLARING = /^(?:declare|interface|module|namespace|readonly|type|using)$/;

function startsWithCall(node: t.Node): boolean {
  if (node.type === "CallExpression" || node.type === "ImportExpression") return true;
  const key = /^(?:Member|TaggedTemplate|TSNonNull)Expression$/.test(node.type) && firstKeyOf(node);
  return !!key && startsWithCall(slots(node)[key] as t.Node);
}

/** Whether more than a name has come to stand at the start of `node`, a chain of members and calls. */
function hasNewHead(p: Printer, node: t.Node): boolean {
  const key = firstKeyOf(node);
  const parts = p.originals.get(node)?.parts;
  if (!key || !parts) return false;
  const head = slots(node)[key] as t.Node;
  return head === parts[0]!.node ? hasNewHead(p, head) : head.type !== "Identifier";
}

/** A statement cannot start with `{`, `function` or `class`, an arrow's body with `{`, nor `new`'s callee with a call. */
export function protectStart(p: Printer, node: t.Node, parent: t.Node, key: string): void {
  if (parent.type === "NewExpression" && key === "callee" && startsWithCall(node)) p.wrapped.add(node);
  if (parent.type === "Decorator" && hasNewHead(p, node)) p.wrapped.add(node);
  const misread = MISREAD[parent.type];
  if (!misread || /^(?:params|right|test|update)$/.test(key)) return;
  const { node: first, parent: around, wraps, isCopied } = firstNode(p, node, parent, key);
  const name = first.type === "Identifier" ? first.name : "";
  const declares = name === "let" || (DECLARING.test(name) && /^TS(?:As|Satisfies)Expression$/.test(around.type));
  if (wraps || !misread.test(declares ? "keyword" : first.type)) return;
  p.wrapped.add((declares || first.type === "ObjectExpression") && !isCopied ? first : node);
}
