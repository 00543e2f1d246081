// The first emitting walk: replaces each form with plain code where it stands.
import type * as t from "@babel/types";
import { copyOf, located, moveLeadingComments } from "../tree/new-nodes.js";
import { moveAnnotations } from "../tree/pure-annotations.js";
import type { Form, Hole } from "../model.js";
import { isLeaf, isPropertyName, keysOf, slots, withoutParens, withoutTypes } from "../tree/syntax.js";
import { expandCrossing, expandOperator, expandTag } from "./cases.js";
import { toStatement } from "./chains.js";
import { expandDefine } from "./define.js";
import type { Emitter } from "./emitter.js";
import { keepExportedNames, keepFunctionName, matchTag, spellOutShorthand } from "./rename.js";
import { asValue, keepEnd, roleOf, type Role } from "./roles.js";
import { expandBelow, expandThread, looseBlock } from "./thread.js";

const NAMING_OPERATORS = new Set(["=", "||=", "&&=", "??="]);

export function expand<Node extends t.Node>(e: Emitter, node: Node, role: Role): Node {
  const form = e.model.forms.get(node);
  if (form) {
    if (form.kind !== "hole") e.unfinished++;
    const result = expandForm(e, form, role);
    keepEnd(result, node, role);
    return result as Node;
  }
  const crossed = e.model.crossings.size > 0 && expandIfCrossing(e, node);
  if (crossed) return crossed as Node;
  if (isLeaf(node) || e.isUntouched?.(node)) return node;
  if (node.type === "BlockStatement" || node.type === "StaticBlock") e.unfinished++;
  if (e.importing.has(node) && !dropImports(e, node)) return looseBlock(e, [], node, false) as Node;

  const parts = slots(node);
  const keys = keysOf(e.types, node);
  for (let at = 0; at < keys.length; at++) {
    const key = keys[at]!;
    const child = parts[key];
    if (Array.isArray(child)) {
      for (let index = 0; index < child.length; index++) {
        child[index] &&=
          key === "children" ? expandChild(e, child[index]!, child[index - 1]) : expand(e, child[index]!, "plain");
      }
    } else if (child && !isPropertyName(node, key)) {
      const expanded = expand(e, child, roleOf(node, key, role));
      if (expanded !== child) parts[key] = expanded;
    }
  }
  return repair(e, node) as Node;
}

function expandIfCrossing(e: Emitter, node: t.Node): t.Node | undefined {
  if (node.type === "UnaryExpression") return expandOperator(e, node);
  const reference = node.type === "Identifier" ? e.model.references.get(node) : undefined;
  return reference?.crossing && expandCrossing(e, reference);
}

/** Expands the code of a value step or a define, and notes whether it is finished. */
export function expandCode(e: Emitter, node: t.Expression, role: Role): t.Expression {
  const { unfinished } = e;
  const code = expand(e, node, role);
  if (e.unfinished === unfinished) e.finished.add(code);
  return code;
}

/** `<A>{below}</A>` is `<A><B /></A>`, without braces. */
function expandChild(e: Emitter, container: t.Node, before: t.Node | null | undefined): t.Node {
  if (container.type !== "JSXExpressionContainer") return asChild(e, expand(e, container, "plain"));
  const isForm = e.model.forms.has(container.expression);
  const child = (container.expression = expand(e, container.expression, "plain"));
  const isElement = child.type === "JSXElement" || child.type === "JSXFragment";
  // With `retainLines`, Babel starts a new line for an element from further down.
  const isSpaced = before?.type === "JSXText" && /[ \t]$/.test(before.value) && !/[\n\r][ \t]*$/.test(before.value);
  const isBare = e.bareChildren === "always" || (e.bareChildren === "unspaced" && !isSpaced);
  return isBare && isForm && isElement && !child.leadingComments && !child.trailingComments ? child : container;
}

function asChild<Node extends t.Node>(e: Emitter, node: Node): Node | t.JSXExpressionContainer {
  return e.chains.has(node) ? located(e.types.jsxExpressionContainer(node as t.Expression), node) : node;
}

