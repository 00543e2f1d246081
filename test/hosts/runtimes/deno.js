const path = require("node:path");
const { snippet } = require("../../support/markdown.js");
const { makeProject } = require("../../support/project.js");
const { bothEnds } = require("../../support/versions.js");
const { FILES, IMPORT, JSX, OUTPUT } = require("./programs.js");

describe.each(bothEnds("deno", __dirname))("Deno $version", ({ folder }) => {
  const config = { ...JSX, nodeModulesDir: "manual" };
  const project = makeProject({
    ...FILES,
    "package.json": { type: "module", dependencies: { "above-below": "file:above-below.tgz" } },
    "deno.json": config,
  });
  const env = { DENO_DIR: project.path(".deno"), DENO_NO_UPDATE_CHECK: "1" };
  const deno = (...args) => project.exec(path.join(folder, "deno"), args, { env, timeout: 60_000 });
  const [RUN, TEST] = snippet("docs/setup.md", "deno.sh")
    .split("\n")
    .map((line) => line.split(" ").slice(1));
  const run = (...args) => deno(...RUN.slice(0, -1), "--cached-only", ...args);

  test("runs both formats and JSX", () => {
    expect(run("--allow-read", "main.ts", "argument")).toMatchObject({ status: 0, stdout: OUTPUT, stderr: "" });
  });

  test("runs a task that init has set up, with no permission", () => {
    project.write({
      "deno.json": { ...config, tasks: { start: "deno run sealed.ts" } },
      "sealed.ts": `${IMPORT} console.log(thread({ name: "read" } as const, Deno.permissions.querySync(above), above.state));`,
    });
    project.cli(["init", "--yes"], { env: { PATH: folder + path.delimiter + process.env.PATH } });
    expect(deno("task", "-q", "start")).toMatchObject({ status: 0, stdout: "prompt\n", stderr: "" });
  });

  test("runs under exec, with no permission", () => {
    project.write({ "under.ts": `${IMPORT} console.log(thread(1 as number, above + 1));` });
    const result = project.cli(["exec", path.join(folder, "deno"), "run", "under.ts"], { env });
    expect(result).toMatchObject({ status: 0, stdout: "2\n" });
  });

  // Deno's own `require` needs to read.
  test("requires JSON, and TypeScript with macros", () => {
    project.write({
      "data.json": { n: 1 },
      "typed.cts": `const { thread, above } = require("above-below"); enum E { A = 2 } exports.n = thread(E.A as number, above + 1);`,
      "requires.cjs": `console.log(require("./data.json").n, require("./typed.cts").n);`,
    });
    expect(run("--allow-read", "requires.cjs")).toMatchObject({ status: 0, stdout: "1 3\n", stderr: "" });
  });

  test("follows its configuration for decorators and unused imports", () => {
    const compilerOptions = { experimentalDecorators: true, verbatimModuleSyntax: true };
    project.write({
      "deno.json": { compilerOptions, nodeModulesDir: "manual" },
      "own/effect.ts": `console.log("kept"); export const unused = 1;`,
      "own/lib.ts": `${IMPORT} import { unused } from "./effect.ts"; export const n = thread(1 as number, above + 1);`,
      "own/main.ts": `${IMPORT} import { n } from "./lib.ts";
        class A { @((_: unknown, key: unknown) => thread(key, console.log(above, n))) a() {} }`,
    });
    const result = run("own/main.ts");
    project.write({ "deno.json": config });
    expect(result).toMatchObject({ status: 0, stdout: "kept\na 2\n" });
  });

  test("gives true stack lines", () => {
    expect(run("throws.ts").stderr).toMatch(/at .*throws\.ts:6:\d+\)?\n +at .*throws\.ts:13:/);
  });

  test("shows errors and warnings", () => {
    expect(run("bad.ts")).toMatchObject({ status: 1, stderr: expect.stringMatching(/hole-outside[^]*bad\.ts:2:19/) });
    expect(run("warns.ts")).toMatchObject({ status: 0, stdout: "1\n", stderr: expect.stringContaining("idle-tap") });
  });

  test("tests", () => {
    project.write({
      "a.test.ts": `${IMPORT} import assert from "node:assert";
        Deno.test("passes", () => assert.equal(thread(1 as number, above + 1), 2));
        Deno.test("fails", () => assert.equal(thread(1 as number, above + 1), 3));`,
    });
    expect(deno(...TEST, "--cached-only").stdout).toMatch(/a\.test\.ts:3:[^]*1 passed \| 1 failed/);
  });

  test("is told by above-below run what to use instead", () => {
    const result = deno("run", "--allow-read", "--allow-env", project.bin, "run", "main.ts");
    expect(result).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("--import ./node_modules/above-below/"),
    });
  });
});
