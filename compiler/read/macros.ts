// Recognises a macro where it is used, and hands it to the reader of its form.
import type * as t from "@babel/types";
import type { Hole, Macro, Position } from "../model.js";
import { keyName, withoutParens, withoutTypes } from "../tree/syntax.js";
import { refuseDefine } from "./define.js";
import { isCompiled, isOurRequire } from "./imports.js";
import { readPipe } from "./pipe.js";
import { report, type Reader } from "./reader.js";
import { crossesWith, lookUp } from "./scope.js";
import { readBelow, readThread } from "./thread.js";

/** The object and the constant key of `a.b` in an expression, a JSX tag or a type. */
export function splitMember(node: t.Node): [object: t.Node, key: string | undefined] | undefined {
  switch (node.type) {
    case "MemberExpression":
      return [withoutTypes(node.object), keyName(node.property, node.computed)];
    case "JSXMemberExpression":
      return [node.object, node.property.name];
    case "TSQualifiedName":
      return [node.left, node.right.name];
    default:
      return undefined;
  }
}

function boundMacro(r: Reader, node: t.Node): Macro | undefined {
  if (node.type !== "Identifier" && node.type !== "JSXIdentifier") {
    return isOurRequire(r, node) ? { kind: "macro", name: "*", from: undefined } : undefined;
  }
  const found = r.macroNames.has(node.name) ? lookUp(r.scope, node.name) : undefined;
  if (found?.kind !== "macro") return undefined;
  if (found.from) found.from.used = true;
  return found;
}

/** The export of the package that `node` names, directly or as a member of the whole. */
export function macroAt(r: Reader, node: t.Node): Macro | undefined {
  const member = splitMember(node);
  if (!member) return boundMacro(r, node);
  const [object, name] = member;
  if (!isCompiled(name)) return undefined;
  const whole = boundMacro(r, object);
  return whole?.name === "*" ? { ...whole, name } : undefined;
}

export function keep(macro: Macro): void {
  if (macro.from) macro.from.kept = true;
}

/** Reads a name or member that is not being called. Returns whether it was the package's. */
export function readMacro(r: Reader, node: t.Node, position: Position): boolean {
  const macro = macroAt(r, node);
  if (!macro) return readOtherMember(r, node, position);
  const { name } = macro;
  if (name === "above" && (position !== "type" || r.thread)) readHole(r, node, 1, position);
  else if (name === "pipe" || name === "flow" || position === "type") keep(macro);
  else if (name === "below" && position === "expression") readBelow(r, node);
  else if (name === "below") report(r, "bad-step", node, "`below` cannot be a JSX tag.", "Write `{below}` as a child.");
  else report(r, "macro-as-value", node, name === "*" ? "A macro" : `\`${name}\``);
  return true;
}

function readOtherMember(r: Reader, node: t.Node, position: Position): boolean {
  const member = splitMember(node);
  const owner = member && macroAt(r, member[0]);
  if (owner?.name === "*" && member?.[1] !== undefined) keep(owner);
  else if (owner?.name === "define" && position !== "type") refuseDefine(r, node);
  else return false;
  return true;
}

/** Reads a call. Returns whether it was the package's. */
export function readMacroCall(r: Reader, node: t.CallExpression): boolean {
  const callee = withoutTypes(node.callee);
  const macro = macroAt(r, callee);
  switch (macro?.name) {
    case "thread":
      readThread(r, node, "plain");
      return true;
    case "pipe":
    case "flow":
      return readPipe(r, node, macro.name, macro.from);
    case "back":
      readBack(r, node);
      return true;
    case "tap":
      if (!r.thread) report(r, "hole-outside-thread", node, "tap");
      else report(r, "bad-step", node, "`tap(...)` is inside a step.", "Make it a whole step of its own.");
      return true;
  }
  const [object, variant] = splitMember(callee) ?? [];
  if (object && (variant === "maybe" || variant === "debug") && macroAt(r, object)?.name === "thread") {
    readThread(r, node, variant);
    return true;
  }
  return readMacro(r, node, "expression");
}

function readBack(r: Reader, node: t.CallExpression): void {
  const count = node.arguments.length === 1 ? withoutParens(node.arguments[0]!) : undefined;
  if (!r.thread) return report(r, "hole-outside-thread", node, "back");
  if (count?.type !== "NumericLiteral" || !Number.isInteger(count.value) || count.value < 1) {
    return report(r, "bad-step", node, "`back` needs one whole number from 1, as a literal.", "Write `back(2)`.");
  }
  readHole(r, node, count.value, "expression");
}

function readHole(r: Reader, node: t.Node, distance: number, position: Position): void {
  if (!r.thread) return report(r, "hole-outside-thread", node, "above");
  const hole = takeValue(r, node, distance, position, distance === 1 ? "`above`" : `\`back(${distance})\``);
  if (hole) r.model.forms.set(node, hole);
}

/** Makes `node` a use of the value that is `distance` value steps up. */
export function takeValue(
  r: Reader,
  node: t.Node,
  distance: number,
  position: Position,
  what: string,
): Hole | undefined {
  const value = r.values.at(-distance);
  if (!value) {
    report(r, "nothing-above", node, what);
    return undefined;
  }
  if (crossesWith(r.scope, value.scope)) report(r, "dynamic-scope", node, "`with`", "above");
  const hole: Hole = { kind: "hole", node, value, scope: r.scope, position };
  value.uses.push(hole);
  return hole;
}

/** Reads the target of an assignment, update or `delete`. Returns whether it was the package's. */
export function readMacroWrite(r: Reader, node: t.Node): boolean {
  const macro = macroAt(r, node.type === "CallExpression" ? withoutTypes(node.callee) : node);
  switch (macro?.name) {
    case "above":
    case "below":
    case "back":
      // `above()` is a call of the value, not the hole.
      if (node.type === "CallExpression" && macro.name !== "back") return false;
      report(r, r.thread ? "hole-assigned" : "hole-outside-thread", node, macro.name);
      return true;
    case "pipe":
    case "flow":
      if (macro.from && node.type !== "CallExpression") macro.from.reassigned = true;
      return false;
    default:
      return false;
  }
}
