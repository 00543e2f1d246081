// A scope is an immutable record of what the text at one place can see:
//   names     a declared variable's name in the translation
//   labels    the same for labels
//   values    the variables that hold the value steps so far, the latest last; absent outside threads
//   withs     the `with` statements around it
//   paste     translates the remaining steps at the hole
//   pasted    whether these are pasted steps, whose `var`s are declared already
//   landing   the function that `await`, `yield` and `return` belong to
//   home      the function that `this`, `arguments`, `super` and `new.target` belong to
//   file      the source text, and what the translation has noted about it
const { MACROS, children, descendants, exportOf, isFunction } = require("../syntax");

/** The program breaks a rule of the language. The message is the error's code. */
class Invalid extends Error {}

/** The reference cannot say what the program means. */
class Unknown extends Error {}

/** The assignment targets in a pattern. */
function targets(pattern) {
  if (pattern.type === "AssignmentPattern") return targets(pattern.left);
  if (pattern.type === "Property") return targets(pattern.value);
  return /Pattern|RestElement/.test(pattern.type) ? children(pattern).flatMap(targets) : [pattern];
}

const boundNames = (patterns) => patterns.flatMap(targets).map((target) => target.name);

function declaredBy(node) {
  if (node.body?.type === "FunctionDeclaration" || node.consequent?.type === "FunctionDeclaration") {
    throw new Unknown("a function declaration as a statement's body");
  }
  if (node.type === "VariableDeclaration") return boundNames(node.declarations.map(({ id }) => id));
  return node.type.endsWith("Declaration") ? [node.id.name] : [];
}

const lexicalNames = (statements) => statements.filter(({ kind }) => kind !== "var").flatMap(declaredBy);

const varNames = (statements) =>
  statements
    .flatMap((statement) => descendants(statement, (node) => !isFunction(node) && node.type !== "StaticBlock"))
    .filter(({ kind }) => kind === "var")
    .flatMap(declaredBy);

function declare(scope, names, rename = (name) => name) {
  return { ...scope, names: new Map([...scope.names, ...names.map((name) => [name, rename(name)])]) };
}

/** Programs have no `$` in their names, so these collide with nothing. */
const freshName = (scope, hint = "") => `${hint}$${++scope.file.count}`;

/** Sloppy code hoists such a function out of its block, unless a lexical variable is in the way. */
function functionsInBlocks(nodes) {
  const bodies = new Set(nodes.filter(isFunction).map(({ body }) => body));
  const blocks = nodes.filter((node) => /BlockStatement|SwitchCase/.test(node.type) && !bodies.has(node));
  return blocks.flatMap(children).filter(({ type }) => type === "FunctionDeclaration");
}

/** Turns down the declarations that scopes do not model. */
function checkNames(program) {
  const nodes = descendants(program);
  const defined = nodes
    .filter(({ object }) => object && exportOf(object) === "define")
    .map(({ property }) => property.name);
  if (program.sourceType === "script" && functionsInBlocks(nodes).some(({ id }) => defined.includes(id.name))) {
    throw new Unknown("a define with the name of a function in a sloppy block");
  }
  const isShared = ({ param, body }) => param && defined.includes(param.name) && varNames([body]).includes(param.name);
  if (nodes.some(isShared)) throw new Unknown("a define with the name of a `var` in its own `catch`");
  // Macros are known by their names alone.
  const declared = nodes.flatMap((node) => [node.id, node.param, ...(node.params ?? [])].filter(Boolean));
  if (boundNames(declared).some((name) => MACROS.includes(name))) throw new Unknown("a shadowed macro");
}

const declareFresh = (scope, names) => declare(scope, names, (name) => freshName(scope, name));

module.exports = {
  Invalid,
  Unknown,
  targets,
  boundNames,
  checkNames,
  functionsInBlocks,
  lexicalNames,
  varNames,
  declare,
  declareFresh,
  freshName,
};
