// Node's inspector on programs under the loader and under Jest.
const { makeProject } = require("../support/project.js");
const { CASES, programOf } = require("./programs.js");

const DEBUGGER = ["--inspect=127.0.0.1:0", "--require", require.resolve("./debugger.js")];
const WITHOUT_AWAIT = Object.values(CASES).filter((it) => it !== CASES.await);

const project = makeProject({}, { packages: ["jest", "@babel/core", "@babel/preset-env"] });

function debug(name, source, args) {
  project.write({ [name]: source, "seen.json": "null" });
  const { status, stderr } = project.node([...DEBUGGER, ...args], { env: { PROGRAM: name } });
  expect({ status, stderr }).toMatchObject({ status: 0 });
  return JSON.parse(project.read("seen.json"));
}

test.each([
  ["program.mjs", programOf()],
  ["program.mts", programOf()],
  ["program.cts", programOf(WITHOUT_AWAIT)],
])("the loader: %s", (name, { source, seen }) => {
  expect(debug(name, source, ["--import", "above-below/register", name])).toEqual(seen);
});

test("Jest, though its cache has the normal form", () => {
  const { source, seen } = programOf([CASES["a thread"], CASES["defines of a parameter and a constant"]]);
  const presets = [["@babel/preset-env", { targets: { node: "current" } }]];
  project.write({
    "jest.config.json": { transform: { "\\.js$": "above-below/jest" }, cacheDirectory: "<rootDir>/cache" },
    "babel.config.json": { presets },
    "a.test.js": 'test("runs", () => void require("./program.js"));',
    "program.js": source,
  });
  const jest = ["node_modules/jest/bin/jest.js", "-i"];
  expect(project.node(jest).status).toBe(0);
  expect(debug("program.js", source, jest)).toEqual(seen);
});
