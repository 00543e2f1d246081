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
