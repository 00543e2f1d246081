// One `init` at a workspace's root.
const { openWorkspace } = require("../../dist/setup/index.js");
const { makeProject } = require("../support/project.js");
const { plan, planFor } = require("./plan.js");

const FOLDERS = ["apps/a", "apps/b", "apps/b/inner", "apps/node_modules/c", "libs/x/y", "tool"];

test.each([
  [{ "package.json": { workspaces: ["apps/*", "./tool/", "missing/*"] } }, "apps/a apps/b tool"],
  [{ "package.json": { workspaces: { packages: ["{apps,libs}/**", "!**/inner"] } } }, "apps/a apps/b libs/x/y"],
  [
    { "pnpm-workspace.yaml": `packages: # All\n  - 'apps/*' # Apps\n  - "!apps/b"\n  - .\ncatalog:\n  - tool\n` },
    "apps/a",
  ],
  [{ "pnpm-workspace.yaml": `packages: [tool, "libs/*/*"]\n` }, "tool libs/x/y"],
  [{ "pnpm-workspace.yaml": `onlyBuiltDependencies:\n  - tool\n` }, ""],
])("lists the packages of %j", (files, expected) => {
  const manifests = Object.fromEntries(FOLDERS.map((folder) => [`${folder}/package.json`, {}]));
  const packages = openWorkspace(makeProject({ ...manifests, ...files }, { self: false }).folder);
  expect(
    packages
      .map((it) => it.shown("."))
      .join(" ")
      .trim(),
  ).toBe(expected);
});

test("a package's broken manifest is named", () => {
  const { folder } = makeProject({ "package.json": { workspaces: ["a"] }, "a/package.json": "{" }, { self: false });
  expect(() => openWorkspace(folder)).toThrow("Cannot use a/package.json");
});

const WORKSPACE = { workspaces: ["packages/*"] };

/** Two packages that have the same file. */
function twice(file, text, manifest = {}) {
  const files = ["a", "b"].flatMap((name) => [
    [`packages/${name}/package.json`, manifest],
    [`packages/${name}/${file}`, text],
  ]);
  return Object.fromEntries(files);
}

