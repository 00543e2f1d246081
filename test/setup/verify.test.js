// What each command is said to do with the macros, and the last lines of `init`.
const { setUpWorkspace } = require("../../dist/setup/add.js");
const { describeShipping, openWorkspace, verifyScripts } = require("../../dist/setup/index.js");
const { makeProject } = require("../support/project.js");

function open(scripts, files, devDependencies) {
  const manifest = { scripts, devDependencies: { "above-below": "*", ...devDependencies } };
  return openWorkspace(makeProject({ "package.json": manifest, ...files }, { self: false }).folder);
}

test.each([
  ["vite build", "Vite", "compiles"],
  ["vitest run", "Vitest", "compiles"],
  ["astro build", "Astro", "compiles"],
  ["next build", "Next.js", "compiles"],
  ["webpack", "webpack", "compiles"],
  ["rollup -c", "Rollup", "compiles", { "rollup.config.js": "export default {};" }],
  ["tsdown", "tsdown", "compiles"],
  ["node build.js", "esbuild", "compiles", { "build.js": `require("esbuild").build({});` }],
  ["babel src", "Babel", "compiles"],
  ["jest", "Jest", "compiles"],
  ["tsx a.ts", "tsx", "compiles"],
  ["node a.ts", "Node", "compiles"],
  ["tsc", "TypeScript", "compiles"],
  ["tsc --noEmit", "TypeScript", "checks"],
  ["astro check", "astro check", "checks"],
  ["eslint .", "ESLint", "lints", { "eslint.config.js": "export default [];" }],
  ["prettier -c .", "Prettier", "formats"],
])("%s knows the macros after init, and not before", (...[command, tool, job, files]) => {
  const packages = open({ a: command }, files, { prettier: "3" });
  expect(verifyScripts(packages[0])).toMatchObject([
    { script: "a", command, tool, job, macros: "no", remedy: "Run `above-below init`." },
  ]);
  setUpWorkspace(packages);
  expect(verifyScripts(packages[0])).toMatchObject([{ tool, job, macros: "yes" }]);
});

test("each command is judged by its own configuration", () => {
  const files = {
    "vite.config.js": `import ours from "above-below/vite";\nexport default { plugins: [ours()] };`,
    "b.js": `import ours from "above-below/vite";\nexport default make();`,
  };
  const [project] = open({ a: "rimraf dist && vite build && vite build -c b.js && vite preview; mystery" }, files, {
    vite: "^8.0.0",
  });
  expect(verifyScripts(project)).toMatchObject([
    { version: "^8.0.0", macros: "yes" },
    { macros: "no", remedy: expect.stringContaining("b.js was left alone") },
    { tool: "mystery", macros: "unknown" },
  ]);
});

test.each([
  [/^The project can ship macros\.$/, { build: "tsc", db: "mystery" }],
  [/cannot ship macros yet:\n- The script `build` runs `esbuild a.ts`/, { build: "tsc --noEmit && esbuild a.ts" }],
  [/cannot ship macros yet:\n.*`vite build`/, { build: "vite build" }, { vite: "^4.5.0" }],
  [/cannot ship macros yet:\n.*`pnpm -r exec tsc`/, { build: "pnpm -r exec tsc" }],
  [/not known.*\n.*`mystery`/, { build: "tsc && mystery" }],
  [/not known.*\n.*`tsup --dts`/, { build: "tsup --dts" }],
  [/not known.*\n.*`lib` runs `mystery`/, { build: "run-s types lib", types: "tsc", lib: "mystery" }],
  [/not known.*\n.*`run -T tsup`/, { build: "yarn run -T tsup", test: "vitest" }],
  [/not known.*\n.*`nx build a`/, { build: "nx build a", test: "vitest" }],
  [/not known.*\n.*`node .*make.js`/, { build: "node make.js" }],
  [/^The project can ship macros\.$/, { build: `concurrently "npm:a" "npm run tsc"`, a: "true", tsc: "tsc" }],
  [
    /^Move above-below to `dependencies`.*\n.*`serve` runs `node .*`\.$/,
    { start: "npm run serve", serve: "node a.ts" },
  ],
  [/^The project can ship macros\.$/, { start: "tsx a.ts && nodemon a.ts" }, { tsx: "4", nodemon: "3" }],
  [/^The project can ship macros\.$/, { build: "tsc --outDir lib && rollup -o a.mjs lib/a.js && esbuild lib/a.js" }],
  [/cannot ship macros yet:\n.*`rollup/, { build: "tsc --outDir lib && rollup lib/a.js src/b.js" }],
  [/not known.*no script/, {}],
  [/not installed/, { build: "tsc" }, { "above-below": undefined }],
])("init ends with %s", (...[pattern, scripts, dependencies]) => {
  const packages = open(scripts, { "make.js": `require("node:child_process").execSync("tsc");` }, dependencies);
  setUpWorkspace(packages);
  expect(describeShipping(packages)).toMatch(pattern);
});

test.each([
  ["devDependencies", /^Move above-below.*\n.*`next start`\.$/],
  ["dependencies", /^The project can ship macros\.$/],
])("`next start` with above-below in %s", (table, pattern) => {
  const manifest = { scripts: { build: "next build", start: "next start" }, dependencies: { next: "16" } };
  manifest[table] = { ...manifest[table], "above-below": "*" };
  const packages = open({}, { "package.json": manifest });
  setUpWorkspace(packages);
  expect(describeShipping(packages)).toMatch(pattern);
});
