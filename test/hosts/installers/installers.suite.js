// Each package manager installs the tarball with no set-up, and the loader then finds its native programs.
const fs = require("node:fs");
const path = require("node:path");
const { succeed } = require("../../package/installing.js");
const { startClient } = require("../../editor/client.js");
const babel8 = require("../../support/babel-8.js");
const { installProject } = require("../../support/install.js");
const { makeProject } = require("../../support/project.js");

const tool = (file) => path.join(__dirname, "node_modules", file);
const { node: node22 } = babel8.install();
let tarball, registry;

beforeAll(() => {
  installProject(__dirname);
  const built = makeProject();
  const manifest = JSON.parse(built.read("node_modules/above-below/package.json"));
  built.write({ "node_modules/above-below/package.json": { ...manifest, scripts: {} } });
  tarball = built.path(succeed(built, "npm", "pack", "--silent", "./node_modules/above-below").trim());
  registry = succeed(built, "npm", "config", "get", "registry").trim();
}, 900_000);

test.each([
  ["pnpm 10", () => [node22, tool("pnpm10/bin/pnpm.cjs")]],
  ["pnpm 11", () => [node22, tool("pnpm11/bin/pnpm.mjs")]],
  ["pnpm 12", () => [tool("pnpm/pnpm")]],
  ["Yarn 1", () => [process.execPath, tool("yarn1/bin/yarn.js")]],
  ["Yarn 4, with Plug'n'Play", () => [process.execPath, tool("@yarnpkg/cli-dist/bin/yarn.js")]],
])("%s", (_name, commandOf) => {
  const project = makeProject(
    {
      "package.json": {
        name: "user",
        license: "MIT",
        type: "module",
        scripts: {
          start: "above-below run main.ts",
          hooked: "node --import above-below/register main.ts",
          under: "above-below exec node plain.js",
        },
        devDependencies: { "above-below": "file:./above-below.tgz" },
      },
      "above-below.tgz": fs.readFileSync(tarball),
      ".yarnrc": `registry "${registry}"`,
      ".yarnrc.yml": `npmRegistryServer: "${registry}"\nenableTelemetry: false\nenableImmutableInstalls: false`,
      "main.ts": `import { thread, above } from "above-below"; import { Unit } from "./unit.js";
        console.log("is " + thread(1 as number, above + Unit.One));`,
      "plain.js": 'import { thread, above } from "above-below"; console.log("is " + thread(1, above + 1));',
      "unit.ts": "export enum Unit { One = 1 }",
    },
    { self: false },
  );
  const run = (...args) => succeed(project, ...commandOf(), ...args);
  run("install");
  expect(run("run", "start")).toContain("is 2\n");
  expect(run("run", "hooked")).toContain("is 2\n");
  expect(run("run", "under")).toContain("is 2\n");
});

test("the language server finds TypeScript and the project's packages under Plug'n'Play", async () => {
  const project = makeProject(
    {
      "package.json": {
        type: "module",
        devDependencies: { "above-below": "file:./above-below.tgz", typescript: "~5.9.3" },
      },
      "above-below.tgz": fs.readFileSync(tarball),
      ".yarnrc.yml": `npmRegistryServer: "${registry}"\nenableTelemetry: false\nenableImmutableInstalls: false`,
      "tsconfig.json": { compilerOptions: { strict: true, module: "nodenext" } },
      "main.ts": 'import { thread, above } from "above-below";\nexport const n: 1 = thread("a", ab|ove.length);',
    },
    { self: false },
  );
  const yarn = tool("@yarnpkg/cli-dist/bin/yarn.js");
  succeed(project, process.execPath, yarn, "install");
  const client = startClient(project, { args: [yarn, "above-below", "lsp", "--stdio"] });
  try {
    const { ask } = await client.open("main.ts");
    expect((await ask("hover")).contents.value).toMatch(/const above: (?:string|"a")/);
    expect((await ask("diagnostic")).items.map(({ code }) => code)).toEqual([2322]);
  } finally {
    await client.stop();
  }
});