test.each([
  ["vite.config.js", `export { default } from "../../base.js";`, "export default { a };"],
  [
    "vite.config.ts",
    `import base from "../../base";\nexport default mergeConfig(base, { b });`,
    "export default { a };",
  ],
  [
    "vite.config.js",
    `import { make } from "../../base.js";\nexport default make("b");`,
    "export function make(a) { return { a }; }",
  ],
  [
    "tsup.config.js",
    `import base from "../../base.js";\nexport default defineConfig({ ...base, b });`,
    "export default { a };",
  ],
  ["webpack.config.js", `module.exports = require("../../base.js");`, "module.exports = { a };"],
  ["eslint.config.js", `import { all } from "../../base.js";\nexport default [...all, b];`, "export const all = [a];"],
  [
    "jest.config.js",
    `module.exports = { ...require("../../base.js"), b };`,
    `module.exports = { transform: { ts: "@swc/jest" } };`,
  ],
])("a base of %s is edited once: %s", (file, text, base) => {
  const { changed, advice } = planFor(
    { ...twice(file, text), "base.js": base },
    { ...WORKSPACE, name: "a", version: "1.0.0" },
  );
  expect([Object.keys(changed), advice]).toEqual([["base.js"], ""]);
  expect(changed["base.js"].match(/above-below\//g)).toHaveLength(1);
});

test("a base in a package of the workspace is found with no install", () => {
  const files = {
    ...twice("vite.config.js", `export { default } from "@repo/config/vite";`),
    "packages/config/package.json": { name: "@repo/config", exports: { "./vite": "./shared.js" } },
    "packages/config/shared.js": "export default { a };",
  };
  expect(Object.keys(planFor(files, WORKSPACE).changed)).toEqual(["packages/config/shared.js"]);
});

test("under Yarn, the package that holds a base lists above-below too", () => {
  const { folder } = makeProject(
    {
      ...twice("vite.config.js", `export { default } from "../config/shared.js";`),
      "package.json": { ...WORKSPACE, devDependencies: { "above-below": "1" } },
      "packages/config/package.json": {},
      "packages/config/shared.js": "export default { a };",
      "yarn.lock": "__metadata:\n",
    },
    { self: false },
  );
  expect(plan(folder).changes.map(({ file }) => file)).toContain("packages/config/package.json");
});

test("a base stays if its folder may not find above-below", () => {
  const { changed } = planFor({
    ...twice("vite.config.js", `import base from "../../base.js";\nexport default { ...base };`),
    "package.json": WORKSPACE,
    "packages/a/package.json": { devDependencies: { "above-below": "*" } },
    "base.js": "export default { a };",
  });
  expect(Object.keys(changed)).not.toContain("base.js");
});

test("settings that a package publishes do not come to need above-below", () => {
  const manifest = { name: "eslint-config-a", version: "1.0.0" };
  const files = {
    "rules.js": "export default [a];",
    "index.js": `export { default } from "./rules.js";`,
    "eslint.config.js": `import all from "./index.js";\nexport default [...all];`,
  };
  expect(Object.keys(planFor(files, manifest).changed)).toEqual(["eslint.config.js"]);
  expect(planFor(files, { ...manifest, exports: "./eslint.config.js" })).toMatchObject({
    changed: expect.not.objectContaining({ "eslint.config.js": expect.anything() }),
    advice: expect.stringContaining("publishes it"),
  });
});

test("a list that replaces the base's gets the plugin itself", () => {
  const text = `import base from "../../base.js";\nexport default { ...base, plugins: [b] };`;
  const { changed } = planFor({ ...twice("vite.config.js", text), "base.js": "export default { a };" }, WORKSPACE);
  expect(Object.keys(changed)).toEqual(["packages/a/vite.config.js", "packages/b/vite.config.js"]);
});

test("a tsconfig that the packages extend, and the root's Prettier settings, serve them all", () => {
  const manifest = { devDependencies: { typescript: "~6.0.3", prettier: "3" } };
  const files = {
    ...twice("tsconfig.json", { extends: "../../base.json" }, manifest),
    "base.json": { compilerOptions: { strict: true } },
  };
  const { changed, advice } = planFor(files, { ...WORKSPACE, devDependencies: { prettier: "3" } });
  expect([Object.keys(changed), advice]).toEqual([[".prettierrc.json", "base.json"], ""]);
});

test("a root that only installs a tool gets no configuration, and a package hides none of the root's", () => {
  const packages = twice("a.ts", "", { scripts: { build: "tsup a.ts" } });
  const manifest = { ...WORKSPACE, devDependencies: { tsup: "*" } };
  const changedBy = (files) => Object.keys(planFor(files, manifest).changed);
  expect(changedBy(packages)).toEqual(["packages/a/tsup.config.mjs", "packages/b/tsup.config.mjs"]);
  expect(changedBy({ ...packages, "tsup.config.js": "export default { a };" })).toEqual(["tsup.config.js"]);
});

test("a package that cannot find above-below is left alone", () => {
  const scripts = { build: "tsc" };
  const { changed, advice } = planFor({
    "package.json": WORKSPACE,
    "packages/a/package.json": { scripts, devDependencies: { "above-below": "*" } },
    "packages/b/package.json": { scripts },
  });
  expect([Object.keys(changed), advice]).toEqual([
    ["packages/a/package.json"],
    expect.stringContaining("not installed here"),
  ]);
});

test("under Plug'n'Play the native linters get no preset, and lose the path that cannot work", () => {
  const files = {
    ".pnp.cjs": "",
    ".oxlintrc.json": `{ "a": 1, "extends": ["./node_modules/above-below/presets/oxlint.json"] }`,
  };
  expect(planFor(files, { scripts: { lint: "oxlint && biome lint" } }).changed).toEqual({
    ".oxlintrc.json": `{ "a": 1 }`,
    "package.json": expect.stringContaining("above-below exec oxlint && above-below exec biome lint"),
  });
});
