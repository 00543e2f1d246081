// Holds the twin to two rules:
//
// 1. Where nesting is exact, the errors and the types are those of the nested program.
// 2. What is accepted throws no `TypeError` that the nested program would not. TypeScript has holes of its own, as it
//    trusts a test across a call. So a program is excused if its twin throws too, or if TypeScript also accepts it
//    with a `const` for each step.
const { isDeepStrictEqual } = require("node:util");
const { diagnose } = require("./diagnose.js");
const { outcomesOf } = require("./run.js");

const summaryOf = ({ errors, types }) => [...errors.map(({ code }) => `TS${code}`).sort(), ...types];
/** A syntax error, an unknown name or a misused macro. */
const isMalformed = ({ code }) => code < 1200 || code === 2304 || code > 990000;

/** Gives the `failures`, and `counts` of what was put to the test. */
async function judge(programs) {
  const exact = programs.filter(({ isExact }) => isExact);
  const checked = diagnose([...programs.map(({ source }) => source), ...exact.map(({ nested }) => nested)]);
  const counts = { programs: programs.length, exact: exact.length, exactWithErrors: 0, run: 0, excused: 0 };
  const failures = [];
  const suspects = [];

  for (const [index, program] of programs.entries()) {
    const ours = checked[index];
    const failure = (rule, detail) => ({ rule, detail, twin: ours.twin, ...program });
    const malformed = ours.errors.find(isMalformed);
    if (malformed) failures.push(failure("malformed", malformed.text));
    if (program.isExact) {
      const nested = checked[programs.length + exact.indexOf(program)];
      const sides = { ours: summaryOf(ours), nested: summaryOf(nested) };
      if (nested.errors.length > 0) counts.exactWithErrors++;
      if (!isDeepStrictEqual(sides.ours, sides.nested)) failures.push(failure("diagnostics", JSON.stringify(sides)));
    }
    if (ours.errors.length > 0) continue;
    counts.run++;
    let inputs = await throwingInputs(program.source);
    for (const other of [program.nested, withoutMacros(ours.twin)]) {
      const excused = inputs.length > 0 ? await throwingInputs(other) : [];
      inputs = inputs.filter((input) => !excused.includes(input));
    }
    if (inputs.length > 0) suspects.push(failure("throws", `It throws a TypeError on the input ${inputs[0]}.`));
  }

  const withConstants = suspects.length > 0 ? diagnose(suspects.map(({ constants }) => constants)) : [];
  for (const [index, { errors }] of withConstants.entries()) {
    if (errors.length > 0) failures.push(suspects[index]);
    else counts.excused++;
  }
  return { failures, counts };
}

/** A twin imports the macros, and names them after the user's code. */
const withoutMacros = (twin) => twin.replace(/^.*"above-below";/, "").replace(/^;\[[^]*/m, "");

async function throwingInputs(source) {
  return [...(await outcomesOf(source))].flatMap(([input, outcome]) => (outcome === "TypeError" ? input : []));
}

function describeFailure({ seed, rule, detail, source, nested, twin }) {
  const brief = (text) => text.replace(/^(?:import |export function main|}$|;\[).*\n?/gm, "");
  return `Seed ${seed}, ${rule}: ${detail}\n--- source\n${brief(source)}--- nested\n${brief(nested)}--- twin\n${brief(twin)}`;
}

module.exports = { describeFailure, judge };
