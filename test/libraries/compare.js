// Gives a library and a copy of it the same jobs.
const { inspect } = require("node:util");

/** A value or an error as text, without what has to differ: stack frames, and variables that the engine quotes. */
function describeValue(value) {
  if (typeof value === "string") return value;
  return inspect(value, { depth: 8, maxArrayLength: null, maxStringLength: null })
    .replace(/\n +at .*/g, "")
    .replace(/TypeError: .* (is not (a function|a constructor|iterable))/g, "TypeError: $1");
}

function outcomeOf(probe) {
  try {
    return { threw: false, text: describeValue(probe()) };
  } catch (error) {
    return { threw: true, text: `threw ${describeValue(error)}` };
  }
}

function compare(name, library) {
  const { probes, workload } = require(`./jobs/${name}.js`);
  const run = (subject) => [...probes(subject), ["workload", () => JSON.stringify(workload(subject)())]];
  const theirs = run(require(name));
  const ours = run(library);
  const results = theirs.map(([label, probe], index) => ({
    label,
    expected: outcomeOf(probe),
    actual: outcomeOf(ours[index][1]),
  }));
  return {
    returned: results.filter(({ expected }) => !expected.threw).length,
    differences: results.filter(({ expected, actual }) => expected.text !== actual.text),
  };
}

module.exports = { compare };
