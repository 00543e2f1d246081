// The walk over expressions and patterns. It takes two stack frames a level, far fewer than Babel's own traversal, so
// any tree that Babel has survived is safe here.
import type * as t from "@babel/types";
import type { Position } from "../model.js";
import { keysOf, slots, withoutParens, withoutTypes } from "../tree/syntax.js";
import { initialise } from "./declarations.js";
import { depthOf } from "./depth.js";
import { noteCall } from "./early-calls.js";
import { walkClass, walkFunction, walkKey } from "./functions.js";
import { noteElement } from "./jsx.js";
import { readMacro, readMacroCall, readMacroWrite, splitMember } from "./macros.js";
import type { Reader } from "./reader.js";
import { noteEval, refer, suspend, useContext } from "./references.js";
import { walkStatement } from "./statements.js";
import { isTypeSyntax, walkType } from "./types.js";

export function walk(r: Reader, node: t.Node | null | undefined): void {
  if (!node) return;
  const { depth } = r;
  r.depth += depthOf(node);
  if (r.depth > r.model.depth) r.model.depth = r.depth;
  switch (node.type) {
    case "Identifier":
      if (!readMacro(r, node, "expression")) refer(r, node, "expression");
      break;
    case "StringLiteral":
    case "NumericLiteral":
    case "PrivateName":
    case "JSXClosingElement":
      break;
    case "MemberExpression":
    case "OptionalMemberExpression":
      if (readMacro(r, node, "expression")) break;
      walk(r, node.object);
      if (node.computed) walk(r, node.property);
      break;
    case "CallExpression":
      if (readMacroCall(r, node)) break;
      if (node.callee.type === "Super") useContext(r, node.callee, "super()");
      walkChildren(r, node);
      if (node.callee.type === "Identifier") noteCall(r, node.callee);
      if (isDirectEval(r, node)) noteEval(r, node);
      break;
    case "AssignmentExpression":
      walkPattern(r, node.left, assign);
      walk(r, node.right);
      break;
    case "UpdateExpression":
      assign(r, node.argument);
      break;
    case "UnaryExpression":
      if (node.operator === "delete") assign(r, node.argument);
      else walk(r, node.argument);
      break;
    case "ObjectProperty":
      separateKey(node);
      walkKey(r, node);
      walk(r, node.value);
      break;
    case "ObjectMethod":
      walkKey(r, node);
      walkFunction(r, node);
      break;
    case "ArrowFunctionExpression":
    case "FunctionExpression":
      walkFunction(r, node);
      break;
    case "ClassExpression":
      walkClass(r, node);
      break;
    case "AwaitExpression":
    case "YieldExpression":
      suspend(r, node, node.type === "AwaitExpression" ? "await" : "yield");
      walk(r, node.argument);
      break;
    case "ThisExpression":
    case "MetaProperty":
      useContext(r, node, "this");
      break;
    case "Super":
      useContext(r, node, "super");
      break;
    case "JSXElement":
    case "JSXFragment":
      noteElement(r, node);
      if (node.type === "JSXElement") walkTag(r, node.openingElement.name);
      walkChildren(r, node);
      break;
    default:
      if (isTypeSyntax(r, node)) walkType(r, node);
      else if (!r.types.isStatement(node) || !walkStatement(r, node)) walkChildren(r, node);
  }
  r.depth = depth;
}

export function walkChildren(r: Reader, node: t.Node): void {
  const keys = keysOf(r.types, node);
  for (let at = 0; at < keys.length; at++) {
    const child = slots(node)[keys[at]!];
    if (Array.isArray(child)) for (let index = 0; index < child.length; index++) walk(r, child[index]);
    else walk(r, child);
  }
}

function isDirectEval(r: Reader, node: t.CallExpression): boolean {
  const callee = withoutTypes(node.callee);
  return callee.type === "Identifier" && callee.name === "eval" && r.model.references.has(callee);
}

function walkTag(r: Reader, name: t.JSXOpeningElement["name"]): void {
  if (name.type === "JSXMemberExpression") walkDottedName(r, name, "tag");
  else if (name.type === "JSXIdentifier" && !/^[a-z]|-/.test(name.name)) walkDottedName(r, name, "tag");
}

/** Reads `a.b.c` in a JSX tag or a type, where only `a` is a variable. */
export function walkDottedName(r: Reader, node: t.Node, position: Position): void {
  if (readMacro(r, node, position)) return;
  const object = splitMember(node)?.[0];
  if (object) walkDottedName(r, object, position);
  else if (node.type !== "Identifier" && node.type !== "JSXIdentifier") walk(r, node);
  else if (node.name === "this") useContext(r, node, "this");
  else refer(r, node, position);
}

/** Walks the defaults, keys and types of a pattern, and gives each target to `found`. */
export function walkPattern(r: Reader, node: t.Node | null, found: (r: Reader, target: t.Node) => void): void {
  if (!node) return;
  switch (node.type) {
    case "ArrayPattern":
      for (const element of node.elements) walkPattern(r, element, found);
      break;
    case "ObjectPattern":
      for (const property of node.properties) walkPattern(r, property, found);
      break;
    case "ObjectProperty":
      separateKey(node);
      if (node.computed) walk(r, node.key);
      return walkPattern(r, node.value, found);
    case "AssignmentPattern":
      walk(r, node.right);
      return walkPattern(r, node.left, found);
    case "RestElement":
      walkPattern(r, node.argument, found);
      break;
    case "TSParameterProperty":
      return walkPattern(r, node.parameter, found);
    default:
      found(r, node);
      if (node.type !== "Identifier") return;
  }
  walk(r, node.typeAnnotation);
}

/** For `walkPattern`: the target is being declared. */
export function bindTarget(r: Reader, target: t.Node): void {
  if (target.type === "Identifier") initialise(r, target);
}

/** For `walkPattern`: the target is being written to. */
export function assign(r: Reader, target: t.Node): void {
  const node = withoutTypes(target);
  if (readMacroWrite(r, node)) return;
  walk(r, withoutParens(target));
  const reference = r.model.references.get(node);
  if (reference) {
    reference.writes = true;
    if (reference.variable) reference.variable.reassigned = true;
    else r.tampered.add(reference.node.name);
  }
  // `globalThis.Math.abs = …` tampers with each name in it.
  const keys: string[] = [];
  let object = node;
  for (let member = splitMember(object); member; member = splitMember(object)) {
    object = member[0];
    keys.push(member[1] ?? "");
  }
  const owner = r.model.references.get(object);
  if (owner && !owner.variable) for (const name of [owner.node.name, ...keys]) r.tampered.add(name);
}

/** A tool may build `{ x }` with one node for both parts, of which only the value is to be renamed. */
function separateKey(node: t.ObjectProperty): void {
  const value = node.value.type === "AssignmentPattern" ? node.value.left : node.value;
  if (node.key === value) node.key = { ...value };
}
