// Adds TypeScript's syntax to a program, without changing what it does.
const { randomFor } = require("../generate/layout");
const { exportOf, threadVariant } = require("../syntax");

const TYPES = ["T", "any", "T[]", "Array<T>", "T | null", "() => void", "{ a?: T }", "[a: T, ...b: T[]]", "keyof T"];
const OPERANDS = new Set(["ArrayExpression", "BinaryExpression", "CallExpression", "Identifier", "MemberExpression"]);

/** A macro's own parts must be written as they are, and only `above` is a value like any other. */
function isMacro(node) {
  const head = node.callee ?? node;
  return !!(threadVariant(node) || exportOf(head) || (head.object && exportOf(head.object))) && node.name !== "above";
}

function isOperand(node, parent) {
  if (!OPERANDS.has(node.type) || (isMacro(node) && !threadVariant(node))) return false;
  if (parent.type === "CallExpression")
    return parent.callee !== node && !exportOf(parent.callee)?.match(/back|pipe|flow/);
  return (
    ["ArrayExpression", "ConditionalExpression", "ReturnStatement", "IfStatement", "SwitchCase"].includes(
      parent.type,
    ) ||
    (parent.type === "BinaryExpression" && parent.right === node) ||
    parent.init === node
  );
}

/** Returns a function that gives a node's text, now and then with types. */
function typeWriter(program) {
  const random = randomFor(program);
  const type = () => TYPES[random(TYPES.length)];
  return (text, node, parent) => {
    // `a < b, c > (d)` would be a call. A macro's call is no type, though what it expands to may be.
    if (node.operator === "<" && !threadVariant(node.right)) return `(${text})`;
    if (random(3) > 0) return text;
    const isDeclared = parent.params?.includes(node) || (parent.id === node && parent.init);
    if (isDeclared && node.type !== "AssignmentPattern" && !program.startsWith(" =>", node.end))
      return `${text}: ${type()}`;
    if (node.type === "ArrowFunctionExpression" && text.startsWith("() =>"))
      return [`(): ${TYPES[random(5)]} =>`, "<T,>() =>"][random(2)] + text.slice(5);
    // After a type, `"use strict";` would be a statement like any other. Before a last `;`, a type would be the last step.
    if (
      node.type.endsWith("Statement") &&
      node.type !== "EmptyStatement" &&
      node.directive === undefined &&
      parent.type === "BlockStatement" &&
      parent.body.length > 1 &&
      random(4) === 0
    )
      return `${[`type T${node.start} = ${type()};`, `interface I${node.start} { a: T }`][random(2)]} ${text}`;
    if (parent.callee === node && parent.type !== "ChainExpression" && !parent.optional && /^(?:f|g|log)$/.test(text))
      return `${text}<${type()}>`;
    if (!isOperand(node, parent)) return text;
    const isTight = parent.type === "BinaryExpression" || node.type === "BinaryExpression";
    const cast = `${node.type === "BinaryExpression" ? `(${text})` : text} ${["as", "satisfies"][random(2)]} ${type()}`;
    return isTight || parent.type === "SwitchCase" || random(2) ? `(${cast})` : random(2) ? cast : `${text}!`;
  };
}

module.exports = { typeWriter };
