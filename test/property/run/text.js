// The second way in: the expansion as edits to the text.
const { expandSource } = require("../../../dist/compiler/index.js");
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

/** Gives the `output` and any `flaw`, or the `error`. */
function throughText(source, { sourceType, typed, debugging }) {
  const keepLines = source.length % 2 === 0;
  const language = typed ? "program.tsx" : sourceType === "module" ? "program.mjs" : "program.cjs";
  try {
    const expansion = expandSource(source, {
      filename: "program.js",
      language,
      keepLines,
      moduleMark: "never",
      debugging,
    });
    return { output: expansion?.code ?? source, flaw: expansion && flawOf(source, expansion, keepLines) };
  } catch (error) {
    return { error };
  }
}

module.exports = { throughText };
