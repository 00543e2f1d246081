const { compile, evaluate } = require("../support/babel.js");
const { fix, lint, withImport } = require("./lint.js");

const run = (source) => evaluate(compile(source, "file.js"));

describe.each([9, 10])("ESLint %i", (version) => {
  test.each([
    ["prefer-const", "export default thread(() => { for (let n of [1]) below; n++; return n; });"],
    ["no-extra-bind", "const o = { a: 1 }; export default thread(function () { return below; }.bind(o)(), this?.a);"],
    ["prefer-arrow-callback", "export default thread([1].map(function () { return below; }), arguments[0]);"],
    ["arrow-body-style", "export default thread(() => { return 1; });"],
    ["no-useless-return", "export default thread(() => { Number(1); return; });"],
    ["no-useless-return", "thread(() => { for (const n of [1, 2]) below; if (n) { console.log(n); return; } });"],
    ["no-else-return", "export default thread(() => { 1; if (!above) { return 0; } else { Number(2); } above; });"],
    [
      "no-else-return",
      "const x = 1; function f(a) { if (a) { return 0; } else { define.x = 2; } return x; } export default f();",
    ],
    [["curly", "multi"], "const x = 1; if (x) { define.x = 2; } export default x;"],
    [["arrow-body-style", "always"], "export default thread(() => 1)();"],
  ])("%s does not break %s", async (setting, program) => {
    const [rule, ...options] = [setting].flat();
    const source = withImport(program);
    const config = { version, rules: { [rule]: ["error", ...options] } };
    const expected = await run(source);
    expect(await run(fix(source, config).output)).toBe(expected);

    // Without the plugin the same fix does harm.
    const unguarded = fix(source, { ...config, plugin: false }).output;
    expect(await (async () => run(unguarded))().catch(String)).not.toBe(expected);
  });

  test("harmless fixes are made, beside one that is withheld", () => {
    const source = withImport("let a = 'x'; define.a = a + 'y'; export default thread(() => { return a; });");
    const { output, messages } = fix(source, {
      version,
      rules: { "prefer-const": 2, quotes: 2, "arrow-body-style": 2 },
    });
    expect(output).toBe(withImport('const a = "x"; define.a = a + "y"; export default thread(() => { return a; });'));
    expect(messages).toMatchObject([{ ruleId: "arrow-body-style" }]);
  });

  test("no-else-return does not lift a declaration over a name that is used before a define", async () => {
    const body = "const early = a; define.b = early; if (!b) { return 0; } else { const a = 2; return [a, b]; }";
    const source = withImport(`const a = 1; function f() { ${body} } export default f();`);
    expect(await run(fix(source, { version, rules: { "no-else-return": 2 } }).output)).toBe("[ 2, 1 ]\n");
  });

  test("a byte-order mark, CRLF and a shebang change nothing", () => {
    const program = withImport(
      "let é = 1;\nthread(() => {\n  é + 1;\n  use(above, missing);\n});\ndefine.x = 1;\nexport { x };",
    );
    const dress = (text) => `\uFEFF#!/usr/bin/env node\n${text}`.replaceAll("\n", "\r\n");
    const options = { version, rules: { "prefer-const": 2, "no-unused-expressions": 2, "no-var": 2 } };
    const { output, messages } = fix(dress(program), options);
    expect(output).toBe(dress(program.replace("let", "const")));
    expect(messages).toMatchObject([{ ruleId: "no-undef", line: 5, column: 14 }]);
  });
});

test("a file that does not use the package is linted as before", () => {
  const source = "// above-below\nconst define = {}; let a = 1; define.b = a; b; thread(() => { return above; });";
  const rules = { "prefer-const": 2, "no-unused-expressions": 2, "arrow-body-style": 2 };
  expect(lint(source, { rules })).toEqual(lint(source, { rules, plugin: false }));
  expect(lint(source, { rules })).toHaveLength(6);
});

test("a harmful fix in one thread does not hold back the same rule's in another", () => {
  const source = withImport("thread(() => { return 1; });\nthread(use(), above(() => { return 2; }));");
  expect(fix(source, { rules: { "arrow-body-style": 2 } }).output).toBe(source.replace("{ return 2; }", "2"));
});

test("a fix that is found in the twin is made in the user's text", () => {
  const source = withImport(
    "thread(() => {\n  for (let item of use()) below;\n  use(item);\n  use(above['key']);\n});",
  );
  const { output } = fix(source, { rules: { "prefer-const": 2, "dot-notation": 2 } });
  expect(output).toBe(source.replace("let", "const").replace("['key']", ".key"));
});

test("the file is parsed no more often for 200 withheld fixes than for 2", () => {
  const parser = require("@babel/parser");
  const parses = (count) => {
    const parse = jest.spyOn(parser, "parse");
    const messages = lint(withImport("thread(() => { return 1; });\n".repeat(count)), {
      rules: { "arrow-body-style": 2 },
    });
    expect(messages.map(({ ruleId, fix }) => [ruleId, fix])).toEqual(
      Array(count).fill(["arrow-body-style", undefined]),
    );
    const { length } = parse.mock.calls;
    parse.mockRestore();
    return length;
  };
  expect(parses(2)).toBeGreaterThan(0);
  expect(parses(200)).toBe(parses(2));
});
