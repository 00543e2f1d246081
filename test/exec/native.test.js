// Tools that read natively: the mirror, and the check of what a tool wrote.
const fs = require("node:fs");
const { eventually } = require("../support/processes.js");
const { HEADER, execProject, printing } = require("./project.js");

const SOURCE = printing(20);
const ESBUILD = { packages: ["esbuild", "semver"] };
const sh = (project, script, options) => project.run(["sh", "-c", script], options);

test("a native bundler's output lands in the project, with the paths and lines of the project", () => {
  const main = `${HEADER}import major from "semver/functions/major.js";\nthread(\n"1.0.0",\nmajor(above),\nnull[above],\n);`;
  const project = execProject({ "src/main.ts": main }, ESBUILD);
  const options = ["src/main.ts", "--bundle", "--sourcemap", "--platform=node"];
  expect(project.run(["esbuild", ...options, `--outfile=${project.path("dist/main.cjs")}`]).status).toBe(0);
  expect(project.node(["--enable-source-maps", "dist/main.cjs"]).stderr).toContain(`${project.path("src/main.ts")}:6`);
  project.exec("node_modules/.bin/esbuild", [...options, "--external:above-below", "--outfile=bare/main.cjs"]);
  const mapIn = (folder) => JSON.parse(project.read(`${folder}/main.cjs.map`));
  expect(mapIn("dist").sources).toEqual(mapIn("bare").sources);
  expect(mapIn("dist").sourcesContent.at(-1)).toBe(main);
});

test("all that a native tool does to the files reaches the project, and its messages name the real paths", () => {
  const project = execProject({
    "app/package.json": {},
    "app/a.js": SOURCE,
    "app/old/x.txt": "x",
    "app/b.txt": "b",
    "beside.txt": "!",
  });
  const script =
    "rm -r old; mv b.txt c.txt; chmod +x c.txt; ln -s c.txt d; mkdir -p e/f ../up; cp a.js ../up; pwd | tee here; cat ../beside.txt >&2";
  const result = sh(project, script, { cwd: project.path("app") });
  expect(result).toMatchObject({ status: 0, stdout: `${project.path("app")}\n`, stderr: "!" });
  expect(fs.readdirSync(project.path("app"), { recursive: true }).sort()).toEqual([
    "a.js",
    "c.txt",
    "d",
    "e",
    "e/f",
    "here",
    "package.json",
  ]);
  expect([project.read("app/here"), fs.readlinkSync(project.path("app/d"))]).toEqual([result.stdout, "c.txt"]);
  expect(fs.statSync(project.path("app/c.txt")).mode & 0o100).toBe(0o100);
  expect(project.node(["up/a.js"]).stdout).toBe("got 21\n");
});

test("a native tool cannot replace or remove a source", () => {
  const names = ["edited.js", "moved.js", "copied.js", "src/removed.js", "real.js"];
  const project = execProject({ ...Object.fromEntries(names.map((name) => [name, SOURCE])), "src/plain.js": "" });
  const script = `sed -i '/sourceMappingURL/d' edited.js; mv moved.js new.js; cp new.js real.js; echo > copied.js; rm -r src; cp new.js "$REAL"`;
  const { status, stderr } = sh(project, script, { env: { REAL: project.path("real.js") } });
  expect([status, names.map(project.read), project.has("src/plain.js")]).toEqual([1, names.map(() => SOURCE), false]);
  for (const name of names) expect(stderr).toContain(`${name} was left alone`);
});

test("it may replace the macros that an earlier build left", () => {
  const project = execProject({ "a.js": SOURCE, "dist/a.js": SOURCE }, ESBUILD);
  expect(project.run(["esbuild", "a.js", "--outdir=dist"]).status).toBe(0);
  expect(project.node(["dist/a.js"]).stdout).toBe("got 21\n");
});

test("Git sees the sources", () => {
  const project = execProject({ "a.js": SOURCE });
  project.exec("git", ["init", "--quiet"]);
  expect(sh(project, "git add a.js && git show :a.js").stdout).toBe(SOURCE);
});

test("a workspace's other package is expanded too", () => {
  const files = {
    "package.json": { workspaces: ["*"] },
    "lib/index.js": SOURCE,
    "app/package.json": {},
    "app/main.js": 'import "@own/lib";',
  };
  const project = execProject(files, ESBUILD);
  fs.mkdirSync(project.path("node_modules/@own"));
  fs.symlinkSync("../../lib", project.path("node_modules/@own/lib"));
  const { stdout } = project.run(["esbuild", "main.js", "--bundle"], { cwd: project.path("app") });
  expect(stdout).toMatch(/\/\/ \.\.\/lib\/index.js\s+console.log\("got", 20 \+ 1\)/);
});

