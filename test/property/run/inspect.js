// What must be true of the output, apart from its behaviour.
const { parse: parseTyped } = require("@babel/parser");
const { types } = require("@babel/core");
const { MACROS, descendants, isCallOf, parse, threadVariant } = require("../syntax");

const nodesOf = ({ text, sourceType }) => descendants(parse(text, sourceType));

function findSharedNode(root) {
  const seen = new Set();
  let shared;
  types.traverseFast(root, (node) => void (seen.has(node) ? (shared ??= node) : seen.add(node)));
  return shared;
}

/** `pipe` and `flow` keep their import only for a spread, no arguments, a `with` or `eval`, or use as a value. */
function keepsImport(program, code) {
  const lines = code.split("\n").filter((line) => line.includes('"above-below"'));
  if (lines.length === 0) return false;
  if (lines.some((line) => MACROS.some((name) => line.includes(` ${name}`)))) return true;
  if (/with \(|eval\(/.test(program.text)) return false;
  const compilable = nodesOf(program)
    .filter((node) => isCallOf(node, "pipe") || isCallOf(node, "flow"))
    .filter((call) => call.arguments.length > 0 && call.arguments.every(({ type }) => type !== "SpreadElement"));
  return compilable.length === (program.text.match(/\b(pipe|flow)\b/g) ?? []).length;
}

/** `thread.debug` quotes its steps, comments and all. */
const countNotes = (text) =>
  text.replace(/(["'])program\.js:(\\.|(?!\1)[^\\])*\1/g, "").match(/[/*] note/g)?.length ?? 0;

/** Babel prints `(a as [T /* \n *\/]) as U` without its comment, though the tree has it where the parser put it. */
function countDroppedFromTuples(ast, code) {
  const dropped = new Set();
  types.traverseFast(ast, (node) => {
    const comments = node.type === "TSTupleType" && node.elementTypes.at(-1)?.trailingComments;
    for (const { value } of comments || []) {
      const [note] = /note \d+\b/.exec(value) ?? [];
      if (note && !new RegExp(`${note}\\b`).test(code)) dropped.add(note);
    }
  });
  return dropped.size;
}

/** Whether Babel's output has the shape of `a < b > (c)`, with any comments and line breaks after the signs. */
const mayReadAsCall = (code) => /\s<\s[^]*\s>\s+[(`/]/.test(code);

function hasEnumInLoop(code) {
  const options = { sourceType: "unambiguous", errorRecovery: true, plugins: ["jsx", "typescript"] };
  let found = false;
  types.traverse(parseTyped(code, options), (node, ancestors) => {
    found ||= node.type === "TSEnumDeclaration" && ancestors.some((it) => types.isFor(it.node));
  });
  return found;
}

/** `reprint` is Babel without the plugin, which itself loses a comment after the `a` of `{ a = 1 }`. */
function inspect(program, source, { ast, code }, reprint) {
  const shared = findSharedNode(ast);
  if (shared) return { fault: "shared node", detail: `${shared.type} ${shared.name ?? ""}` };
  if (keepsImport(program, code)) return { fault: "import left", detail: "" };
  const notes = countNotes(source);
  const lost = notes - countNotes(code);
  if (lost !== 0 && lost !== countDroppedFromTuples(ast, code) && countNotes(reprint()) === notes)
    return { fault: "comment lost or repeated", detail: "" };
}

/** Whether a step that does some work, and is not the last of its thread, ended up inside another expression. */
function nests(program, { ast }) {
  // The header comes first, so positions are counted from the end.
  const place = ({ start, end }, length) => `${length - start}-${length - end}`;
  const steps = nodesOf(program)
    .filter((node) => threadVariant(node) === "plain")
    .flatMap((thread) => thread.arguments.slice(0, -1))
    .filter(
      (step) =>
        /Expression/.test(step.type) && !/below|tap|thread|pipe|flow/.test(program.text.slice(step.start, step.end)),
    )
    .map((step) => place(step, program.text.length));
  if (steps.length === 0) return false;
  let found = false;
  types.traverse(ast, (node, ancestors) => {
    const parent = ancestors.at(-1)?.node;
    const isOperand = types.isExpression(parent) && !/^(Assignment|Sequence)/.test(parent.type);
    found ||= isOperand && steps.includes(place(node, ast.end));
  });
  return found;
}

module.exports = { countNotes, hasEnumInLoop, inspect, mayReadAsCall, nests };
