// The TypeScript examples that run also pass `check`, and their types are exact.
const { pages, readPage } = require("../support/markdown.js");
const { typedProject } = require("../support/typescript.js");
const { examplesOf } = require("./examples.js");

const examples = pages().flatMap((page) =>
  examplesOf(readPage(page))
    .filter(({ language, output }) => language === "ts" && output)
    .map(({ line, text }) => ({ page, name: `${page.replace(/\W/g, "-")}-${line}`, text })),
);

/** For `): Result<string, "a" | "b"> {`, the example without `"a"`, and the example without `"b"`. */
function withOneErrorLess({ name, text }) {
  const [, union] = /<string, (.* \| .*)> \{$/m.exec(text);
  const errors = union.split(" | ");
  return errors.map((error, at) => [
    `${name}-without-${at}.ts`,
    text.replace(union, errors.filter((it) => it !== error).join(" | ")),
  ]);
}

test("each passes, and fails if its type leaves out an error that a step can give", () => {
  const wrong = examples.filter(({ page }) => page === "docs/results.md").flatMap(withOneErrorLess);
  const files = Object.fromEntries([...examples.map(({ name, text }) => [`${name}.ts`, text]), ...wrong]);
  const project = typedProject("typescript-7", files, ["neverthrow", "effect", "@types/node"]);
  const { stdout } = project.check(["--noEmit", "--types", "node", "--lib", "esnext"]);
  expect(wrong).toHaveLength(8);
  expect([...new Set(stdout.match(/^[^\s(]+/gm))].sort()).toEqual(wrong.map(([name]) => name).sort());
});
