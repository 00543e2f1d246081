// The rules that make block threads, `thread(() => { ... })`.
const { threadSteps } = require("./expressions.js");
const { isDeclaredTwice, keepsToItsBlock, maySuspend, usesOf, within } = require("./facts.js");
const { contains } = require("./printer.js");

/** `for (...) { a(); if (b) { c(); } }` becomes `thread(() => { for (...) below; a(); if (b) below; c(); });`. */
function nestedBlocks(path, printer) {
  if (!canWrap(path) || path.parentPath.isLabeledStatement() || maySuspend(path)) return;
  printer.count("block thread");
  return `${printer.names.thread}(() => {\n${flatten(path, printer)}\n});`;
}

function flatten(path, printer) {
  printer.count(path.isLoop() ? "loop wrapper" : "if wrapper");
  const body = bodyOf(path);
  const statements = body.get("body");
  const last = statements.at(-1);
  return [
    printer.copy(path, new Map([[body.node, `${printer.names.below};`]])),
    printer.statements(statements.slice(0, -1)),
    canWrap(last) ? flatten(last, printer) : printer.statements([last]),
  ].join("\n");
}

function bodyOf(path) {
  if (path.isFor() || path.isWhileStatement()) return path.get("body");
  if (path.isIfStatement() && !path.node.alternate) return path.get("consequent");
}

function canWrap(path) {
  const body = bodyOf(path);
  if (!body?.isBlockStatement() || body.node.body.length === 0) return false;
  return within(path, (inner) => reachesOutOf(body, inner)).length === 0;
}

/** Whether the meaning of `path` depends on the function or the loop around `body`. */
function reachesOutOf(body, path) {
  if (path.isReturnStatement() || path.isFunctionDeclaration()) return true;
  if (path.isVariableDeclarator()) return path.parent.kind === "var" && !keepsToItsBlock(path);
  if (!path.isBreakStatement() && !path.isContinueStatement()) return false;
  const target = path.find((outer) => outer.isLoop() || (outer.isSwitchStatement() && path.isBreakStatement()));
  return Boolean(path.node.label) || !contains(body.node, target.node);
}

/**
 * A function's body `{ if (a) return b; return c.d; }` becomes
 * `{ return thread(() => { if (a) { return b; } else below; c; above.d; }); }`.
 */
function guardedBody(path, printer) {
  if (!path.isBlockStatement() || !path.parentPath.isFunction() || maySuspend(path)) return;
  if (path.node.directives.length > 0) return;
  const bindings = Object.values(path.scope.bindings);
  if (bindings.some(isDeclaredTwice)) return;
  const statements = path.get("body");
  const guards = statements.slice(0, -1).filter((statement) => isGuard(statement, bindings));
  if (guards.length === 0) return;

  printer.count("block thread");
  const steps = statements
    .slice(0, -1)
    .map((statement) => (guards.includes(statement) ? guard(statement, printer) : printer.statements([statement])));
  return `{\nreturn ${printer.names.thread}(() => {\n${[...steps, ...ending(statements.at(-1), printer)].join("\n")}\n});\n}`;
}

/** An `if` that leaves the function, where nothing so far mentions a name that is declared after it. */
function isGuard(path, bindings) {
  if (!path.isIfStatement() || path.node.alternate) return false;
  const { consequent, end } = path.node;
  const last = consequent.type === "BlockStatement" ? consequent.body.at(-1) : consequent;
  if (last?.type !== "ReturnStatement" && last?.type !== "ThrowStatement") return false;
  const later = bindings.filter((binding) => binding.identifier.start >= end);
  return later.every((binding) => usesOf(binding).every((use) => use.node.start >= end));
}

function guard(path, printer) {
  printer.count("guard wrapper");
  const consequent = path.get("consequent");
  const exit = consequent.isBlockStatement() ? printer.print(consequent) : `{ ${printer.print(consequent)} }`;
  return `if (${printer.print(path.get("test"))}) ${exit} else ${printer.names.below};`;
}

/** The last steps, which must give what the function gave. */
function ending(last, printer) {
  if (last.isExpressionStatement()) return [printer.statements([last]), "return;"];
  if (!last.isReturnStatement() || !last.node.argument) return [printer.statements([last])];
  return threadSteps(last.get("argument"), printer).map((step) => `(${step});`);
}

module.exports = { guardedBody, nestedBlocks };
