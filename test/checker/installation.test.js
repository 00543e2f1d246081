// Which of a project's TypeScripts is used.
const fs = require("node:fs");
const { findTypeScript } = require("../../dist/ts-host/index.js");
const { makeProject } = require("../support/project.js");
const { tsconfig } = require("../support/typescript.js");

// As `npm install typescript@npm:@typescript/typescript6 native@npm:typescript@7` lays them out.
function aliased(files) {
  const shim = { name: "@typescript/typescript6", version: "6.0.2", bin: { tsc6: "./bin/tsc6" } };
  const packages = [
    ["@typescript/old", "typescript"],
    ["native", "typescript-7"],
  ];
  const project = makeProject({ "node_modules/typescript/package.json": shim, ...files }, { packages });
  return { ...project, major: () => findTypeScript([project.folder]).major };
}

const DECLARED = { "package.json": { devDependencies: { native: "npm:typescript@^7" } } };

test.each([
  ["native", 7],
  ["@typescript/old", 6],
])("follows the link .bin/tsc to %s", (name, major) => {
  const project = aliased(DECLARED);
  fs.mkdirSync(project.path("node_modules/.bin"));
  fs.symlinkSync(`../${name}/bin/tsc`, project.path("node_modules/.bin/tsc"));
  expect(project.major()).toBe(major);
});

test("reads the script that pnpm puts there", () => {
  const script = '#!/bin/sh\nbasedir=$(dirname "$0")\nexec node  "$basedir/../native/bin/tsc" "$@"\n';
  expect(aliased({ "node_modules/.bin/tsc": script }).major()).toBe(7);
});

test("without .bin takes the dependency that has a tsc, and else the package behind the alias", () => {
  expect([aliased(DECLARED).major(), aliased().major()]).toEqual([7, 6]);
});

test.each([[DECLARED], [{}]])("check works under the aliases, with %j", (files) => {
  const project = aliased({ ...files, "tsconfig.json": tsconfig({ lib: ["es5"] }), "a.ts": "a;" });
  expect(project.cli(["check"]).stdout).toMatch(/^a\.ts\(1,1\): error TS2304/);
  expect(project.cli(["check", "-p", "nope"]).stdout).toMatch(/TS5058/);
});