test("a faulty file stops just the tools that read it, and nothing of it is written", () => {
  const project = execProject({ "a.js": SOURCE, "bad.js": `${HEADER}console.log(above);` }, ESBUILD);
  expect(project.run(["esbuild", "a.js"])).toMatchObject({ status: 0, stderr: "" });
  for (const command of [
    ["esbuild", "bad.js", "--outfile=out.js"],
    ["cp", "bad.js", "out.js"],
    ["cat", "bad.js"],
  ]) {
    expect(project.run(command)).toMatchObject({ status: 1, stderr: expect.stringContaining("--> bad.js:2:13") });
    expect(project.has("out.js")).toBe(false);
  }
});

test("a native watcher sees saves by rename and new files", async () => {
  const project = execProject({ "main.js": SOURCE }, ESBUILD);
  const watcher = project.start(["esbuild", "main.js", "--bundle", "--outdir=dist", "--watch=forever"]);
  const built = (text) =>
    eventually(() => project.has("dist/main.js") && project.read("dist/main.js").includes(text), watcher.output);
  try {
    await built("20 + 1");
    project.write({ "more/new.js": printing(30) });
    project.saveByRename("main.js", 'import "./more/new.js";');
    await built("30 + 1");
    project.saveByRename("more/new.js", printing(40));
    await built("40 + 1");
  } finally {
    await watcher.stop();
  }
  expect([project.read("more/new.js"), project.temporaries()]).toEqual([printing(40), []]);
});

const building = (call) => `import * as esbuild from "esbuild"; console.log("run");
await esbuild.${call}({ entryPoints: ["a.js"], bundle: true, minify: true, outfile: "bundle.js" });`;

test("esbuild inside a Node program needs no mirror", () => {
  const project = execProject({ "a.js": SOURCE, "build.js": building("build") }, ESBUILD);
  expect(project.run(["node", "build.js"])).toMatchObject({ status: 0, stdout: "run\n", stderr: "" });
  expect(project.node(["bundle.js"]).stdout).toBe("got 21\n");
});

test.each([
  ["a minified bundle", building("buildSync"), "bundle.js"],
  ["a copy", 'import { execSync } from "node:child_process"; console.log("run"); execSync("cp a.js lib");', "lib/a.js"],
])(
  "a Node program that leaves macros in %s runs again in a mirror, and there at once the next time",
  (_, build, output) => {
    const project = execProject({ "a.js": SOURCE, "build.js": build, "lib/other.txt": "" }, ESBUILD);
    const first = project.run(["node", "build.js"]);
    expect(first).toMatchObject({
      status: 0,
      stdout: "run\nrun\n",
      stderr: expect.stringContaining(`left macros in ${output}`),
    });
    expect(project.node([output]).stdout).toBe("got 21\n");
    expect(project.run(["node", "build.js"])).toMatchObject({ status: 0, stdout: "run\n", stderr: "" });
  },
);

test("a program that keeps running is told of the macros that it left, and starts in a mirror the next time", async () => {
  const project = execProject(
    { "a.js": SOURCE, "watch.js": `${building("buildSync")} console.log("built"); setInterval(() => {}, 1000);` },
    ESBUILD,
  );
  for (const pattern of [/left macros in bundle.js. From now on/, /built/]) {
    const watcher = project.start(["node", "watch.js"]);
    await watcher.next(pattern).finally(watcher.stop);
  }
  expect(project.node(["bundle.js"]).stdout).toBe("got 21\n");
});

test("macros that reach the output past the mirror fail the run", () => {
  const project = execProject({ "a.js": SOURCE });
  const result = sh(project, 'mkdir dist; cp "$REAL" dist', { env: { REAL: project.path("a.js") } });
  expect(result).toMatchObject({ status: 1, stderr: expect.stringContaining("left macros in dist/a.js") });
});

test("a source that is saved during the run is not taken for output", () => {
  const project = execProject({ "src/a.js": SOURCE, "saved.txt": printing(1) });
  const result = project.run(["node", "-e", "child_process.execSync('cp saved.txt src/a.js; cp saved.txt src/b.js')"]);
  expect(result).toMatchObject({ status: 0, stderr: "" });
});

test.each([
  ["import { pipe } from 'above-below'; console.log(pipe(...[1]))", false],
  ["const { pipe } = require('above-below'); console.log(pipe(...[1]))", false],
  ["import { define } from 'above-below'; define.x = 1;", true],
  ["const { thread, above } = require('above-below'); thread(1, above)", true],
  ["const ab = require('above-below'); ab.define.x = 1", true],
])("%s has leftovers, as it is and bundled: %s", (contents, expected) => {
  const { hasLeftovers } = require("../../dist/exec/index.js");
  const stdin = { contents, resolveDir: __dirname };
  const [bundle] = require("esbuild").buildSync({ stdin, bundle: true, minify: true, write: false }).outputFiles;
  expect([hasLeftovers(contents, "a.js"), hasLeftovers(bundle.text, "a.js")]).toEqual([expected, expected]);
});
