const { compile, evaluate } = require("../support/babel.js");
const { applied, lint, summary, withImport } = require("./lint.js");

const run = (source) => evaluate(compile(source, "file.js"));
const ours = (messages) => messages.filter(({ ruleId }) => ruleId.startsWith("above-below/"));
const suggested = (source, options) =>
  ours(lint(source, options)).flatMap(({ suggestions = [] }) => suggestions.map((it) => applied(source, it)));

describe.each([9, 10])("ESLint %i", (version) => {
  test.each([
    [
      'import { thread } from "above-below"; thread(" a", String);',
      'import { thread, above } from "above-below"; thread(" a", String(above));',
      'import { thread, tap } from "above-below"; thread(tap(" a"), String);',
    ],
    [
      'import { thread, above as it } from "above-below"; const tap = 1; thread(tap, (use(it), 2), 3);',
      'import { thread, above as it, tap as tap2 } from "above-below"; const tap = 1; thread(tap, (tap2((use(it), 2))), 3);',
    ],
    [
      'import * as ab from "above-below"; ab.thread(1, (n) => n);',
      'import * as ab from "above-below"; ab.thread(1, ((n) => n)(ab.above));',
      'import * as ab from "above-below"; ab.thread(ab.tap(1), (n) => n);',
    ],
    [
      'const { thread } = require("above-below"); thread(use(), 2);',
      'const { thread, tap } = require("above-below"); thread(tap(use()), 2);',
    ],
    [
      'import { thread, tap } from "above-below"; thread(1, tap(console.log));',
      'import { thread, tap, above } from "above-below"; thread(1, tap(console.log(above)));',
    ],
    [
      'import { thread, tap, above } from "above-below"; thread([1], tap(above.sort));',
      'import { thread, tap, above } from "above-below"; thread([1], tap(above.sort()));',
    ],
    [
      'import { thread, tap, above } from "above-below"; thread(1, tap((n) => use(n)), above);',
      'import { thread, tap, above } from "above-below"; thread(1, tap(((n) => use(n))(above)), above);',
    ],
    [
      'import { thread } from "above-below"; function f() {\n  thread(() => {\n    "use cache";\n    use();\n  });\n}',
      'import { thread } from "above-below"; function f() {\n  "use cache";\n  thread(() => {\n    use();\n  });\n}',
    ],
    [
      'import { thread } from "above-below"; use(() => ((thread(() => { "use cache"; use(); }))));',
      'import { thread } from "above-below"; use(() => { "use cache"; return ((thread(() => { use(); }))); });',
    ],
    [
      'import { thread } from "above-below"; function f() { "use cache"; thread(() => { "use cache"; use(); }); }',
      'import { thread } from "above-below"; function f() { "use cache"; thread(() => { use(); }); }',
    ],
  ])("the suggestions for %s", (source, ...expected) => {
    expect(suggested(source, { version })).toEqual(expected);
    for (const result of expected) expect(ours(lint(result)).filter(({ severity }) => severity === 2)).toEqual([]);
  });

  test("a tap is not offered where back counts the step", () => {
    const messages = lint(withImport("thread(1, 2, use(above), use(back(3)));"), { version });
    expect(messages).toEqual([expect.not.objectContaining({ suggestions: expect.anything() })]);
  });

  test.each([
    'thread(() => { "use server"; use(); });',
    'use(() => thread(() => { thread(() => { "use server"; use(); }); }));',
    'function f() { use(); thread(() => { "use server"; use(); }); }',
    'function f(a = thread(() => { "use server"; use(); })) { return a; }',
    'use(() => thread(1, thread(() => { "use server"; use(back(2)); })));',
  ])("a directive is not moved in %s", (source) => {
    const messages = ours(lint(withImport(source), { version }));
    expect(messages).toEqual([expect.objectContaining({ message: expect.stringContaining("[idle-directive]") })]);
    expect(messages[0].suggestions).toBeUndefined();
  });

  test("the compiler's warnings are warnings", () => {
    const source = withImport("thread(1, tap(use));\nf();\ndefine.s = 1;\nfunction f() { return s; }");
    expect(ours(lint(source, { version }))).toMatchObject([
      {
        line: 1,
        severity: 1,
        ruleId: "above-below/no-compile-warning",
        message: expect.stringContaining("[idle-tap]"),
      },
      { line: 2, severity: 1, message: expect.stringContaining("[called-before-define]") },
    ]);
  });

  describe("prefer-thread", () => {
    const NESTED = `const twice = (n) => n * 2;
const parse = (text) => Number(text);
const format = (n) => n.toFixed(1);
export default format(twice(Math.abs(parse("-2".trim()))));
`;
    const options = { version, rules: { "above-below/prefer-thread": "warn" } };

    test("is off by default", () => expect(lint(NESTED, { version })).toEqual([]));

    test.each([
      ["a file without macros", NESTED],
      ["a file with some", withImport(`${NESTED}define.x = 1;\nexport { x };\n`)],
    ])("suggests a thread that does the same, in %s", async (_, source) => {
      const messages = lint(source, options);
      expect(summary(messages)).toEqual(["4 prefer-thread"]);
      expect(messages[0].fix).toBeUndefined();
      const result = applied(source, messages[0].suggestions[0]);
      expect(result).toContain("export default thread(");
      expect(await run(result)).toBe("'4.0'\n");
      expect(lint(result, options)).toEqual([]);
    });
  });
});
