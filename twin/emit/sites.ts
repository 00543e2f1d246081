// Decides where steps can become statements of their own. That is how a person would write them, so TypeScript then
// treats them exactly as it would that person's code.
import type * as t from "@babel/types";
import { pathTo } from "../../compiler/tree/index.js";
import type { TwinEmitter } from "./emitter.js";

/** Where constants can go: at the end of the statements before the one being placed. */
export interface Site {
  statements: t.Statement[];
  /** Whether the statement has done nothing before it comes to this point. */
  isFirst: boolean;
}

/** The children that run once, whenever their parent does, and in its scope. */
const UNCONDITIONAL: Partial<Record<t.Node["type"], string[]>> = {
  ArrayExpression: ["elements"],
  AssignmentExpression: ["right"],
  AwaitExpression: ["argument"],
  BinaryExpression: ["left", "right"],
  CallExpression: ["callee", "arguments"],
  ConditionalExpression: ["test"],
  ExportDefaultDeclaration: ["declaration"],
  ExportNamedDeclaration: ["declaration"],
  ExpressionStatement: ["expression"],
  ForInStatement: ["right"],
  ForOfStatement: ["right"],
  IfStatement: ["test"],
  JSXAttribute: ["value"],
  JSXElement: ["openingElement", "children"],
  JSXExpressionContainer: ["expression"],
  JSXFragment: ["children"],
  JSXOpeningElement: ["attributes"],
  JSXSpreadAttribute: ["argument"],
  LabeledStatement: ["body"],
  LogicalExpression: ["left"],
  MemberExpression: ["object", "property"],
  NewExpression: ["callee", "arguments"],
  ObjectExpression: ["properties"],
  ObjectProperty: ["key", "value"],
  OptionalCallExpression: ["callee"],
  OptionalMemberExpression: ["object"],
  ParenthesizedExpression: ["expression"],
  ReturnStatement: ["argument"],
  SequenceExpression: ["expressions"],
  SpreadElement: ["argument"],
  SwitchStatement: ["discriminant"],
  TSAsExpression: ["expression"],
  TSExportAssignment: ["expression"],
  TSNonNullExpression: ["expression"],
  TSSatisfiesExpression: ["expression"],
  TSTypeAssertion: ["expression"],
  TaggedTemplateExpression: ["tag", "quasi"],
  TemplateLiteral: ["expressions"],
  ThrowStatement: ["argument"],
  UnaryExpression: ["argument"],
  VariableDeclaration: ["declarations"],
  VariableDeclarator: ["init"],
  YieldExpression: ["argument"],
};

/** The site of a child, given the site as its earlier siblings left it. */
export function siteOf(parent: t.Node, key: string, site: Site | undefined): Site | undefined {
  if (parent.type === "AssignmentExpression" && /^(?:&&|\|\||\?\?)=$/.test(parent.operator)) return undefined;
  return UNCONDITIONAL[parent.type]?.includes(key) ? site : undefined;
}

/** The site for the next sibling. There is none after `x = 1` in `f(x = 1, thread(…))`, as the steps must see the new `x`. */
export function siteAfter(e: TwinEmitter, parent: t.Node, key: string, child: t.Node, site: Site): Site | undefined {
  if (parent.type === "VariableDeclaration" || parent.type === "SequenceExpression") return undefined;
  if (key === "id" || key === "label" || (key === "left" && parent.type.startsWith("For"))) return site;
  return assigns(e, child) ? undefined : { ...site, isFirst: false };
}

/** Only an assignment changes a type, so steps without one may overtake the earlier parts of their statement. */
export function canHoist(e: TwinEmitter, links: t.Node[], site: Site | undefined): site is Site {
  return !!site && (site.isFirst || !links.some((link) => assigns(e, link)));
}

export function assigns({ types, bindings }: TwinEmitter, root: t.Node): boolean {
  const isWrite = (node: t.Node): boolean =>
    node.type === "UpdateExpression" || (node.type === "AssignmentExpression" && !bindings.has(node));
  return !!pathTo(types, root, isWrite);
}
