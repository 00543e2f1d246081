const { LIBRARY, USER } = require("../../checker/declaration-cases.js");
const { snippet } = require("../../support/markdown.js");
const { headsOf, tsconfig } = require("../../support/typescript.js");
const { toolProject } = require("./tool-project.js");

const FILES = {
  "tsconfig.json": tsconfig({ rootDir: "src", ignoreDeprecations: "6.0" }, { include: ["src"] }),
  // The entry has no macro, and yet its types come from them.
  "src/index.ts": 'export * from "./library.js";',
  "src/library.ts": LIBRARY,
};

/** Plain `tsc` must accept the user's second line, and refuse the four after it. */
function expectExact(project, outputs) {
  const users = Object.fromEntries(outputs.map((name, n) => [`user${n}.ts`, USER.replace("index.js", name)]));
  project.write({ ...users, "user.json": tsconfig({ noEmit: true }, { files: Object.keys(users) }) });
  const heads = headsOf(project.run("typescript/bin/tsc", "-p", "user.json").stdout);
  const expected = Object.keys(users).flatMap((name) => [3, 4, 5, 6].map((line) => `${name}(${line}): error TS2339`));
  expect(heads.map((head) => head.replace(/,\d+/, ""))).toEqual(expected);
}

function bundlerCases() {
  test("tsdown writes exact declarations for both formats", () => {
    const project = toolProject({ ...FILES, "tsdown.config.js": snippet("docs/check.md", "tsdown.config.js") }, [
      "tsdown",
    ]);
    expect(project.run("tsdown/dist/run.mjs")).toMatchObject({ status: 0 });
    expectExact(project, ["index.mjs", "index.cjs"]);
  });

  test("tsup is warned of once, and the way that the warning names is exact", () => {
    const config = `import aboveBelow from "above-below/esbuild";
      export default { entry: ["src/index.ts"], format: ["esm", "cjs"], clean: true, esbuildPlugins: [aboveBelow()] };`;
    const project = toolProject({ ...FILES, "tsup.config.js": config }, ["tsup"]);
    const warned = project.run("tsup/dist/cli-default.js", "--dts");
    const commands = [...warned.stderr.matchAll(/`above-below check (.*?)`/g)].map((match) => match[1]);
    expect([warned.status, commands.length]).toEqual([0, 1]);
    expect(project.run("tsup/dist/cli-default.js")).toMatchObject({ status: 0, stderr: "" });
    expect(project.check(commands[0])).toMatchObject({ status: 0 });
    expectExact(project, ["index.js"]);
  });
}

module.exports = { bundlerCases };
