// The rules for TypeScript. Their output is only checked, so unlike the others they may change the order of effects.
const { guardedBody } = require("./blocks.js");
const { declarationAsDefine } = require("./defines.js");
const { chainOf, isReference, lazyOperand, threadSteps } = require("./expressions.js");

/** Whether a macro can stand for the expression: TypeScript wants some as they are written. */
function isValue(path) {
  if (!path.isExpression() || isReference(path) || path.node.type.startsWith("Optional")) return false;
  const isFixed = (outer) =>
    outer.isTSType() || outer.isTSEnumDeclaration() || outer.key === "key" || outer.key === "superClass";
  return !path.find(isFixed) && !path.find((outer) => outer.key === "callee" && outer.parentPath.isNewExpression());
}

/** `a.b(c).d` becomes `thread(a, above.b(c), above.d)`, and `a && b` becomes `thread(a, above && below, b)`. */
function chainAsThread(path, printer) {
  if (!isValue(path) || !(lazyOperand(path) || chainOf(path).length > 1)) return;
  printer.count("thread");
  return `${printer.names.thread}(${threadSteps(path, printer).join(", ")})`;
}

/** `f(a, { b })` becomes `thread({ b }, f(a, above))`, for any argument. The call's position picks it. */
function argumentAsStep(path, printer) {
  if (!(path.isCallExpression() || path.isNewExpression()) || !isValue(path) || path.node.start % 2 === 0) return;
  const all = path.get("arguments");
  const argument = all[path.node.start % (all.length || 1)];
  if (!argument?.isExpression() || path.get("callee").isSuper() || path.get("callee").isImport()) return;
  printer.count("argument step");
  const { thread, above } = printer.names;
  return `${thread}(${printer.operand(argument)}, ${printer.copy(path, new Map([[argument.node, above]]))})`;
}

/** `g(f(x))` becomes `pipe(x, f, g)`. */
function callsAsPipe(path, printer) {
  const isStep = ({ node }) =>
    node.type === "CallExpression" &&
    node.callee.type === "Identifier" &&
    !(node.typeParameters ?? node.typeArguments) &&
    node.arguments.length === 1 &&
    node.arguments[0].type !== "SpreadElement";
  if (!isStep(path) || !isValue(path) || path.node.start % 3 > 0) return;
  const steps = [];
  for (; isStep(path); path = path.get("arguments.0")) steps.unshift(path.node.callee.name);
  printer.count("pipe");
  return `${printer.names.pipe}(${[printer.operand(path), ...steps].join(", ")})`;
}

function constantAsDefine(path, printer) {
  if (!path.isVariableDeclaration({ kind: "const" }) || path.node.declarations.some(({ id }) => id.typeAnnotation))
    return;
  return declarationAsDefine(path, printer);
}

/** A last call may be one that never returns, which a `return;` after it would make an error of. */
function guardedTypedBody(path, printer) {
  const last = path.isBlockStatement() && path.get("body").at(-1);
  return last && !last.isExpressionStatement() ? guardedBody(path, printer) : undefined;
}

module.exports = { guardedTypedBody, argumentAsStep, callsAsPipe, chainAsThread, constantAsDefine };
