const { builtinRules } = require("eslint/use-at-your-own-risk");
const typescript = require("typescript-eslint");
const { lint, marked, programs, summary, versions } = require("./lint.js");

const setups = [
  { version: 10, ts: false, order: "last" },
  { version: 10, ts: true, order: "first" },
  { version: 10, ts: true, order: "last" },
  { version: 9, ts: false, order: "first" },
  { version: 9, ts: true, order: "last" },
];

describe.each(setups)("ESLint $version, typescript-eslint $ts, the plugin $order", (setup) => {
  test.each(programs.filter(({ filename }) => setup.ts || !filename.includes(".ts")))("$name", (program) => {
    const on = [...program.extra, "prefer-const", "no-useless-assignment", "no-unassigned-vars"];
    const rules = Object.fromEntries([...on, ...(setup.ts ? [] : ["no-unused-expressions"])].map((rule) => [rule, 2]));
    if (setup.ts) rules["@typescript-eslint/no-require-imports"] = "off";
    const messages = lint(program.source, { ...setup, rules, filename: program.filename });
    expect(summary(messages)).toEqual(marked(program.source));
  });
});

test("both versions of ESLint are under test", () => {
  expect(Object.values(versions).map(({ Linter }) => parseInt(Linter.version))).toEqual([9, 10]);
});

test.each(programs)("no rule of ESLint or typescript-eslint trips over: $name", ({ source, filename }) => {
  const untyped = Object.entries(typescript.plugin.rules).filter(([, { meta }]) => !meta.docs.requiresTypeChecking);
  const names = [...builtinRules.keys(), ...untyped.map(([name]) => `@typescript-eslint/${name}`)];
  const rules = Object.fromEntries(names.map((name) => [name, "error"]));
  expect(lint(source, { ts: true, filename, rules }).filter(({ ruleId }) => !ruleId)).toEqual([]);
});
