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
  [/not known.*no script/, {}],
  [/not installed/, { build: "tsc" }, { "above-below": undefined }],
])("init ends with %s", (...[pattern, scripts, dependencies]) => {
  const packages = open(scripts, {}, dependencies);
  setUpWorkspace(packages);
  expect(describeShipping(packages)).toMatch(pattern);
});
