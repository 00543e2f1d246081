const { transform } = require("above-below/compiler");
const { ERROR_CODES, HOST_ERROR_CODES, WARNING_CODES } = require("../../dist/compiler/errors.js");
const { readPage } = require("../support/markdown.js");
const { typedProject } = require("../support/typescript.js");
const { examplesOf } = require("./examples.js");

const TYPED_CODES = ["void-step", "escaping-promise"];

const sections = new Map(
  readPage("docs/errors.md")
    .split(/^###? /m)
    .filter((text) => text.startsWith("`"))
    .map((text) => [text.split("`")[1], text]),
);

test("the errors page has a section for each code, and no other", () => {
  expect([...sections.keys()].sort()).toEqual(
    [...ERROR_CODES, ...HOST_ERROR_CODES, ...WARNING_CODES, ...TYPED_CODES].sort(),
  );
});

// examples.test.js checks that each fails or compiles as shown. A program that is too large fits on no page.
const SHOWN = ERROR_CODES.filter((code) => code !== "too-large");
test.each(SHOWN)("%s is shown with a program that has it, and then one that is mended", (code) => {
  const examples = examplesOf(sections.get(code) ?? "");
  expect(examples[0]?.error?.text).toContain(`[${code}]`);
  expect(examples.at(-1).error).toBeUndefined();
});

test.each(WARNING_CODES)("%s is shown with a program that gets it, and then one that does not", (code) => {
  const warningsOf = ({ text, file }) => transform(text, { filename: file }).warnings.map((warning) => warning.code);
  expect(examplesOf(sections.get(code)).map(warningsOf)).toEqual([[code], []]);
});

test("each warning that takes types is shown with a program that gets it, and then one that does not", () => {
  const files = TYPED_CODES.flatMap((code) =>
    examplesOf(sections.get(code)).map(({ text }, at) => [`${code}${at}.ts`, text]),
  );
  const { stdout } = typedProject("typescript-7", Object.fromEntries(files)).check(["--noEmit"]);
  const heads = stdout.match(/^\S.*/gm).map((line) => line.replace(/\(.*?\[(.*?)\].*/, " $1"));
  expect(heads).toEqual(TYPED_CODES.map((code) => `${code}0.ts ${code}`).sort());
});
