// `above-below init` as a command: what it shows, when it writes, and how.
const fs = require("node:fs");
const { writeChanges } = require("../../dist/setup/write.js");
const { makeProject, ROOT } = require("../support/project.js");

const BIN = `${ROOT}/dist/cli/main.js`;
const BEFORE = "export default { plugins: [] };\n";
const AFTER = `import aboveBelow from "above-below/vite";\n\nexport default { plugins: [aboveBelow()] };\n`;
const TERMINAL = "data:text/javascript,process.stdin.isTTY = process.stdout.isTTY = true";

function viteProject(files, packages) {
  const project = makeProject({ "vite.config.js": BEFORE, ...files }, { self: false, packages });
  return { ...project, init: (args, options) => project.node([BIN, "init", ...args], options) };
}

test("--yes shows the edits and makes them, and a second run changes nothing", () => {
  const project = viteProject();
  const { status, stdout } = project.init(["--yes"]);
  expect(stdout).toMatch(/^Found Vite\.\n\nvite\.config\.js\n-export[^]*^\+import aboveBelow[^]*^Changed 1 file\./m);
  expect([status, project.read("vite.config.js")]).toEqual([0, AFTER]);
  expect(project.init([])).toMatchObject({ status: 0, stdout: expect.stringContaining("Nothing to change.") });
  expect(fs.readdirSync(project.folder).sort()).toEqual(["package.json", "vite.config.js"]);
});

test.each([
  [["--dry-run", "--yes"], 0, /^$/],
  [[], 1, /no terminal.*--yes/],
])("%j shows the edits and writes nothing", (args, status, stderr) => {
  const project = viteProject();
  const result = project.init(args);
  expect(result).toMatchObject({
    status,
    stdout: expect.stringContaining("+import"),
    stderr: expect.stringMatching(stderr),
  });
  expect(project.read("vite.config.js")).toBe(BEFORE);
});

test.each([
  ["y\n", AFTER],
  ["\n", BEFORE],
  ["", BEFORE],
])("in a terminal it asks, and gets %j", (input, text) => {
  const project = viteProject();
  const result = project.node(["--import", TERMINAL, BIN, "init"], { input, env: { PATH: "" } });
  expect(result).toMatchObject({ status: 0, stdout: expect.stringContaining("Change 1 file? [y/N]") });
  expect(project.read("vite.config.js")).toBe(text);
});

test("it finds the project from a folder inside", () => {
  const project = viteProject({ "src/a.js": "" });
  project.init(["-y"], { cwd: project.path("src") });
  expect(project.read("vite.config.js")).toBe(AFTER);
});

test("it refuses other arguments, and a broken package.json", () => {
  const project = viteProject({ "package.json": "{" });
  expect(project.init(["--force"]).status).toBe(2);
  expect(project.init(["--yes"])).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^Cannot use package.json.*\n$/),
  });
  expect(project.read("vite.config.js")).toBe(BEFORE);
});

test("a file that Prettier was content with stays so, and any other keeps its layout", () => {
  const list = `[${"a".repeat(40)}()]`;
  const files = {
    "package.json": { devDependencies: { prettier: "3" } },
    "vite.config.js": `export default { plugins: ${list} };\n`,
    "eslint.config.js": `export default  ${list};\n`,
  };
  const project = viteProject(files, ["prettier"]);
  project.init(["--yes"]);
  expect(project.read("vite.config.js")).toContain("export default {\n  plugins: [aboveBelow(), aaa");
  expect(project.read("eslint.config.js")).toContain("export default  [aaa");
});

describe("writing", () => {
  const change = { file: "vite.config.js", before: BEFORE, after: AFTER };

  (process.platform === "win32" ? test.skip : test)("keeps a link and a file's mode", () => {
    const project = viteProject();
    fs.chmodSync(project.path("vite.config.js"), 0o750);
    fs.symlinkSync("vite.config.js", project.path("link.js"));
    writeChanges(project.folder, [{ ...change, file: "link.js" }]);
    expect(project.read("vite.config.js")).toBe(AFTER);
    expect(fs.statSync(project.path("vite.config.js")).mode & 0o777).toBe(0o750);
  });

  test.each([
    ["has changed meanwhile", { file: "package.json", before: "{}", after: "" }],
    ["has appeared meanwhile", { file: "package.json", before: undefined, after: "" }],
    ["cannot be made", { file: "package.json/a.json", before: undefined, after: "" }],
  ])("changes no file if one %s", (_, other) => {
    const project = viteProject();
    expect(() => writeChanges(project.folder, [change, other])).toThrow(`Cannot write ${other.file}`);
    expect(project.read("vite.config.js")).toBe(BEFORE);
    expect(fs.readdirSync(project.folder).sort()).toEqual(["package.json", "vite.config.js"]);
  });
});
