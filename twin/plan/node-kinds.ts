// What each kind of node means for narrowing.
import type * as t from "@babel/types";
import type { Types } from "../../compiler/backend.js";
import { declaredName } from "../../compiler/tree/index.js";

const kinds = (...names: t.Node["type"][]): ReadonlySet<string> => new Set(names);

/** TypeScript does look into a function expression that is called at once, so those are not here. */
export const NARROWS_NOTHING_OUTSIDE = kinds(
  "FunctionDeclaration",
  "ClassBody",
  "ObjectMethod",
  "TSInterfaceDeclaration",
  "TSTypeAliasDeclaration",
  "TSTypeAnnotation",
);
/** `[x]` holds `x` and does nothing with it. */
export const STORES = kinds("ArrayExpression", "ObjectExpression", "ObjectProperty", "ParenthesizedExpression");
/** They let other code run. */
export const CALLS = kinds(
  "CallExpression",
  "OptionalCallExpression",
  "NewExpression",
  "AwaitExpression",
  "YieldExpression",
  "TaggedTemplateExpression",
);
/** See `partsOf`. */
export const HAS_PARTS = kinds("ArrayExpression", "ObjectExpression", "ObjectProperty", "SpreadElement");
/** After `const ok = …` with one of these, a test of `ok` may narrow what it reads. */
export const CONDITIONS = kinds(
  "AssignmentExpression",
  "BinaryExpression",
  "LogicalExpression",
  "UnaryExpression",
  "CallExpression",
  "OptionalCallExpression",
  "OptionalMemberExpression",
  "SequenceExpression",
);
/** They run while an instance or a class is being made. */
export const INITIALISERS = kinds("ClassProperty", "ClassPrivateProperty", "ClassAccessorProperty", "StaticBlock");
export const COMPARISONS = new Set(["==", "===", "!=", "!==", "in", "instanceof"]);

/** The child that decides whether the others run. */
export const TEST_KEYS: Partial<Record<t.Node["type"], string>> = {
  ConditionalExpression: "test",
  IfStatement: "test",
  WhileStatement: "test",
  DoWhileStatement: "test",
  ForStatement: "test",
  ForInStatement: "right",
  SwitchStatement: "discriminant",
  SwitchCase: "test",
  LogicalExpression: "left",
  OptionalCallExpression: "callee",
  OptionalMemberExpression: "object",
};

export function isLogicalAssignment(node: t.Node): boolean {
  return node.type === "AssignmentExpression" && /^[&|?]{2}=$/.test(node.operator);
}

export function isLiteral({ type }: t.Node): boolean {
  return type === "ObjectExpression" || type === "ArrayExpression";
}

/** The values in a literal and in the literals within. A method, a shorthand or a computed property is one part. */
export function partsOf(node: t.Node): t.Node[] {
  if (node.type === "ObjectExpression") return node.properties.flatMap(partsOf);
  if (node.type === "ArrayExpression") return node.elements.flatMap((it) => (it ? partsOf(it) : []));
  if (node.type === "SpreadElement") return partsOf(node.argument);
  return node.type === "ObjectProperty" && !node.computed && !node.shorthand ? partsOf(node.value) : [node];
}

type Method = t.ClassMethod | t.ObjectMethod | t.TSDeclareMethod | t.ClassProperty;

/** Of a class or an object. A field that holds a function counts. */
export function methodsOf(node: t.Class | t.ObjectExpression): Method[] {
  const members = node.type === "ObjectExpression" ? node.properties : node.body.body;
  return members.filter((it) => it.type.endsWith("Method") || (it.type === "ClassProperty" && it.value)) as Method[];
}

/** `isReady(): this is Ready`, or the same with `asserts`. */
export function isPredicateOfThis(method: Method): boolean {
  const type =
    "returnType" in method && method.returnType?.type === "TSTypeAnnotation" && method.returnType.typeAnnotation;
  return !!type && type.type === "TSTypePredicate" && type.parameterName.type === "TSThisType";
}

/** `let x`, `let x: T`, `let x = null` and `const x = []`. TypeScript follows what is put in such a variable. */
export function startsUnset({ id, init }: { id: t.Node; init?: t.Node | null }): boolean {
  if (!init || (id as t.Identifier).typeAnnotation) return !init;
  if (init.type === "ArrayExpression") return init.elements.length === 0;
  return init.type === "NullLiteral" || (init.type === "Identifier" && init.name === "undefined");
}

/** The private name or the type that a node declares. Counting a function's name too does no harm. */
export function declaredNameOf(types: Types, node: t.Node): string | undefined {
  if ("key" in node && node.key.type === "PrivateName") return `#${node.key.id.name}`;
  return types.isDeclaration(node) && "id" in node ? declaredName(node)?.name : undefined;
}

/** Whether control goes from the end of this child to the end of its parent, past the other branches. */
export function isBranch(parent: t.Node, key: string, child: t.Node): boolean {
  if (child.type === "SwitchCase") return child.consequent.at(-1)?.type === "BreakStatement";
  return key === "consequent" && parent.type !== "SwitchCase";
}
