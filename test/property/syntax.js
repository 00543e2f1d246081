// Questions about syntax trees. They come from Acorn, so that not even the parser is shared with the compiler.
const acorn = require("acorn");

const MACROS = ["thread", "above", "below", "back", "tap", "define"];
const EXPORTS = [...MACROS, "pipe", "flow"];

let latest = {};

/** Several parts ask about one program in turn, and none changes the tree. */
function parse(text, sourceType) {
  if (latest.text !== text || latest.sourceType !== sourceType)
    latest = { text, sourceType, tree: acorn.parse(text, { ecmaVersion: "latest", sourceType }) };
  return latest.tree;
}

function parses(text, sourceType) {
  try {
    return !!parse(text, sourceType);
  } catch {
    return false;
  }
}

/** The statements, expressions and patterns directly in a node, in the order of the text. */
function children(node) {
  const found = [];
  for (const key in node) {
    const isName = key === "label" || key === "meta" || ((key === "key" || key === "property") && !node.computed);
    const value = isName ? undefined : node[key];
    if (Array.isArray(value)) found.push(...value.filter(Boolean));
    else if (value?.type) found.push(value);
  }
  return found.sort((a, b) => a.start - b.start);
}

/** The node and all that is in it, apart from the insides of nodes that `enter` turns down. */
function descendants(node, enter = () => true) {
  const found = [node];
  for (const next of found) if (enter(next)) found.push(...children(next));
  return found;
}

/** The export that a node names. Programs use the exports' own names, or the namespace `ab`. */
function exportOf(node) {
  const name = node.object?.name === "ab" ? node.property.name : node.name;
  return EXPORTS.includes(name) ? name : undefined;
}

const isCallOf = (node, name) => node.type === "CallExpression" && exportOf(node.callee) === name;

/** "plain", "maybe" or "debug" for a thread, and `undefined` for any other node. */
function threadVariant(node) {
  if (isCallOf(node, "thread")) return "plain";
  const object = node.type === "CallExpression" && node.callee.object;
  return object && exportOf(object) === "thread" ? node.callee.property.name : undefined;
}

const isFunction = (node) => node.type.includes("Function");

module.exports = {
  MACROS,
  EXPORTS,
  parse,
  parses,
  children,
  descendants,
  exportOf,
  isCallOf,
  threadVariant,
  isFunction,
};
