// The oldest version of each dependency that package.json allows is one that the product works with.
const fs = require("node:fs");
const path = require("node:path");
const { minVersion } = require("semver");
const manifest = require("above-below/package.json");
const { ROOT, makeProject } = require("../support/project.js");
const { expectCommandToWork, install, succeed } = require("./installing.js");

const MINIMUMS = Object.entries(manifest.dependencies).map(([name, range]) => [name, minVersion(range).version]);
let project;

beforeAll(() => {
  const copy = makeProject();
  const pinned = { ...manifest, scripts: {}, dependencies: Object.fromEntries(MINIMUMS) };
  copy.write({ "node_modules/above-below/package.json": pinned });
  const name = succeed(copy, "npm", "pack", "--silent", "./node_modules/above-below").trim();
  project = install(copy.path(name));
}, 900_000);

test("they are what is installed", () => {
  const { packages } = JSON.parse(project.read("package-lock.json"));
  const versionOf = (name) =>
    (packages[`node_modules/above-below/node_modules/${name}`] ?? packages[`node_modules/${name}`]).version;
  expect(MINIMUMS.map(([name]) => [name, versionOf(name)])).toEqual(MINIMUMS);
});

test("the commands run", () => expectCommandToWork(project));

test("every fixture is compiled as it is with the newest", () => {
  const script = `const fs = require("node:fs"), { transform } = require("above-below/compiler");
    for (const filename of JSON.parse(fs.readFileSync(0, "utf8"))) {
      try { console.log(transform(fs.readFileSync(filename, "utf8"), { filename })?.code); }
      catch (error) { console.log(filename, error.report?.code, error.report?.loc.line); }
    }`;
  const names = fs
    .readdirSync(path.join(ROOT, "fixtures"), { recursive: true })
    .filter((it) => /\binput\.\w+$/.test(it));
  const input = JSON.stringify(names.map((name) => path.join(ROOT, "fixtures", name)));
  const run = (cwd) => project.node(["-e", script], { cwd, input, maxBuffer: 2 ** 26 });
  expect(names.length).toBeGreaterThan(100);
  expect(run(project.folder)).toEqual({ ...run(makeProject().folder), status: 0 });
});

test.each(
  Object.entries({
    ...require("../integrations/programs-resolution.js"),
    ...require("../integrations/programs-tsconfig.js"),
  }),
)("the loader: %s", (name, { files, stdout }) => {
  const folder = name.replace(/\W+/g, "-");
  const entries = Object.entries({ "package.json": {}, ...files });
  project.write(Object.fromEntries(entries.map(([file, content]) => [`${folder}/${file}`, content])));
  const result = project.cli(["run", Object.keys(files)[0]], { cwd: project.path(folder) });
  expect(result).toMatchObject({ stdout, stderr: "" });
});

test("init shows its edits as a patch", () => {
  project.write({ "app/package.json": { scripts: { start: "node main.ts" } }, "app/main.ts": "" });
  const { stdout } = project.cli(["init", "--yes"], { cwd: project.path("app") });
  expect(stdout).toMatch(/^\+.*node --import above-below\/register main\.ts/m);
});

test("the language server answers", () => {
  const body = JSON.stringify({ jsonrpc: "2.0", id: 1, method: "shutdown" });
  const script = `const server = require("node:child_process").spawn(process.execPath, [process.argv[1], "lsp", "--stdio"]);
    server.stdout.on("data", (text) => (console.log(String(text)), text.includes('"id"') && server.kill()));
    server.stdin.write(process.argv[2]);`;
  const { stdout } = project.node(["-e", script, project.bin, `Content-Length: ${body.length}\r\n\r\n${body}`]);
  expect(stdout).toContain('"id":1');
});
