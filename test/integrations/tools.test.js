// Each configuration of docs/setup.md, read from the page and given to the real tool. Vite has a file of its own.
const { snippet } = require("../support/markdown.js");
const { makeProject } = require("../support/project.js");

const IMPORT = `import { thread, above, define } from "above-below";\n`;
const TOTAL = `${IMPORT}export function total(text) {
  define.text = text.split(",");
  return thread(
    text.map(Number),
    above[1].valueOf() + above[0],
  );
}\n`;
const TYPED = TOTAL.replace("(text)", "(text: string)");
const MAIN = `import { total } from "./total.js";\nconsole.log(total(process.argv[2]));`;
const BAD = `${IMPORT}export const é = above;`;

function setUp(name, files, packages) {
  return makeProject({ [name]: snippet("docs/setup.md", name), ...files }, { packages });
}

/** The program works, and its source map leads a failing step back to its line. */
function expectBundle(project, file) {
  expect(project.node([file, "1,2"])).toMatchObject({ stdout: "3\n", stderr: "" });
  expect(project.node(["--enable-source-maps", file, "1"]).stderr).toMatch(/at .*src[\\/]total\.[jt]s:6:/);
}

test("Babel", () => {
  const project = setUp("babel.config.json", { "total.js": TOTAL }, ["@babel/core"]);
  const { stdout } = project.node(["-p", `require("@babel/core").transformFileSync("total.js").code`]);
  project.write({ "out.mjs": `${stdout}console.log(total("1,2"));` });
  expect(project.node(["out.mjs"]).stdout).toBe("3\n");
});

test("Jest runs threads, snapshots an expansion and can require every entry point", () => {
  const project = setUp(
    "babel.config.cjs",
    {
      "total.js": TOTAL,
      "total.test.js": `import { total } from "./total.js"; test("total", () => expect(total("1,2")).toBe(3));`,
      "expansion.test.js": snippet("docs/setup.md", "expansion.test.js"),
      "entries.test.js": `test("entries", () => {
        expect(require("above-below/steps").best).toEqual(expect.any(Function));
        expect(require("above-below/vite")().name).toBe("above-below");
        expect(require("above-below/esbuild")().name).toBe("above-below");
        expect(() => jest.requireActual("above-below").thread(1)).toThrow("above-below init");
      });`,
    },
    ["jest", "@babel/core", "@babel/preset-env"],
  );
  const { stdout, stderr } = project.node([
    "node_modules/jest/bin/jest.js",
    "--ci",
    "-i",
    "--json",
    "--cacheDirectory=cache",
  ]);
  expect([JSON.parse(stdout), stderr]).toMatchObject([
    { success: true, numPassedTests: 3, snapshot: { matched: 1 } },
    expect.not.stringContaining("FAIL"),
  ]);
});

test("the transformer finds Jest's own babel-jest, where the project cannot", () => {
  const files = {
    "jest.config.json": { transform: { "\\.js$": "above-below/jest" } },
    "a.test.js": `const { thread, above } = require("above-below"); test("a", () => thread(1, expect(above).toBe(1)));`,
  };
  const project = makeProject(files, { packages: ["jest"] });
  const { stderr } = project.node(["node_modules/jest/bin/jest.js", "--cacheDirectory=cache"]);
  expect(stderr).toContain("1 passed");
});

test("jest --coverage credits the lines that ran", () => {
  const steps = `${IMPORT.replace("define", "below, define")}export function sum(text, use) {
    define.text = text.trim();
    return thread(() => {
      text.split(",");
      if (above.length > 1) below;
      for (const part of above) below;
      use(part);
    });
  }
  export const each = (list, use) => thread(
    list.map((item) => below),
    use(item),
  );
  export function unused(text) {
    define.text = text.trim();
    return thread(text, above.length);
  }`;
  const files = {
    "steps.js": steps,
    "steps.test.js": `import { sum, each } from "./steps.js"; test("runs", () => { sum("1"); sum("2"); each([]); });`,
  };
  const project = setUp("babel.config.cjs", files, ["jest", "@babel/core", "@babel/preset-env"]);
  const flags = ["-i", "--cacheDirectory=cache", "--coverage", "--coverageReporters=lcovonly"];
  expect(project.node(["node_modules/jest/bin/jest.js", ...flags]).status).toBe(0);
  const counts = [...project.read("coverage/lcov.info").matchAll(/^DA:(\d+),(\d+)/gm)];
  const runs = Object.fromEntries(counts.map(([, line, count]) => [line, Number(count)]));
  expect(runs).toEqual({ 3: 2, 5: 2, 6: 2, 7: 0, 8: 0, 11: 1, 12: 1, 13: 0, 16: 0, 17: 0 });
});

