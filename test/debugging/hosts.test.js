// Which hosts turn the debugging mode on, and when.
const babel = require("@babel/core");
const { transform } = require("above-below/compiler");
const { makeProject } = require("../support/project.js");

const SOURCE = `import { thread, above } from "above-below";
export const size = (text) => thread(text.trim(), above.length);
console.log(String(size));
`;

const modeOf = (code) => (/\babove += /.test(code) ? "debugging" : /trim\(\)\.length/.test(code) ? "normal" : code);
const INSPECT = "--inspect=127.0.0.1:0";

const project = makeProject(
  {
    "package.json": { type: "module" },
    "size.js": SOURCE,
    "open.cjs": 'require("node:inspector").open(0, "127.0.0.1");',
  },
  { packages: ["vite", "vitest", "webpack"] },
);

// They share one cache.
test.each([
  ["normal", [], {}],
  ["debugging", [INSPECT], {}],
  ["normal", ["--inspect-port=0"], {}],
  ["debugging", [], { NODE_OPTIONS: INSPECT }],
  ["normal", [INSPECT], { ABOVE_BELOW_DEBUGGING: "0" }],
  ["debugging", [], { ABOVE_BELOW_DEBUGGING: "1" }],
  ["debugging", [], { VSCODE_INSPECTOR_OPTIONS: "{}" }],
])("the loader gives the %s form with %j and %j", (mode, flags, env) => {
  expect(modeOf(project.node([...flags, "--import", "above-below/register", "size.js"], { env }).stdout)).toBe(mode);
});

test("`require` notices an inspector that the program has opened", () => {
  project.write({ "main.cjs": 'require("./open.cjs");\nrequire("./size.cts");', "size.cts": SOURCE });
  expect(modeOf(project.node(["--import", "above-below/register", "main.cjs"]).stdout)).toBe("debugging");
});

test("the loader leaves a text that looks like one of its masks", () => {
  project.write({ "mask.ts": `${SOURCE}console.log("a$shown1.");` });
  expect(project.node([INSPECT, "--import", "above-below/register", "mask.ts"]).stdout).toContain("a$shown1.");
});

test("Vite's dev server does, and its build does not, even under a debugger", () => {
  project.write({
    "vite.js": `import { build, createServer } from "vite";
      import aboveBelow from "above-below/vite";
      const config = (options) => ({ configFile: false, logLevel: "silent", plugins: [aboveBelow(options)] });
      async function served(options) {
        const server = await createServer({ ...config(options), server: { middlewareMode: true, ws: false, watch: null } });
        const { code } = await server.environments.ssr.transformRequest("/size.js");
        await server.close();
        return code;
      }
      const built = async (options) =>
        (await build({ ...config(options), build: { ssr: "size.js", write: false } })).output[0].code;
      const codes = [await served(), await served({ debugging: false }), await built()];
      console.log(JSON.stringify(codes));`,
  });
  const { stdout } = project.node([INSPECT, "vite.js"], { env: { NODE_ENV: undefined } });
  expect(JSON.parse(stdout).map(modeOf)).toEqual(["debugging", "normal", "normal"]);
});

test.each([
  ["normal", []],
  ["debugging", ["--inspect=127.0.0.1:0", "--no-file-parallelism"]],
])("Vitest gives the %s form with %j", (mode, flags) => {
  project.write({
    "vitest.config.js": 'import aboveBelow from "above-below/vite";\nexport default { plugins: [aboveBelow()] };',
    "size.test.js": 'import { test } from "vitest";\nimport "./size.js";\ntest("runs", () => {});',
  });
  expect(modeOf(project.node(["node_modules/vitest/vitest.mjs", "run", ...flags]).stdout)).toBe(mode);
});

test("webpack goes by its mode and the loader's option, with one cache", () => {
  project.write({
    "webpack.cjs": `const webpack = require("webpack");
      const built = (mode, options) => new Promise((resolve) => {
        const rules = [{ test: /size/, loader: "above-below/loader", options }];
        const cache = { type: "filesystem" };
        const compiler = webpack({ mode, cache, entry: "./size.js", module: { rules }, optimization: { minimize: false } });
        compiler.run(() => compiler.close(() => resolve(require("fs").readFileSync("dist/main.js", "utf8"))));
      });
      (async () => {
        const codes = [await built("development"), await built("development", { debugging: false }), await built("production")];
        console.log(JSON.stringify(codes));
      })();`,
  });
  expect(JSON.parse(project.node(["webpack.cjs"]).stdout).map(modeOf)).toEqual(["debugging", "normal", "normal"]);
});

test.each([
  ["normal", {}, {}],
  ["debugging", { debugging: true }, {}],
  ["debugging", {}, { isDev: true }],
  ["normal", { debugging: false }, { isDev: true }],
])("Babel gives the %s form with the options %j and the caller %j", (mode, options, caller) => {
  const plugins = [[require("above-below/babel"), options]];
  expect(
    modeOf(babel.transformSync(SOURCE, { configFile: false, plugins, caller: { name: "a", ...caller } }).code),
  ).toBe(mode);
});

test("`transform` goes by its option", () => {
  const modes = [undefined, true].map((debugging) => modeOf(transform(SOURCE, { filename: "a.js", debugging }).code));
  expect(modes).toEqual(["normal", "debugging"]);
});
