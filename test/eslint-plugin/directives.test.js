// `eslint-disable` comments, on reports that only the twin gives.
const aboveBelow = require("above-below/eslint");
const { summary, versions, withImport } = require("./lint.js");

const program = (before, beside = "", after = "") =>
  withImport(`export default thread(async () => {
    for (const item of [1]) below;
    ${before}
    await item; ${beside}
    ${after}
    await above;
  });`);

describe.each([9, 10])("ESLint %i", (version) => {
  function verify(source, linterOptions = {}, options = {}) {
    const linter = new versions[version].Linter();
    const config = { rules: { "no-await-in-loop": "error", "no-debugger": "error" }, linterOptions };
    const messages = linter.verify(source, [config, aboveBelow.configs.recommended], { filename: "a.js", ...options });
    return { messages, lines: summary(messages), suppressed: linter.getSuppressedMessages() };
  }
  const [FIRST, SECOND] = ["4 no-await-in-loop", "6 no-await-in-loop"];

  test.each([
    [[""], [FIRST, SECOND]],
    [["// eslint-disable-next-line"], [SECOND]],
    [["// eslint-disable-next-line 'no-await-in-loop'"], [SECOND]],
    [["", "// eslint-disable-line no-await-in-loop"], [SECOND]],
    [["/* eslint-disable no-await-in-loop */"], []],
    [["/* eslint-disable */", "", "/* eslint-enable no-await-in-loop */"], [SECOND]],
    [["/* eslint-disable no-await-in-loop */", "", "/* eslint-enable */"], [SECOND]],
    [["", "", "/* eslint-disable */"], [FIRST]],
  ])("%j leaves %j", (comments, expected) => {
    expect(verify(program(...comments)).lines).toEqual(expected);
  });

  test("a disabled report is listed with its reason", () => {
    const { suppressed } = verify(program("// eslint-disable-next-line no-await-in-loop -- one at a time"));
    expect(suppressed).toMatchObject([
      { line: 4, suppressions: [{ kind: "directive", justification: "one at a time" }] },
    ]);
  });

  test("a comment for another rule disables nothing, and is unused", () => {
    const { messages } = verify(program("// eslint-disable-next-line no-debugger"));
    expect(messages).toMatchObject([{ line: 3, message: expect.stringContaining("Unused") }, { line: 4 }, { line: 6 }]);
  });

  test("comments count for nothing where the user has turned them off", () => {
    const source = program("/* eslint-disable */");
    expect(verify(source, {}, { allowInlineConfig: false }).lines).toEqual([FIRST, SECOND]);
    expect(verify(source, { noInlineConfig: true }).messages).toMatchObject([
      { ruleId: null },
      { line: 4 },
      { line: 6 },
    ]);
  });

  test("a comment inside a thread can turn a rule on or declare a global", () => {
    const source = program('/* eslint no-undef: "error" */ /* global known */', "known(unknown);");
    expect(verify(source).messages.filter(({ ruleId }) => ruleId === "no-undef")).toMatchObject([
      { message: "'unknown' is not defined." },
    ]);
  });
});
