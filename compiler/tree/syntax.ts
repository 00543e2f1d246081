// Small questions about Babel's trees that more than one pass asks.
import type * as t from "@babel/types";
import type { Types } from "../model.js";

/** A node seen as its named children. */
export type Slots = Record<string, t.Node | (t.Node | null)[] | null | undefined>;

export function slots(node: t.Node): Slots {
  return node as unknown as Slots;
}

/** The fields that hold children. Hot walks count through them, as an iterator costs time and doubles a stack frame. */
export function keysOf(types: Types, node: t.Node): readonly string[] {
  return types.VISITOR_KEYS[node.type] ?? [];
}

/** Whether a node has no children. It spares a walk the look-ups for about half of all nodes. */
export function isLeaf(node: t.Node): boolean {
  return node.type === "Identifier" ? !node.typeAnnotation && !node.decorators : isPrimitiveLiteral(node);
}

/** Whether this field holds the `b` of `a.b` or `{ b: 1 }`, which is no variable. */
export function isPropertyName(node: t.Node, field: string): boolean {
  return (field === "property" || field === "key") && (node as { computed?: boolean }).computed === false;
}

/** A place in the tree: a node and one of its keys, or a list and an index. */
export type Holder = Record<string | number, t.Node>;

/** The place of each child in the order of the source, with the field that it is in. */
export function childrenOf(types: Types, node: t.Node): [holder: Holder, key: string | number, field: string][] {
  // Loops, since `flatMap` here took a fifth of the time that an editor waits after each edit.
  const places: ReturnType<typeof childrenOf> = [];
  for (const field of keysOf(types, node)) {
    const child = slots(node)[field];
    if (Array.isArray(child)) {
      for (let index = 0; index < child.length; index++) {
        if (child[index]) places.push([child as unknown as Holder, index, field]);
      }
    } else if (child) places.push([node as unknown as Holder, field, field]);
  }
  return places;
}

/** The nodes from `root` down to the first that is `wanted`, not looking inside those that are `closed`. */
export function pathTo(
  types: Types,
  root: t.Node,
  wanted: (node: t.Node) => boolean,
  closed?: (node: t.Node) => boolean,
): t.Node[] | undefined {
  if (wanted(root)) return [root];
  if (isLeaf(root) || closed?.(root)) return undefined;
  for (const place of childrenOf(types, root)) {
    const path = pathTo(types, place[0][place[1]]!, wanted, closed);
    if (path) return [root, ...path];
  }
  return undefined;
}

type Transparent =
  | t.ParenthesizedExpression
  | t.TSAsExpression
  | t.TSSatisfiesExpression
  | t.TSNonNullExpression
  | t.TSTypeAssertion
  | t.TSInstantiationExpression
  | t.TypeCastExpression;

/** Whether a node leaves nothing but its `expression` at run time. */
export function isTransparent(node: t.Node): node is Transparent {
  switch (node.type) {
    case "ParenthesizedExpression":
    case "TSAsExpression":
    case "TSSatisfiesExpression":
    case "TSNonNullExpression":
    case "TSTypeAssertion":
    case "TSInstantiationExpression":
    case "TypeCastExpression":
      return true;
    default:
      return false;
  }
}

export function withoutTypes(node: t.Node): t.Node {
  while (isTransparent(node)) node = node.expression;
  return node;
}

export function withoutParens(node: t.Node): t.Node {
  while (node.type === "ParenthesizedExpression") node = node.expression;
  return node;
}

/** The text of a string literal, or of a template without substitutions. */
export function stringValue(node: t.Node | undefined): string | undefined {
  if (node?.type === "StringLiteral") return node.value;
  if (node?.type === "TemplateLiteral" && node.expressions.length === 0) return node.quasis[0]?.value.cooked;
  return undefined;
}

/** The `x` of `o.x`, `o["x"]`, `{ x: … }` or `{ "x": … }`. */
export function keyName(key: t.Node, computed: boolean): string | undefined {
  return key.type === "Identifier" && !computed ? key.name : stringValue(key);
}

export function isPrimitiveLiteral(node: t.Node): boolean {
  switch (node.type) {
    case "StringLiteral":
    case "NumericLiteral":
    case "BooleanLiteral":
    case "NullLiteral":
    case "BigIntLiteral":
      return true;
    default:
      return false;
  }
}

export function isSuspension({ type }: t.Node): boolean {
  return type === "AwaitExpression" || type === "YieldExpression";
}

/** Whether this function or class would take its `.name` from the place where it is written. */
export function isAnonymous(node: t.Node): boolean {
  if (node.type === "ArrowFunctionExpression") return true;
  return (node.type === "FunctionExpression" || node.type === "ClassExpression") && !node.id;
}

/** What a pattern binds or assigns, in order. */
export function targetsOf(pattern: t.Node | null, found: t.Node[] = []): t.Node[] {
  switch (pattern?.type) {
    case undefined:
      break;
    case "ArrayPattern":
      for (const element of pattern.elements) targetsOf(element, found);
      break;
    case "ObjectPattern":
      for (const part of pattern.properties) targetsOf(part.type === "RestElement" ? part : part.value, found);
      break;
    case "AssignmentPattern":
      return targetsOf(pattern.left, found);
    case "RestElement":
      return targetsOf(pattern.argument, found);
    case "TSParameterProperty":
      return targetsOf(pattern.parameter, found);
    default:
      found.push(pattern!);
  }
  return found;
}

export function namesOf(pattern: t.Node): t.Identifier[] {
  if (pattern.type === "Identifier") return [pattern];
  return targetsOf(pattern).filter((target) => target.type === "Identifier");
}

/** The parameters of the function that Node wraps a CommonJS file in. */
export const COMMONJS_NAMES = ["exports", "require", "module", "__filename", "__dirname"];

export function isUseStrict(directive: t.Directive): boolean {
  return directive.value.value === "use strict";
}

/** Babel parses CommonJS as a module unless told otherwise, so only an import or export shows that a file is one. */
export function isModule(types: Types, program: t.Program): boolean {
  return program.body.some((node) => types.isImportOrExportDeclaration(node));
}

export function exported(node: t.Node): t.Node {
  const isExport = node.type === "ExportNamedDeclaration" || node.type === "ExportDefaultDeclaration";
  return (isExport && node.declaration) || node;
}

/** The variable that a class, enum or namespace declares: the `a` of `namespace a.b`. */
export function declaredName(node: { id?: t.Node | null }): t.Identifier | undefined {
  let { id } = node;
  while (id?.type === "TSQualifiedName") id = id.left;
  return id?.type === "Identifier" ? id : undefined;
}

/** The names that a declaration of variables, a function, a class or a type binds. */
export function declaredNames(node: t.Node): t.Identifier[] {
  if (node.type === "VariableDeclaration") return node.declarations.flatMap(({ id }) => namesOf(id));
  const id = "id" in node && declaredName(node);
  return id ? [id] : [];
}

/** The export that an import specifier or a part of a `require` binds. Gives `undefined` where the whole package is bound. */
export function importedName(node: t.Node): string | undefined {
  const init = node.type === "VariableDeclarator" && node.init ? withoutTypes(node.init) : undefined;
  const member = init?.type === "MemberExpression" ? init.property : undefined;
  const key = node.type === "ImportSpecifier" ? node.imported : node.type === "ObjectProperty" ? node.key : member;
  return key && (key.type === "Identifier" ? key.name : (key as t.StringLiteral).value);
}
