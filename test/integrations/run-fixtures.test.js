// Every fixture through `above-below run`, in one process for each kind of hook.
const path = require("node:path");
const { install } = require("../support/babel-8.js");
const { listFixtures } = require("../support/fixtures.js");
const { makeProject } = require("../support/project.js");

const DRIVER = `import { dirname, join } from "node:path";
import { format, inspect } from "node:util";
import files from "./files.json";

const { log } = console;
const outcomes = [];
for (const file of files) {
  const lines = [];
  console.log = console.error = (...values) => void lines.push(format(...values));
  // Messages name a file from the working directory.
  process.chdir(dirname(join(import.meta.dirname, file)));
  try {
    const module = await import("./" + file);
    const value = Object.keys(module).length > 0 ? await module.default : {};
    outcomes.push({ result: [...lines, inspect(value, { depth: null, breakLength: 100 }), ""].join("\\n") });
  } catch (error) {
    outcomes.push({ error: error.message });
  }
}
log(JSON.stringify(outcomes));`;

const fixtures = listFixtures();
const files = fixtures.map(({ name, filename }) => path.posix.join(name, filename));
const project = makeProject({
  "package.json": { type: "module" },
  "tsconfig.json": { compilerOptions: { jsx: "react", jsxFactory: "h" } },
  "main.js": DRIVER,
  "files.json": files,
  ...Object.fromEntries(fixtures.map(({ source }, index) => [files[index], source])),
});

describe.each([
  ["this Node", process.execPath],
  ["Node 22", install().node],
])("on %s", (_name, node) => {
  let outcomes;
  beforeAll(() => {
    const { status, stdout, stderr } = project.exec(node, [project.bin, "run", "main.js"]);
    if (status !== 0) throw new Error(stderr);
    outcomes = JSON.parse(stdout);
  });

  test.each(fixtures.map((fixture, index) => [fixture.name, fixture, index]))("%s", (_, { fails, stored }, index) => {
    const expected = fails
      ? {
          error: expect.stringContaining(
            stored["error.txt"].split(/\.?(?: \(\d+:\d+\))?\n/)[0].replace(/^input\.\w+: /, ""),
          ),
        }
      : { result: stored["result.txt"] };
    expect(outcomes[index]).toEqual(expected);
  });
});
