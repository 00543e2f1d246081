const { IMPORT, compile, evaluate, transform } = require("../support/babel.js");

test("a warning is printed, and the file compiles", () => {
  const warn = jest.spyOn(console, "warn").mockImplementation(() => {});
  expect(transform(`${IMPORT}\nthread(1, tap(f), g(above));`, "a.js").code).toBe("f;\ng(1);");
  expect(warn.mock.calls).toEqual([[expect.stringMatching(/^Warning: \[idle-tap\][^]*--> a\.js:2:15$/)]]);
  warn.mockRestore();
});

test("a file that is CommonJS already gets an error that says so", () => {
  const source = 'const lib = require("above-below");\n(0, lib.thread)(1, lib.above);';
  expect(() => transform(source, "a.cjs")).toThrow("[already-commonjs]");
});

test.each(["Hello ", "Hello\n", "a\n b ", " "])(
  "JSX keeps the text %j before a hole when lines are retained",
  async (text) => {
    const h = "const h = (tag, _, ...children) => children;";
    const run = (code) => evaluate(compile(`${IMPORT}${h} export default ${code};`, "a.jsx", { retainLines: true }));
    const retained = transform(`${IMPORT}thread(\n<p>${text}{below} !</p>,\n\n<b>Ada</b>)`, "a.jsx", {
      retainLines: true,
    });
    expect(await run(retained.code.trim().replace(/;$/, ""))).toBe(await run(`<p>${text}<b>Ada</b> !</p>`));
  },
);

describe("an await in a function that is not async", () => {
  const source = (step) => `${IMPORT}export const f = () => thread(() => { run(async () => { below; }); ${step} });`;

  test.each(["await a;", "await (a);", "for await (const a of b);", "await using a = b;"])("%s has a fix", (step) => {
    const byText = () => require("above-below/compiler").transform(source(step), { filename: "a.js" });
    for (const compile of [byText, () => transform(source(step), "a.js")]) expect(compile).toThrow(/^Fix: .*`async`/m);
  });

  test("is left to a plugin that brings its own parser", () => {
    const parserOverride = (code, options, parse) => parse(code, { ...options, errorRecovery: true });
    const plugins = [require.resolve("above-below/babel"), () => ({ parserOverride })];
    expect(transform(source("await a;"), "a.js", { plugins }).code).toContain("await a");
  });
});
