const path = require("node:path");
const { snippet } = require("../../support/markdown.js");
const { makeProject } = require("../../support/project.js");
const { IMPORT } = require("./programs.js");

const installed = (name) => path.join(__dirname, "node_modules", name);

const FILES = {
  "tsconfig.json": {
    compilerOptions: { strict: true, target: "es2022", types: ["jest"], skipLibCheck: true, lib: ["es2022"] },
  },
  "lib.ts": `${IMPORT}
    export const lengths = (words: string[]) => thread(
      words.map((word) => below),
      word.trim(),
      above.length,
    );
    export const fail = (text: any) => thread(
      text,
      above.absent,
      above.trim(),
      [above],
    );
    export function unused(n: number) {
      return thread(n, above + 1);
    }`,
  "a.test.ts": `${IMPORT} import { fail, lengths } from "./lib"; import { name } from "./mocked";
    jest.mock("./mocked", () => ({ name: thread("mock", above + "ed") }));
    test("passes", () => expect(thread([" a "], lengths(above), [...above, name])).toEqual([1, "mocked"]));
    test("fails", () => void fail(count("a").toFixed()));
    import { count } from "./shadowed";`,
  "shadowed.ts": `import { define } from "above-below";
    export function count(text: string) { define.text = text.length; return text; }`,
  "mocked.ts": `export const name = "real";`,
};

function jestProject(transformer, files) {
  const config = { transform: { "\\.ts$": transformer }, cacheDirectory: "<rootDir>/.cache" };
  const packages = ["@swc/jest", "ts-jest", "typescript", "@types/jest"].map((name) => [name, installed(name)]);
  const project = makeProject(
    { ...FILES, "jest.config.json": config, ...files },
    { packages: [...packages, "babel-jest", "@babel/preset-env", "@babel/preset-typescript"] },
  );
  const jest = (args = [], flags = []) => project.node([...flags, installed("jest/bin/jest.js"), "-i", ...args]);
  return { ...project, jest };
}

const PRESETS = [["@babel/preset-env", { targets: { node: "current" } }], "@babel/preset-typescript"];

describe.each([
  ["SWC", ...Object.values(JSON.parse(snippet("docs/setup.md", "jest.config.json")).transform)],
  ["ts-jest", ["above-below/jest", { transformer: "ts-jest" }]],
  ["Babel", "above-below/jest"],
])("Jest with %s", (name, transformer) => {
  const project = jestProject(transformer, { "babel.config.json": { presets: PRESETS } });

  test("runs, mocks, and gives true stack lines", () => {
    expect(project.jest().stderr).toMatch(/at .*lib\.ts:10:[^]*a\.test\.ts:4:[^]*1 failed, 1 passed/);
  });

  test("measures coverage by the source's lines, though a run without it is in the cache", () => {
    const { stdout } = project.jest(["--coverage", "--coverageReporters=text"]);
    // SWC exports the function by a getter, which it places on the function's first line.
    expect(/lib\.ts .*\| (\S+) *\n/.exec(stdout)?.[1]).toBe(name === "SWC" ? "13-14" : "14");
  });

  test("sees an edit, and shows a compile error and a warning", () => {
    project.write({
      "lib.ts": `${IMPORT}\nexport const lengths: any = above, fail = lengths;`,
      "a.test.ts": `${FILES["a.test.ts"]}\nthread(1, tap(String));`,
    });
    expect(project.jest().stderr).toMatch(/a\.test\.ts: warning: \[idle-tap\][^]*hole-outside-thread[^]*lib\.ts:2:/);
  });
});

describe("Jest", () => {
  test("gives the transformer its options, and runs ES modules", () => {
    const jsc = { parser: { syntax: "typescript" }, transform: { optimizer: { globals: { vars: { GIVEN: "41" } } } } };
    const project = jestProject(["above-below/jest", { transformer: ["@swc/jest", { jsc }] }], {
      "a.test.ts": `${IMPORT} test("a", () => expect(thread(GIVEN, above + 1, above + typeof import.meta)).toBe("42object"));`,
    });
    project.write({
      "jest.config.json": { ...JSON.parse(project.read("jest.config.json")), extensionsToTreatAsEsm: [".ts"] },
    });
    const { stderr } = project.jest([], ["--experimental-vm-modules"]);
    expect(stderr).toContain("1 passed, 1 total");
  });

  test("says so when ts-jest hands the Babel plugin CommonJS", () => {
    const project = jestProject(["ts-jest", { diagnostics: false, babelConfig: { plugins: ["above-below/babel"] } }]);
    expect(project.jest()).toMatchObject({ status: 1, stderr: expect.stringMatching(/CommonJS[^]*above-below\/jest/) });
  });
});
