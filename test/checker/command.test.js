// The command as a replacement for `tsc --noEmit`.
const fs = require("node:fs");
const { makeProject } = require("../support/project.js");
const { VERSIONS, headsOf, typedProject } = require("../support/typescript.js");
const { HEAD, commandCases, config } = require("./command-cases.js");

describe.each(VERSIONS)("TypeScript %s", (_, dependency) => commandCases(dependency));

describe("twins that are kept between runs", () => {
  const cache = "node_modules/.cache/above-below/expansions";
  const project = typedProject("typescript-7", {
    "tsconfig.json": config(),
    "size.ts": "export declare const size: number;",
    "main.ts": `${HEAD}import { size } from "./size.js";\nthread(size,\n  above.toFixed());`,
    "report.cjs": 'process.on("exit", () => console.error(Object.keys(require.cache).join().includes("@babel")));',
  });
  const run = () => {
    const { stdout, stderr } = project.node(["--require", "./report.cjs", project.bin, "check"]);
    return { heads: headsOf(stdout), loadsBabel: JSON.parse(stderr) };
  };

  test("spares the next run Babel", () => {
    expect([run(), run()]).toEqual([true, false].map((loadsBabel) => ({ heads: [], loadsBabel })));
  });

  test("still leads a new error to its place", () => {
    project.write({ "size.ts": "export declare const size: boolean;" });
    expect(run().heads).toEqual(["main.ts(4,9): error TS2339"]);
  });

  test("hides no edit, and no macro error the second time", () => {
    project.write({ "main.ts": `${HEAD}thread(1, 2);` });
    expect([run().heads, run().heads]).toEqual(Array(2).fill(["main.ts(2,8): error TS990001"]));
  });

  test.each(["compiler/bundle.js", "twin/lazy.js"])("is made again when %s changes", (name) => {
    project.write({ "main.ts": `${HEAD}thread(1, above + 2);` });
    run();
    fs.appendFileSync(project.path("node_modules/above-below/dist", name), "\n");
    expect(run().loadsBabel).toBe(true);
  });

  test("is made again if it is damaged", () => {
    const spoil = (change) => {
      for (const name of fs.readdirSync(project.path(cache)))
        project.write({ [`${cache}/${name}`]: change(project.read(`${cache}/${name}`)) });
    };
    project.write({ "main.ts": `${HEAD}thread(1, above + 1);` });
    run();
    spoil((text) => text.slice(0, -1));
    expect(run()).toEqual({ heads: [], loadsBabel: true });
    spoil((text) => text.replace("1 + 1", "1 + x"));
    expect([run().loadsBabel, run().loadsBabel]).toEqual([true, false]);
  });
});

test.each([
  [undefined, /TypeScript is not installed in this project/],
  ["5.4.5", /needs TypeScript 5\.9 or later, but the project has 5\.4\.5/],
])("explains itself in one line when TypeScript is %s", (version, message) => {
  const project = makeProject(version && { "node_modules/typescript/package.json": { name: "typescript", version } });
  const { status, stdout, stderr } = project.cli(["check"]);
  expect([status, stdout, stderr.split("\n")]).toEqual([1, "", [expect.stringMatching(message), ""]]);
});

test.each([
  [["--noEmit", "false"], /writes no JavaScript/],
  [["--listFiles"], /--listFiles is not supported/],
  [["--build", "--clean"], /--clean is not supported/],
])("refuses %j", (args, message) => {
  const result = typedProject("typescript-7", { "a.ts": "" }).check(args);
  expect(result).toMatchObject({ status: 1, stdout: "", stderr: expect.stringMatching(message) });
});

test("counts errors in the language of --locale", () => {
  const project = typedProject("typescript", { "tsconfig.json": config(), "a.ts": "a; b;" });
  const args = ["--locale", "de", "--pretty"];
  expect(project.check(args)).toEqual(project.tsc(["--noEmit", ...args]));
});

test.each([
  [["--with", "tsc"], /must be followed by `vue-tsc`/],
  [["--with", "vue-tsc"], /vue-tsc is not installed/],
  [["--with", "svelte-check", "--incremental"], /another process/],
])("refuses %j", (args, message) => {
  expect(makeProject().cli(["check", ...args])).toMatchObject({ status: 1, stderr: expect.stringMatching(message) });
});

describe("the search for an import of the package", () => {
  const { importsPackage } = require("../../dist/twin/index.js");

  test.each([
    ['import { thread } from "above-below";', true],
    ["const ab = require(\n  `above-below`);", true],
    ["import * as ab from /* a */ // b\r\n\n'above-below'", true],
    ['import * as ab from/* a */"above-below"', true],
    ['import { trim } from "above-below/steps";', false],
    ['const name = "above-below"; // from\n', false],
  ])("in %j gives %s", (source, expected) => expect(importsPackage(source)).toBe(expected));

  // Anything worse than linear would not end.
  test.each(["/* a */\n", "(/*", "(//", "( ", '\n"above-below"'])("ends on a million of %j", (piece) => {
    expect(importsPackage(`f(${piece.repeat(1e6)} x = "above-below"`)).toBe(piece.includes("above"));
  });
});