/** Mends what a node's meaning owed to the old spelling of its children. */
function repair(e: Emitter, node: t.Node): t.Node {
  switch (node.type) {
    case "ObjectProperty":
      if (node.shorthand) spellOutShorthand(e, node);
      break;
    case "AssignmentExpression":
    case "AssignmentPattern":
      if (node.type === "AssignmentExpression" && !NAMING_OPERATORS.has(node.operator)) break;
      node.right = keepFunctionName(e, node.right, e.model.references.get(withoutTypes(node.left))?.variable);
      break;
    case "JSXElement":
      if (node.closingElement)
        node.closingElement.name = matchTag(e, node.openingElement.name, node.closingElement.name);
      return e.model.crossings.size > 0 ? expandTag(e, node) : node;
    case "JSXAttribute":
      node.value &&= asChild(e, node.value);
      break;
    case "ExportNamedDeclaration": {
      const statements = e.model.displaced.size > 0 && keepExportedNames(e, node);
      return statements ? looseBlock(e, statements, node, false) : node;
    }
    case "TSTypeAssertion":
      // Babel prints `<T>(a + b)` without its parentheses.
      if (e.types.isBinary(node.expression) || e.chains.has(node.expression)) {
        node.expression = located(e.types.parenthesizedExpression(node.expression), node.expression);
      }
      break;
    case "ForStatement":
      if (node.init && e.blocks.has(node.init)) node.init = null;
      break;
  }
  return node;
}

function expandForm(e: Emitter, form: Form, role: Role): t.Node {
  switch (form.kind) {
    case "hole":
      return expandHole(e, form, role);
    case "define": {
      const statements = expandDefine(e, form).map((link) => toStatement(e, link));
      moveLeadingComments(form.node, statements[0]!);
      return looseBlock(e, statements, form.node, false);
    }
    case "below": {
      const rest = expandBelow(e, form);
      return rest.type === "BlockStatement" ? rest : asValue(e, rest, role);
    }
    case "thread": {
      const result = expandThread(e, form);
      moveLeadingComments(form.node, result);
      if (result.type === "CallExpression" || result.type === "NewExpression") moveAnnotations(form.node, result);
      return asValue(e, result, role);
    }
    case "pipe":
      throw new Error("A pipe must be lowered to a thread before it is emitted.");
  }
}

export function expandHole(e: Emitter, { node, value, position }: Hole, role: Role): t.Expression {
  let result: t.Node;
  if (value.plan === "nest") {
    result = e.nested.get(value)!;
    // In an enum, a value nests at each of its uses.
    if (node !== value.uses[0]?.node && value.uses.length > 1) {
      result = copyOf(e.types, result);
      e.types.traverseFast(result, (it) => void (it.leadingComments = it.trailingComments = null));
    }
    if (!e.finished.has(result)) e.unfinished++;
    // Reading a variable does not throw, but the engine reports there what fails to call or iterate it.
    if (e.model.references.get(result)?.variable) located(result, node);
  } else if (value.plan === "copy") {
    // At the hole's own place, so that an exception there points at this step.
    const original = withoutParens(value.node);
    result = located(e.types.cloneNode(original, false, true), node);
    result.leadingComments = result.trailingComments = null;
    if (original.type === "Identifier") result.extra = undefined;
  } else if (node.type === "Identifier") {
    // The hole's own node is renamed, as Babel has a path for it already.
    result = located(node, node);
    result.name = value.name;
    result.extra = undefined;
  } else {
    const isTag = position === "tag" && node.type.startsWith("JSX");
    result = located(isTag ? e.types.jsxIdentifier(value.name) : e.types.identifier(value.name), node);
  }
  moveLeadingComments(node, result);
  return asValue(e, result as t.Expression, role);
}

/** Drops the parts of an import or `require` that are compiled away. Returns whether anything is left. */
function dropImports(e: Emitter, node: t.Node): boolean {
  const stays = (part: t.Node): boolean => !e.dropped.has(part);
  if (node.type === "ImportDeclaration") return (node.specifiers = node.specifiers.filter(stays)).length > 0;
  if (node.type !== "VariableDeclaration") return stays(node);
  node.declarations = node.declarations.filter((declarator) => {
    const { id } = declarator;
    if (id.type !== "ObjectPattern" || id.properties.every(stays)) return stays(declarator);
    return (id.properties = id.properties.filter(stays)).length > 0;
  });
  return node.declarations.length > 0;
}
