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

test("Git sees the sources and the tool's changes, and another repository keeps its own work tree", () => {
  const project = execProject({ "src/a.js": SOURCE, "secret.txt": "" });
  project.exec("git", ["init", "--quiet"]);
  const own = "(cd src && echo new > b.txt && git add a.js b.txt) && git show :src/a.js :src/b.txt";
  const other = "mkdir site && cd site && touch index.html && git init --quiet && git add -A && git ls-files";
  expect(sh(project, `${own} && ${other}`).stdout).toBe(`${SOURCE}new\nindex.html\n`);
});

test("cleaning the temporary folder takes nothing from the project", () => {
  const project = execProject({ "src/a.js": SOURCE, "src/plain.js": "1", ".env": "2" });
  // `seen` shows that the mirror was looked at with the copies gone. The canary is the last to go.
  const script = `rm -r src .env; touch seen; until [ -e "$REAL/seen" ]; do sleep 0.05; done; rm "$ABOVE_BELOW_EXEC/canary"`;
  const result = sh(project, script, { env: { REAL: project.folder } });
  expect(result).toMatchObject({ status: 1, stderr: expect.stringContaining("the mirror was removed") });
  expect(["src/a.js", "src/plain.js", ".env"].map(project.read)).toEqual([SOURCE, "1", "2"]);
});

test("a folder that a running tool replaces by a link becomes one", () => {
  const project = execProject({ "current/a.txt": "old", "next/a.txt": "new" });
  const script = `rm -r current; ln -s next current; touch seen; until [ -e "$REAL/seen" ]; do sleep 0.05; done`;
  expect(sh(project, script, { env: { REAL: project.folder } }).status).toBe(0);
  expect([fs.readlinkSync(project.path("current")), project.read("next/a.txt")]).toEqual(["next", "new"]);
});

test("output that replaces a file or a folder beside the project is kept", () => {
  const project = execProject({ "app/package.json": {}, "public/a.txt": "old", "b.txt": "old" });
  const script = "rm -r ../public; mkdir ../public; echo new > ../public/a.txt; echo new > draft; mv draft ../b.txt";
  expect(sh(project, script, { cwd: project.path("app") }).status).toBe(0);
  expect(["public/a.txt", "b.txt"].map(project.read)).toEqual(["new\n", "new\n"]);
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

const STARTING = 'import { execSync } from "node:child_process"; console.log("run");';

test.each([
  ["a minified bundle", 'import "./inner.js";', "bundle.js"],
  ["a copy", `${STARTING} execSync("cp a.js lib");`, "lib/a.js"],
])(
  "a Node program that leaves macros in %s fails and is not repeated, and gets a mirror the next time",
  (_, build, output) => {
    const files = { "a.js": SOURCE, "build.js": build, "inner.js": building("buildSync"), "lib/other.txt": "" };
    const project = execProject(files, ESBUILD);
    const first = project.run(["node", "build.js"]);
    expect(first).toMatchObject({
      status: 1,
      stdout: "run\n",
      stderr: expect.stringContaining(`left macros in ${output}`),
    });
    expect(first.stderr).toMatch(/next run here will use a mirror.*exec --mirror node/);
    expect(project.run(["node", "build.js"])).toMatchObject({ status: 0, stdout: "run\n", stderr: "" });
    expect(project.node([output]).stdout).toBe("got 21\n");
  },
);

test("a build that is seen to read natively gets the mirror at once", () => {
  const scripts = { build: "run-s bundle", bundle: "cross-env A=1 esbuild a.js", test: "npm run test && mocha" };
  const project = execProject(
    {
      "package.json": { type: "module", scripts },
      "a.js": SOURCE,
      "sync.js": building("buildSync"),
      "start.js": `${STARTING} execSync("esbuild a.js --outdir=dist");`,
      "served.js": `${STARTING}${building("build")}`,
      "plugin.js": 'import { build } from "rolldown"; import plugin from "above-below/vite";',
    },
    ESBUILD,
  );
  expect(project.run(["node", "sync.js"])).toMatchObject({ status: 0, stdout: "run\n", stderr: "" });
  expect(project.node(["bundle.js"]).stdout).toBe("got 21\n");
  const native = ["node start.js", "npx esbuild a.js", "npm run build", "cross-env A=1 node sync.js"];
  const others = ["node served.js", "node plugin.js", "npm test", "mocha --grep vite", "tsx a.js bun"];
  const code = `const { readsNatively } = require(${JSON.stringify(require.resolve("../../dist/exec/native-tools.js"))});
    process.argv.slice(1).filter((command) => readsNatively(command.split(" "))).join()`;
  expect(project.node(["-p", code, ...native, ...others]).stdout).toBe(`${native}\n`);
});

test("a program that keeps running is told of the macros that it left, and starts in a mirror the next time", async () => {
  const project = execProject(
    {
      "a.js": SOURCE,
      "inner.js": building("buildSync"),
      "watch.js": 'import "./inner.js"; console.log("built"); setInterval(() => {}, 1000);',
    },
    ESBUILD,
  );
  for (const pattern of [/left macros in bundle.js.*will use a mirror/, /built/]) {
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
