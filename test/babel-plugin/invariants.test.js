const babel = require("../support/babel.js");
const { listFixtures } = require("../support/fixtures.js");
const { inspectExpansion } = require("../support/invariants.js");

const { transform, compile, evaluate } = babel;

describe.each(listFixtures().filter(({ fails }) => !fails))("$name", ({ source, filename, stored }) => {
  test("leaves true scopes, no shared node, and nothing for a second compilation", () => {
    const { code, seen, fresh, shared } = inspectExpansion(babel, source, filename);
    expect(seen).toEqual(fresh);
    expect(shared).toEqual([]);
    expect(transform(code, filename).code).toBe(transform(code, filename, { plugins: [] }).code);
  });

  test("keeps each comment once", () => {
    const comments = (text) =>
      transform(text, filename, { plugins: [], ast: true, parserOpts: { allowUndeclaredExports: true } })
        .ast.comments.map(({ value }) => value.replace(/\s+/g, " "))
        // An annotation goes if its call does.
        .filter((value) => !value.includes("__PURE__"))
        .sort();
    expect(comments(transform(source, filename).code)).toEqual(comments(source));
  });

  test.each([
    ["as printed", () => compile(transform(source, filename).code, filename, { plugins: [] })],
    [
      "with nodes for parentheses",
      () => compile(source, filename, { parserOpts: { createParenthesizedExpressions: true } }),
    ],
    ["with lines retained", () => compile(source, filename, { retainLines: true })],
  ])("gives its result %s", async (_, build) => {
    expect(await evaluate(build())).toBe(stored["result.txt"]);
  });
});
