// The second way in: the expansion as edits to the text, in a layout of its own.
const { expandSource } = require("../../../dist/compiler/index.js");
const { layOut } = require("../generate/layout");
const { countNotes } = require("./inspect");

const countLines = (text) => text.split("\n").length;

/** What must be true of the text, apart from its behaviour. */
function flawOf(source, { code, spans }, keepLines) {
  if (countNotes(code) !== countNotes(source)) return "comment lost or repeated";
  if (keepLines && countLines(code) !== countLines(source)) return "lines moved";
  if (source.includes("\r\n") && /(?<!\r)\n/.test(code)) return "mixed line ends";
  const isTrue = ({ kind, start, end, from, to }, index) =>
    from === (spans[index - 1]?.to ?? 0) && (kind !== "copy" || source.slice(start, end) === code.slice(from, to));
  return spans.every(isTrue) && (spans.at(-1)?.to ?? 0) === code.length ? undefined : "wrong spans";
}

/** Gives the `source` that was compiled, and then its `output` and any `flaw`, or its `error`. */
function throughText(plain, { sourceType, parserOpts, typed }) {
  const source = layOut(plain, { ...parserOpts, sourceType });
  const keepLines = source.length % 2 === 0;
  const language = typed ? "program.tsx" : sourceType === "module" ? "program.mjs" : "program.cjs";
  const made = { source, isLaidOut: source !== plain };
  try {
    const expansion = expandSource(source, { filename: "program.js", language, keepLines, moduleMark: "never" });
    return { ...made, output: expansion?.code ?? source, flaw: expansion && flawOf(source, expansion, keepLines) };
  } catch (error) {
    return { ...made, error };
  }
}

module.exports = { throughText };
