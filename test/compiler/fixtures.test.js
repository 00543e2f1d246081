const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { ERROR_CODES } = require("../../dist/compiler/errors.js");
const { expandSource } = require("../../dist/compiler/index.js");
const babel = require("../support/babel.js");
const { expectations, listFixtures } = require("../support/fixtures.js");

const fixtures = listFixtures();

// Comparing whole folders makes a missing or orphaned file fail too.
test.each(fixtures)("$name", async (fixture) => {
  expect(await expectations(fixture, babel)).toEqual(fixture.stored);
});

// A macro that is gone cannot be called, so the host only strips the types and JSX.
describe.each([true, false])("as edits to the text, with keepLines %s", (keepLines) => {
  const expand = ({ source, filename }) => expandSource(source, { filename, keepLines })?.code ?? source;

  test.each(fixtures.filter(({ fails }) => !fails))("$name has the same result", async (fixture) => {
    const code = expand(fixture);
    // The mark of a module gives it an empty default export here.
    const result = await babel.evaluate(
      babel.compile(code.replace("export {};", ""), fixture.filename, { plugins: [] }),
    );
    expect(result).toBe(fixture.stored["result.txt"]);
    if (keepLines) expect(code.split("\n")).toHaveLength(fixture.source.split("\n").length);
  });
});

test.each(fixtures.filter(({ stored }) => stored["error.txt"]?.startsWith("[")))(
  "$name has the same error as text",
  ({ source, filename, stored }) => {
    expect(() => expandSource(source, { filename })).toThrow(
      new SyntaxError(`${filename}: ${stored["error.txt"].trimEnd()}`),
    );
  },
);

test.each(ERROR_CODES)("a fixture shows [%s]", (code) => {
  expect(fixtures.some(({ stored }) => stored["error.txt"]?.startsWith(`[${code}]`))).toBe(true);
});

describe("the update command", () => {
  function update(name, files) {
    const root = fs.mkdtempSync(path.join(os.tmpdir(), "above-below-fixtures-"));
    const folder = path.join(root, "topic", name);
    fs.mkdirSync(folder, { recursive: true });
    for (const [file, text] of Object.entries(files)) fs.writeFileSync(path.join(folder, file), text);
    const { status } = spawnSync(process.execPath, [require.resolve("../support/update-fixtures.js"), root]);
    const left = fs.readdirSync(folder).sort();
    fs.rmSync(root, { recursive: true });
    return { status, left };
  }

  test("writes what is missing and deletes orphans", () => {
    const files = { "input.js": "export default 1;", "error.txt": "" };
    expect(update("valid", files)).toEqual({ status: 0, left: ["input.js", "output.js", "result.txt"] });
  });

  test.each([
    ["a new compile error", "valid", `${babel.IMPORT}above;`],
    ["a new exception", "valid", "null.x;"],
    ["an error that has gone", "error-gone", "1;"],
  ])("does not approve %s", (_, name, source) => {
    expect(update(name, { "input.js": source })).toEqual({ status: 1, left: ["input.js"] });
  });
});
