// The compiler's fixtures are its hardest programs. Recording their values must not change what any of them does.
const path = require("node:path");
const { compile, evaluate } = require("../support/babel.js");
const { listFixtures } = require("../support/fixtures.js");
const { loadSource } = require("./load.js");

const { instrument, parse, transform } = loadSource("compiler/instrument.ts", "compiler/babel.ts");

const LANGUAGES = { ".js": "js", ".jsx": "js", ".ts": "ts", ".tsx": "tsx" };
const fixtures = listFixtures().filter(({ fails, filename }) => !fails && path.extname(filename) in LANGUAGES);

/** Gives what the program printed and exported, and the values of each site beside its text. */
async function runInstrumented(source, filename = "input.js") {
  const program = { language: LANGUAGES[path.extname(filename)], source };
  const tree = parse(program);
  const sites = instrument(tree.program);
  const values = sites.map(() => []);
  globalThis.recordForTest = (site, value) => (values[site]?.push(value), value);
  const code = transform(tree, program)
    .code.replace(
      /import \{ record as (\w+), thrown as (\S+) \} from "playground:recorder";/,
      "const $1 = globalThis.recordForTest, $2 = (from, to, value) => value;",
    )
    .replaceAll(`playground.${program.language}:`, `${filename}:`);
  const result = await evaluate(compile(code, filename, { plugins: [] }));
  return { result, seen: sites.map(({ from, to, name }, site) => [name ?? source.slice(from, to), values[site]]) };
}

// Nothing reads the defines that record values, and the plugin says so.
beforeAll(() => jest.spyOn(console, "warn").mockImplementation(() => {}));
afterAll(() => delete globalThis.recordForTest);

test.each(fixtures)("$name", async ({ source, filename, stored }) => {
  expect((await runInstrumented(source, filename)).result).toBe(stored["result.txt"]);
});

test("a program may use the recorder's names", async () => {
  const { result, seen } = await runInstrumented(`import { thread, above, define } from "above-below";
    const step = 1, step_$1 = 2;
    define.value = typeof step__;
    export default thread(step, [above, step_$1, value]);`);
  expect(result).toBe("[ 1, 2, 'undefined' ]\n");
  expect(seen).toEqual([
    ["value", ["undefined"]],
    ["step", [1]],
    ["[above, step_$1, value]", [[1, 2, "undefined"]]],
  ]);
});
