const fs = require("node:fs");
const path = require("node:path");
const { install } = require("../support/babel-8.js");
const { startNode } = require("../support/processes.js");
const { makeProject } = require("../support/project.js");

const programs = {
  ...require("./programs.js"),
  ...require("./programs-hooks.js"),
  ...require("./programs-resolution.js"),
  ...require("./programs-tsconfig.js"),
};

const IMPORT = `import { thread, above } from "above-below";`;
const REQUIRE = `const { thread, above } = require("above-below");`;
const REGISTER = ["--import", "above-below/register"];

const project = makeProject({}, { packages: ["react", "react-dom"] });
const RUN = [project.bin, "run"];
const node22 = install().node;

let count = 0;
/** Writes the files as a package of their own, and gives the options to run in it. */
function place(files) {
  const folder = `case-${count++}`;
  const entries = Object.entries({ "package.json": {}, ...files });
  project.write(Object.fromEntries(entries.map(([name, content]) => [`${folder}/${name}`, content])));
  return { cwd: project.path(folder) };
}

const WAYS = [
  ["run", process.execPath, RUN],
  ["register on Node 22", node22, REGISTER],
  ["register", process.execPath, REGISTER],
  ["run on Node 22", node22, RUN],
];

// The first two cover both kinds of hook. The others differ from them only in how the entry starts.
describe.each(WAYS.slice(0, 2))("%s", (_way, node, flags) => {
  const start = (files, more = []) => project.exec(node, [...more, ...flags, Object.keys(files)[0]], place(files));

  test.each(Object.entries(programs))("%s", (_name, { files, stdout, flags }) => {
    expect(start(files, flags)).toEqual({ status: 0, signal: null, stdout, stderr: "" });
  });

  test("a stack trace has each step's own line, in both formats", () => {
    const { status, stderr } = start({
      "main.ts": `${IMPORT}\nimport fail from "./fail.cjs";\ntype T = 1;\n\nthread(\n  1 as T,\n  fail(above),\n  String(above),\n);`,
      "fail.cjs": `${REQUIRE}\n\nmodule.exports = (n) => thread(\n  n,\n  above.absent,\n  above.trim(),\n  [above],\n);`,
    });
    expect(status).toBe(1);
    expect(stderr).toMatch(/TypeError.*\n +at .*fail\.cjs:6:\d+\)?\n +at .*main\.ts:7:3\)?\n/);
  });

  test.each([
    ["imported", { "main.mjs": `import "./bad.ts";` }],
    ["required", { "main.cjs": `require("./bad.ts");` }],
  ])("a compile error in a file that is %s has a code frame and no stack", (_how, entry) => {
    const { status, stderr } = start({ ...entry, "bad.ts": `${IMPORT}\nconst a: number = above;` });
    expect(status).toBe(1);
    expect(stderr).toMatch(/^bad\.ts: \[hole-outside-thread\][^]*bad\.ts:2:19[^]*> 2 \| const a[^]*\^{5}\n$/);
  });

  test("a warning is shown once in each run, for both formats, and fails nothing", () => {
    const tapped = `thread(1, tap(console.log));`;
    const options = place({
      "main.mts": `import { thread, tap } from "above-below"; import "./lib.cjs"; ${tapped} console.log("ran");`,
      "lib.cjs": `const { thread, tap } = require("above-below"); ${tapped}`,
    });
    const first = project.exec(node, [...flags, "main.mts"], options);
    expect(first).toMatchObject({ status: 0, stdout: "ran\n" });
    expect(first.stderr.match(/^\S+: warning/gm).sort()).toEqual(["lib.cjs: warning", "main.mts: warning"]);
    expect(project.exec(node, [...flags, "main.mts"], options)).toEqual(first);
  });

  test("a program can catch a compile error", () => {
    const files = {
      "main.mjs": `await import("./bad.ts").catch((error) => console.log(error.name, error.loc.line));`,
      "bad.ts": "\nlet let;",
    };
    expect(start(files)).toMatchObject({ status: 0, stdout: "SyntaxError 2\n" });
  });

  test("a compile error in a worker goes to its parent, which handles it or fails", () => {
    const files = (rest) => ({
      "main.cjs": `new (require("node:worker_threads").Worker)("./bad.ts")${rest};`,
      "bad.ts": "\nlet let;",
    });
    const handled = start(files(`.on("error", (error) => console.log(error.loc.line))`));
    expect(handled).toMatchObject({ status: 0, stdout: "2\n", stderr: "" });
    expect(start(files(""))).toMatchObject({ status: 1, stderr: expect.stringMatching(/^bad\.ts: [^]*\^\n$/) });
  });

  // The program signals its own group, which `detached` gives it. Windows has none.
  (process.platform === "win32" ? test.skip : test)("a program that outlives Ctrl-C can still load files", () => {
    const options = place({
      "main.mts": `import "./early.cts";
        const alive = setInterval(() => {}, 1000);
        process.on("SIGINT", async () => {
          const modules = await Promise.all([import("./a.mts"), import("./b.mts"), import("./c.cts")]);
          console.log(modules.map(({ name }) => name).join());
          clearInterval(alive);
        });
        process.kill(-process.pid, "SIGINT");`,
      "early.cts": "enum Early {}",
      "a.mts": `export const name: string = "a";`,
      "b.mts": `export const name: string = "b";`,
      "c.cts": `export const name: string = "c";`,
    });
    const result = project.exec(node, [...flags, "main.mts"], { ...options, detached: true });
    expect(result).toMatchObject({ status: 0, stdout: "a,b,c\n", stderr: "" });
  });

  test("require.resolve finds what require does", () => {
    const main = `console.log(["./lib", "./lib.js"].map((name) => require.resolve(name).slice(-6)).join());`;
    expect(start({ "main.cjs": main, "lib.ts": "" })).toMatchObject({ stdout: "lib.ts,lib.ts\n", stderr: "" });
  });

  test("a missing import is reported by the name that was written", () => {
    const { status, stderr } = start({ "main.ts": `import "./absent.js";` });
    expect(status).toBe(1);
    expect(stderr).toMatch(/Cannot find module '.*absent\.js' imported from .*main\.ts/);
  });
});

