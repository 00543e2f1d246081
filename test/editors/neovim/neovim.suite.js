// The language server in Neovim, with the lines from the manual.
const fs = require("node:fs");
const path = require("node:path");
const { ROOT } = require("../../support/project.js");
const { installEditor } = require("../conda.js");
const { sampleProject, STEP_TYPES } = require("../sample.js");

describe.each([
  ["5.9", "typescript-5"],
  ["7.1", "typescript-7"],
])("on TypeScript %s", (_, dependency) => {
  let seen;
  beforeAll(() => {
    const nvim = path.join(installEditor("nvim", "0.12"), "bin/nvim");
    const project = sampleProject(dependency);
    const manual = fs.readFileSync(path.join(ROOT, "docs/editors.md"), "utf8");
    project.write({ "setup.lua": /```lua\n([^]*?)```/.exec(manual)[1] });
    fs.mkdirSync(project.path("node_modules/.bin"));
    fs.symlinkSync(project.bin, project.path("node_modules/.bin/above-below"));
    const env = Object.fromEntries(["STATE", "CACHE", "DATA"].map((it) => [`XDG_${it}_HOME`, project.path(".home")]));
    const args = ["--clean", "--headless", "-n", "-l", path.join(__dirname, "drive.lua")];
    const { status, stdout, stderr } = project.exec(nvim, args, { env });
    if (status !== 0) throw new Error(stderr);
    seen = JSON.parse(stdout);
  });

  test("shows the type of each step", () => expect(seen.hints).toEqual(STEP_TYPES));

  test("shows the type of a hole", () => expect(seen.hover).toContain("const above: Map<string, string[]>"));

  test("goes from a hole to its step", () => expect(seen.definition).toBe("Map.groupBy(above, (word) => word),"));

  test("marks a mistake and nothing else", () => expect(seen.errors).toEqual(["wrod"]));

  test("completes half-typed code", () => expect(seen.completions.sort()).toEqual(["count", "word"]));

  test("renames a name that `below` passes on", () => expect(seen.renamed).toMatch(/\(page\) => below\),\s+page\./));

  test("shows the expansion in a second window", () =>
    expect(seen.expansion).toMatch(/return read\(path2, \(page\) =>/));
});