test("webpack", () => {
  const files = { "src/index.js": MAIN, "src/total.js": TOTAL };
  const project = setUp("webpack.config.cjs", files, ["webpack", "babel-loader", "@babel/core"]);
  const config = `{ ...require("./webpack.config.cjs"), mode: "none", devtool: "source-map" }`;
  const build = `require("webpack")(${config}, (error, stats) => console.log(error ?? stats.toString("errors-warnings")))`;
  expect(project.node(["-e", build])).toMatchObject({ stdout: "webpack compiled successfully\n", stderr: "" });
  expectBundle(project, "dist/main.js");
});

test("Rollup", () => {
  const project = setUp("rollup.config.mjs", { "src/index.js": MAIN, "src/total.js": TOTAL }, ["rollup"]);
  const build = () => project.node(["node_modules/rollup/dist/bin/rollup", "-c", "--failAfterWarnings"]);
  expect(build().status).toBe(0);
  expectBundle(project, "dist/index.js");

  project.write({ "src/total.js": BAD });
  expect(build()).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/\[hole-outside-thread\][^]*total\.js \(2:17\)\n[^]*> 2 \| export const é/),
  });
});

test("esbuild", () => {
  const project = setUp("build.mjs", { "src/index.ts": MAIN, "src/total.ts": TYPED }, ["esbuild"]);
  expect(project.node(["build.mjs"])).toMatchObject({ status: 0, stderr: "" });
  expectBundle(project, "dist/index.js");

  project.write({ "src/total.ts": BAD });
  expect(project.node(["build.mjs"])).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/\[hole-outside-thread\][^]*total\.ts:2:18:\n +2 . export const é/),
  });
});

test("Vitest", () => {
  const project = setUp(
    "vitest.config.mjs",
    {
      "total.ts": TYPED,
      "total.test.ts": `${IMPORT}import { expect, test } from "vitest"; import { total } from "./total";
        test("passes", () => thread("1,2", total(above), expect(above).toBe(3)));
        test("fails", () => total("1"));`,
    },
    ["vitest"],
  );
  const report = JSON.parse(project.node(["node_modules/vitest/vitest.mjs", "run", "--reporter=json"]).stdout);
  expect(report.testResults[0].assertionResults).toMatchObject([
    { status: "passed" },
    { status: "failed", failureMessages: [expect.stringMatching(/total\.ts:6:/)] },
  ]);
});

test("Node", () => {
  const project = makeProject({
    "total.ts": TYPED,
    "app.ts": `import { total } from "./total.js"; console.log(total("1,2"));`,
    "app.test.ts": `import test from "node:test"; import { total } from "./total.js"; test("total", () => { total("1,2"); });`,
  });
  const commands = snippet("docs/setup.md", "node.sh").trim().split("\n");
  expect(commands.map((command) => project.node(command.split(" ").slice(1)))).toMatchObject([
    { status: 0, stdout: "3\n" },
    { status: 0, stdout: expect.stringContaining("pass 1") },
  ]);
});

test("ESLint", () => {
  const source = `${IMPORT}define.a = 1;\nexport default thread(a, above + absent);`;
  const project = setUp("eslint.config.mjs", { "a.js": source }, ["eslint", "@eslint/js"]);
  const { stdout } = project.node(["node_modules/eslint/bin/eslint.js", "--format=json", "a.js"]);
  expect(JSON.parse(stdout)[0].messages).toMatchObject([{ message: "'absent' is not defined." }]);
});
