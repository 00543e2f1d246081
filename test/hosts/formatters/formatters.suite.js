// A project that passes its own format and lint scripts passes them after `adopt`, and after `eject`.
const path = require("node:path");
const { installProject } = require("../../support/install.js");
const { makeProject } = require("../../support/project.js");

beforeAll(() => installProject(__dirname));

const installed = (name) => path.join(__dirname, "node_modules", name);
const SOURCE = `import { a, b, c } from "letters";
import { z } from "./z.js";

export function f(text) {
  return a(b(c(text + z)));
}
`;

/** `scripts` are commands of the package `name`. Gives the project, and whether they all pass. */
function projectWith(name, scripts, files) {
  const { bin } = require(installed(`${name}/package.json`));
  const [program, script] = typeof bin === "string" ? [name, bin] : Object.entries(bin)[0];
  const manifest = {
    type: "module",
    scripts: { ...scripts.map((args) => `${program} ${args}`) },
    devDependencies: { [name]: "*" },
  };
  const project = makeProject(
    { "package.json": manifest, "src/a.js": SOURCE, ...files },
    { packages: [[name, installed(name)]] },
  );
  const env = {
    DPRINT_CACHE_DIR: project.path("node_modules/.cache/dprint"),
    PATH: `${installed(".bin")}${path.delimiter}${process.env.PATH}`,
  };
  return {
    ...project,
    run: (...args) => project.cli(args, { env }),
    passes: () =>
      scripts.every((args) => project.node([installed(`${name}/${script}`), ...args.split(" ")], { env }).status === 0),
  };
}

test.each([
  ["oxfmt", "--check src", { ".oxfmtrc.json": {} }],
  ["@biomejs/biome", "check src", { "biome.json": { formatter: { indentStyle: "space" } } }],
  [
    "dprint",
    "check src/a.js",
    { "dprint.json": { typescript: { lineWidth: 40 }, plugins: [installed("@dprint/typescript/plugin.wasm")] } },
  ],
])("%s accepts what adopt and eject write", (name, args, files) => {
  const project = projectWith(name, [args], files);
  expect(project.passes()).toBe(true);
  expect(project.run("adopt", "src").stdout).toMatch(/^Changed 1 of 1/);
  expect(project.passes()).toBe(true);
  expect(project.run("eject", "src").stdout).toMatch(/^Changed 1 of 1/);
  expect([project.passes(), project.read("src/a.js")]).toEqual([true, SOURCE]);
});

test.each([
  ["oxlint", "src", { ".oxlintrc.json": { rules: { "no-restricted-imports": ["error", "above-below"] } } }],
  [
    "@biomejs/biome",
    "lint src",
    {
      "biome.json": {
        linter: {
          rules: { style: { noRestrictedImports: { level: "error", options: { paths: { "above-below": "No." } } } } },
        },
      },
    },
  ],
])("adopt skips a file that %s would report", (name, args, files) => {
  const project = projectWith(name, [args], files);
  expect(project.run("adopt", "src").stdout).toMatch(
    /^Skipped src\/a.js: \w+ would report .*restricted.?imports.*\nChanged 0 of 1/i,
  );
  expect([project.passes(), project.read("src/a.js")]).toEqual([true, SOURCE]);
});
