// The loader on the first and the last version of each line of Node, and on those whose `registerHooks` is faulty.
const path = require("node:path");
const programs = { ...require("../../integrations/programs.js"), ...require("../../integrations/programs-hooks.js") };
const { installProject } = require("../../support/install.js");
const { makeProject } = require("../../support/project.js");
const { bothEnds } = require("../../support/versions.js");

const IMPORT = `import { thread, above } from "above-below";`;
const REGISTER = ["--import", "above-below/register"];
const NODES = Object.keys(require("./package.json").dependencies).filter((name) => name.startsWith("node-"));
const CHOSEN = [
  ...Object.keys(require("../../integrations/programs-hooks.js")),
  "TypeScript in a package with no type",
  "an ES module that imports CommonJS",
  "CommonJS that requires a chain of ES modules",
  "a .cts entry",
  "a worker made from a string",
];

const installed = (name) => path.join(__dirname, "node_modules", name);
const OTHER_HOOKS = ["import-in-the-middle", "require-in-the-middle"];
let project;
let count = 0;

beforeAll(() => {
  installProject(__dirname);
  project = makeProject({}, { packages: OTHER_HOOKS.map((name) => [name, installed(name)]) });
}, 900_000);

test("both ends of the supported versions are among these", () => {
  expect(NODES.map(installed)).toEqual(expect.arrayContaining(bothEnds("node", __dirname).map((it) => it.folder)));
});

describe.each(NODES)("%s", (name) => {
  const node = path.join(installed(name), "bin", process.platform === "win32" ? "node.exe" : "node");
  function start(args, files) {
    const folder = `case-${count++}`;
    const entries = Object.entries({ "package.json": {}, ...files });
    project.write(Object.fromEntries(entries.map(([file, content]) => [`${folder}/${file}`, content])));
    // Node 22.12 calls `require` of an ES module experimental.
    const flags = ["--disable-warning=ExperimentalWarning", ...args, Object.keys(files)[0]];
    return project.exec(node, flags, { cwd: project.path(folder), timeout: 60_000 });
  }

  test.each(CHOSEN)("%s", (title) => {
    const { files, stdout, flags = [] } = programs[title];
    expect(start([...flags, ...REGISTER], files)).toMatchObject({ status: 0, stdout, stderr: "" });
  });

  test("the run command", () => {
    const files = { "main.mjs": `import "./a.ts";`, "a.ts": `${IMPORT} console.log(thread(1 as number, above + 1));` };
    expect(start([project.bin, "run"], files)).toMatchObject({ status: 0, stdout: "2\n", stderr: "" });
  });

  // In some of these, `rmSync` follows a link.
  test("a linter's mirror comes to rest without its links", () => {
    const mirror = JSON.stringify(project.path("node_modules/above-below/dist/exec/linters/mirror.js"));
    const script = `const mirror = new (require(${mirror}).Mirror)(require("node:path").resolve("homes/a"));
      mirror.lay(new Map([["/", { kind: "folder" }], ["/usr", { kind: "link" }], ["/broken", { kind: "link" }]]));
      mirror.close();
      console.log(require("node:fs").readdirSync("homes/a"));`;
    expect(start([], { "main.cjs": script })).toMatchObject({ status: 0, stdout: "[]\n", stderr: "" });
  });

  test.each([
    ["before", ["--import", "./trace.mjs", ...REGISTER]],
    ["after", [...REGISTER, "--import", "./trace.mjs"]],
  ])("OpenTelemetry's hooks, registered %s the loader", (_order, flags) => {
    const result = start(["--disable-warning=DeprecationWarning", ...flags], {
      "main.mts": `${IMPORT} import { name } from "modern"; import { Kind, old } from "./barrel.mjs";
        console.log(thread(name as string, above + "!"), old, Kind[0]);`,
      "barrel.mts": `export * from "./kind.mjs"; import whole from "./old.cjs"; export const { old } = whole;`,
      "kind.mts": `export enum Kind { Plain }`,
      "old.cts": `export const old: string = require("classic").name;`,
      "trace.mjs": `import { register } from "node:module";
        import imports from "import-in-the-middle"; import requires from "require-in-the-middle";
        register("import-in-the-middle/hook.mjs", import.meta.url);
        new imports.Hook(["modern"], (exports) => void (exports.name = "traced import"));
        new requires.Hook(["classic"], () => ({ name: "traced require" }));`,
      "node_modules/modern/package.json": { type: "module", exports: "./index.js" },
      "node_modules/modern/index.js": `export const name = "plain";`,
      "node_modules/classic/package.json": { name: "classic" },
      "node_modules/classic/index.js": `exports.name = "plain";`,
    });
    expect(result).toMatchObject({ status: 0, stdout: "traced import! traced require Plain\n", stderr: "" });
  });
});