describe.each(WAYS.slice(2))("%s", (_way, node, flags) => {
  test.each([
    "ES syntax in a CommonJS package",
    "CommonJS, which stays sloppy and can require TypeScript",
    "a .cts entry",
    "a worker made from a string",
  ])("%s", (name) => {
    const { files, stdout } = programs[name];
    expect(project.exec(node, [...flags, Object.keys(files)[0]], place(files))).toMatchObject({ stdout, stderr: "" });
  });
});

describe.each([
  ["this Node", process.execPath],
  ["Node 22", node22],
])("on %s", (_name, node) => {
  test("node --test reports passes and failures, at their own lines", () => {
    const options = place({
      "a.test.ts": `${IMPORT}\nimport { test } from "node:test";\ntest("passes", () => { thread(1 as number, above.toFixed()); });
        test("fails", () => thread(\n  null as any,\n  above.length,\n));`,
    });
    const { status, stdout } = project.exec(node, [...REGISTER, "--test", "--test-reporter=tap", "a.test.ts"], options);
    expect(status).toBe(1);
    expect(stdout).toMatch(/ok 1 - passes[^]*not ok 2 - fails[^]*a\.test\.ts:6:[^]*# pass 1\n# fail 1/);
  });

  test("register also loads by --require", () => {
    const options = place({
      "main.ts": `${IMPORT} import "./lib"; console.log(thread(1, above + 1));`,
      "lib.ts": "enum A {}",
    });
    const result = project.exec(node, ["--require", "above-below/register", "main.ts"], options);
    expect(result).toMatchObject({ stdout: "2\n", stderr: "" });
  });
});

test("a process that is started in another folder gets the loader from NODE_OPTIONS", () => {
  const options = place({
    "main.cjs": `require("node:child_process").fork(require.resolve("./job.ts"), { cwd: "/" });`,
    "job.ts": `${IMPORT} console.log(thread(1 as number, above + 1));`,
  });
  const env = { NODE_OPTIONS: "--no-deprecation --import=above-below/register" };
  expect(project.node(["main.cjs"], { ...options, env })).toMatchObject({ stdout: "2\n", stderr: "" });
});

test("TSX_TSCONFIG_PATH names the configuration, and nothing stands in for it", () => {
  const store = (name) => ({ compilerOptions: { paths: { "@store": [`./${name}.ts`] } } });
  const options = place({
    "seed.ts": `import store from "@store"; console.log(store);`,
    "live.ts": `export default "live";`,
    "scratch.ts": `export default "scratch";`,
    "tsconfig.json": store("live"),
    "seed.json": store("scratch"),
  });
  const run = (name) => project.cli(["run", "seed.ts"], { ...options, env: { TSX_TSCONFIG_PATH: name } });
  expect(run("seed.json")).toMatchObject({ status: 0, stdout: "scratch\n", stderr: "" });
  expect(run("lost.json")).toMatchObject({ status: 1, stdout: "", stderr: expect.stringContaining("use lost.json") });
});

test("node --watch sees every save by rename", async () => {
  const options = place({
    "main.ts": `import { n } from "./n.js"; console.log("n is", n);`,
    "n.ts": "export const n = 1;",
  });
  const watcher = startNode(["--watch", ...REGISTER, "main.ts"], options);
  try {
    for (const n of [1, 2, 3]) {
      await watcher.next(new RegExp(`n is ${n}[^]*Completed`));
      fs.writeFileSync(path.join(options.cwd, "draft"), `export const n = ${n + 1};`);
      fs.renameSync(path.join(options.cwd, "draft"), path.join(options.cwd, "n.ts"));
    }
    await watcher.next(/n is 4/);
  } finally {
    await watcher.stop();
  }
});

test("a Node that lacks a private function is told of by name", () => {
  const options = place({ "main.ts": "", "lack.cjs": `delete require("node:module").runMain;` });
  const { stderr } = project.node(
    ["-e", `require("./lack.cjs"); require(process.argv[1]);`, ...RUN, "main.ts"],
    options,
  );
  expect(stderr).toContain("needs `Module.runMain`");
});

describe("run", () => {
  const run = (files, options = place(files)) => project.cli(["run", Object.keys(files)[0]], options);

  test.each([
    ["annotations", `${IMPORT}\nconst a: ?string = thread("a", above + 1);`],
    ["what JavaScript would read as comparisons", `const f = (x) => x, T = 1;\nconsole.log(f<T>(2));`],
  ])("says that it cannot run Flow with %s", (_what, code) => {
    expect(run({ "a.js": `// @flow\n${code}` })).toMatchObject({
      status: 1,
      stdout: "",
      stderr: expect.stringMatching(
        /^a\.js: \[flow-types\] .*Flow.*, which the Node loader cannot run\.\nFix: .*\n--> a\.js:3:/,
      ),
    });
  });

  test("runs a Flow file whose types are in comments", () => {
    const files = { "a.js": `// @flow\n${IMPORT} const a /*: number */ = thread(1, above + 1); console.log(a);` };
    expect(run(files)).toMatchObject({ stdout: "2\n", stderr: "" });
  });

  test("warns of what it cannot take from a tsconfig.json, and goes on", () => {
    const main = `@((it) => it) class A {} console.log(A.name);`;
    const compilerOptions = { experimentalDecorators: true, emitDecoratorMetadata: true };
    expect(run({ "a.ts": main, "tsconfig.json": { compilerOptions } })).toMatchObject({
      stdout: "A\n",
      stderr: "a.ts: warning: Its decorators run without `emitDecoratorMetadata`.\n",
    });
    expect(run({ "a.mts": main, "tsconfig.json": { extends: "absent" } })).toMatchObject({
      stdout: "A\n",
      stderr: expect.stringMatching(/^tsconfig\.json: warning: This file is ignored\. .*absent.*\n$/),
    });
  });

  test("sees an edit to a file or to its tsconfig.json, and survives a damaged cache", () => {
    const main = (n) => `class A { x?: number } console.log(${n}, "x" in new A());`;
    const files = { "a.ts": main(1) };
    const options = place(files);
    const write = (name, text) => fs.writeFileSync(path.join(options.cwd, name), text);
    expect(run(files, options).stdout).toBe("1 true\n");
    write("a.ts", main(2));
    expect(run(files, options).stdout).toBe("2 true\n");
    write("tsconfig.json", `{ "compilerOptions": { "useDefineForClassFields": false } }`);
    expect(run(files, options).stdout).toBe("2 false\n");
    const cache = project.path("node_modules/.cache/above-below/run");
    for (const name of fs.readdirSync(cache)) fs.truncateSync(path.join(cache, name), 9);
    expect(run(files, options).stdout).toBe("2 false\n");
  });

  test("many new files that load at once keep their values, lines, warnings and errors", () => {
    const names = ["a", "b", "c", "d", "e", "f"];
    const files = {
      "main.mts": `${names.map((name) => `import ${name} from "./${name}.mts";`).join("")}
        console.log(${names.map((name) => `${name}()`)});
        await import("./warned.mts");
        await import("./bad.mts");`,
      "warned.mts": `import { thread, tap } from "above-below"; thread(1, tap(console.log));`,
      "bad.mts": `${IMPORT}\nconst a: number = above;`,
    };
    for (const name of names) {
      files[`${name}.mts`] =
        `${IMPORT}\nexport default () => thread(1,\nnew Error(above).stack,\n/\\w.mts:\\d/.exec(above)[0]);`;
    }
    const { status, stdout, stderr } = run(files);
    expect([status, stdout]).toEqual([1, `${names.map((name) => `${name}.mts:3`).join(" ")}\n`]);
    expect(stderr).toMatch(/^warned\.mts: warning[^]*\nbad\.mts: \[hole-outside-thread\][^]*\^{5}\n$/);
  });

  test("runs a TypeScript script in strict mode if its configuration asks", () => {
    const files = {
      "main.cts": "console.log((function (this: unknown) { return this; })());",
      "tsconfig.json": { compilerOptions: { strict: true } },
    };
    expect(run(files, place(files)).stdout).toBe("undefined\n");
  });

  test("follows customConditions", () => {
    const files = {
      "main.mts": 'import { it } from "#it"; console.log(it);',
      "it.mts": 'export const it: string = "source";',
      "package.json": { imports: { "#it": { source: "./it.mts" } } },
      "tsconfig.json": { compilerOptions: { customConditions: ["source"] } },
    };
    expect(run(files, place(files)).stdout).toBe("source\n");
  });

  test("follows Node's conditions, and gives a worker the loader beside a flag that it cannot be given", () => {
    const options = place({
      "main.cts": `console.log(require("#it")); new (require("node:worker_threads").Worker)("./worker.ts");`,
      "worker.ts": `import it from "#it"; console.log(it);`,
      "chosen.ts": `export = "chosen";`,
      "usual.ts": `export = "usual";`,
      "package.json": { imports: { "#it": { mine: "./chosen.js", default: "./usual.js" } } },
    });
    const result = project.node(["-C", "mine", "--max-old-space-size=500", ...RUN, "main.cts"], options);
    expect(result).toMatchObject({ stdout: "chosen\nchosen\n", stderr: "" });
  });
});
