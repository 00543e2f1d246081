const { maySuspend } = require("./facts.js");

/** `f(a.b(c))` becomes `thread(a, above.b(c), f(above))`, or `pipe(a, (value) => value.b(c), f)`. */
function expressionAsThread(path, printer) {
  if (!path.isExpression() || isReference(path) || maySuspend(path)) return;
  const chain = chainOf(path);
  const wraps = Boolean(lazyOperand(path)) || hasTwoComputedOperands(path);
  if (!wraps && chain.length < 3) return;

  // Either form would do for a plain chain. Its position picks one, so that both are well used.
  const form = !wraps && path.node.start % 3 === 0 ? "pipe" : "thread";
  printer.count(form);
  const steps = form === "pipe" ? pipeSteps(chain, printer) : threadSteps(path, printer);
  const call = `${printer.names[form]}(${steps.join(", ")})`;
  return path.find((outer) => outer.key === "callee" && outer.parentPath.isNewExpression()) ? `(${call})` : call;
}

/** Steps that give the value of `path`. */
function threadSteps(path, printer) {
  const { above, back, below } = printer.names;
  const first = firstOperand(path);
  const lazy = lazyOperand(path);
  if (!first && !lazy) return [path.isSequenceExpression() ? `(${printer.copy(path)})` : printer.copy(path)];

  const before = first ? valueSteps(first, printer) : [];
  const holes = new Map(first ? [[first.node, above]] : []);
  if (hasTwoComputedOperands(path)) {
    // `a() + b()` is `thread(a(), b(), back(2) + above)`.
    printer.count("back");
    return [...before, printer.operand(path.get("right")), `${back}(2) ${path.node.operator} ${above}`];
  }
  if (!lazy) return [...before, printer.copy(path, holes)];

  // `a && b` is `thread(a, above && below, b)`.
  printer.count(lazy.getFunctionParent() === path.getFunctionParent() ? "branch wrapper" : "callback wrapper");
  return [...before, printer.copy(path, holes.set(lazy.node, below)), ...threadSteps(lazy, printer)];
}

/** Steps after which `above` is the value of `path`. A wrapper would take in what follows, so it gets its own thread. */
function valueSteps(path, printer) {
  return lazyOperand(path) ? [printer.operand(path)] : threadSteps(path, printer);
}

function pipeSteps([subject, ...links], printer) {
  const { value } = printer.names;
  const step = (link) =>
    isSteadyCall(link) && link.node.arguments.length === 1
      ? link.node.callee.name
      : `(${value}) => ${printer.copy(link, new Map([[firstOperand(link).node, value]]))}`;
  return [printer.operand(subject), ...links.map(step)];
}

/** `a.b().c` gives `a`, `a.b()` and `a.b().c`. */
function chainOf(path) {
  const first = firstOperand(path);
  return first ? [...chainOf(first), path] : [path];
}

/** The operand that is evaluated before anything else that could be seen, and of which only the value counts. */
function firstOperand(path) {
  const operand = leadingChild(path);
  return operand?.isExpression() && !operand.isSuper() ? operand : undefined;
}

function leadingChild(path) {
  if (path.isMemberExpression()) return path.get("object");
  if (path.isBinary()) return path.get("left");
  if (path.isConditionalExpression()) return path.get("test");
  if (path.isUnaryExpression()) return isReference(path.get("argument")) ? undefined : path.get("argument");
  if (isSteadyCall(path)) return path.get("arguments")[0];
  if (path.isCallExpression() && path.get("callee").isMemberExpression()) return path.get("callee.object");
}

/** A call of a function that is known to be there, and to be the same after the arguments have run. */
function isSteadyCall(path) {
  if (!path.isCallExpression() || path.node.callee.type !== "Identifier") return false;
  const binding = path.scope.getBinding(path.node.callee.name);
  return Boolean(binding?.constant) && ["hoisted", "const"].includes(binding.kind);
}

/** A part that runs later or not at all, and of which only the value counts: a branch, or a callback's result. */
function lazyOperand(path) {
  if (path.isLogicalExpression()) return path.get("right");
  if (path.isConditionalExpression()) return path.get("alternate");
  if (!path.isCallExpression()) return;
  const callback = path.get("arguments").at(-1);
  if (!callback?.isFunction() || maySuspend(callback) || callback === firstOperand(path)) return;
  const body = callback.get("body");
  if (body.isExpression()) return body;
  const [only, ...others] = body.get("body");
  if (others.length === 0 && only?.isReturnStatement() && only.node.argument) return only.get("argument");
}

function hasTwoComputedOperands(path) {
  return path.isBinaryExpression() && [path.get("left"), path.get("right")].every((side) => firstOperand(side));
}

/** Whether more than the value counts: it is called, assigned or deleted, or is a name that `typeof` may not find. */
function isReference(path) {
  const { key, parentPath: parent } = path;
  if (parent.isTSNonNullExpression() || parent.isTSAsExpression()) return isReference(parent);
  if (key === "callee" || key === "tag" || parent.isUpdateExpression()) return true;
  if (key === "left") return !parent.isBinary();
  if (parent.isUnaryExpression({ operator: "typeof" })) return path.isIdentifier();
  if (parent.isUnaryExpression({ operator: "delete" }) || parent.isArrayPattern() || parent.isRestElement())
    return true;
  return key === "value" && parent.parentPath.isObjectPattern();
}

module.exports = { chainOf, expressionAsThread, isReference, lazyOperand, threadSteps };
