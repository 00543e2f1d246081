// The compiler's own programs, judged against what ESLint says of their expansions, which have no macros.
const { builtinRules } = require("eslint/use-at-your-own-risk");
const { compile, evaluate, transform } = require("../support/babel.js");
const { listFixtures } = require("../support/fixtures.js");
const { fix, lint } = require("./lint.js");

const fixtures = listFixtures().map((fixture) => ({ ...fixture, ts: fixture.filename.includes(".ts") }));
const valid = fixtures.filter(({ fails }) => !fails);

const BINDING_RULES = /(?:no-undef|no-unused-vars|no-unused-define|no-(?:const|import|func|class|ex|global)-assign)$/;

/** The names that a rule about bindings complains of. Renaming adds a number, so that is left out. */
function complaints(messages) {
  const about = ({ ruleId, message }) =>
    `${ruleId.replace(/.*no-unused-.*/, "unused")} ${message.match(/'(.*?)\d*'/)[1]}`;
  return messages.filter(({ ruleId }) => BINDING_RULES.test(ruleId)).map(about);
}

test.each(valid)("$name has the faults of its expansion, and no others", ({ source, filename, ts }) => {
  const messages = lint(source, { filename, ts });
  expect(messages.filter(({ fatal, ruleId }) => fatal || ruleId === "above-below/no-compile-error")).toEqual([]);
  const expanded = lint(transform(source, filename).code, { filename, ts, plugin: false });
  // The compiler removes an unused import of a macro.
  const found = complaints(messages).filter((it) => !/^unused (?:thread|above|below|back|tap|define)$/.test(it));
  // A direct `eval` may read a define, which ESLint alone does not allow for.
  const expected = complaints(expanded).filter((it) => !source.includes("eval(") || found.includes(it));
  expect(found.sort()).toEqual(expected.sort());
});

const withCode = fixtures.flatMap((it) => {
  const code = it.stored["error.txt"]?.match(/^\[[a-z-]+\]/)?.[0];
  return code ? [{ ...it, code }] : [];
});

test.each(withCode)("$name is a lint error at the compiler's place", ({ source, filename, ts, stored, code }) => {
  const [, line, column] = stored["error.txt"].match(/^--> .*:(\d+):(\d+)$/m).map(Number);
  const expected = { ruleId: "above-below/no-compile-error", severity: 2, message: expect.stringContaining(code) };
  expect(lint(source, { filename, ts })).toContainEqual(expect.objectContaining({ ...expected, line, column }));
});

describe("with every fixable rule on", () => {
  const fixable = [...builtinRules].filter(([, { meta }]) => meta.fixable === "code" && !meta.deprecated);
  const rules = Object.fromEntries(fixable.map(([name]) => [name, "error"]));

  // `thread.debug` prints its source text, which a fix changes.
  test.each(valid.filter(({ source }) => !source.includes(".debug")))("$name still runs", async (fixture) => {
    const { source, filename, ts, stored } = fixture;
    // With or without macros, `no-var` overlooks that a sloppy function in a block assigns to a `var` of its name.
    const noVar = filename.endsWith(".cjs") ? "off" : "error";
    const { output } = fix(source, { filename, ts, rules: { ...rules, "no-var": noVar } });
    expect(await evaluate(compile(output, filename))).toBe(stored["result.txt"]);
  });
});
