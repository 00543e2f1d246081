// What `init` does for the tools that run under `exec`, and for Rsbuild and Nuxt.
const { expectEdit, planFor } = require("./plan.js");

test.each([
  "«above-below exec »nest build && node dist/main",
  "«above-below exec »nest start --debug --watch",
  "nest generate service cats",
  "rimraf dist && «above-below exec »swc src -d dist",
  "«above-below exec »wrangler --env staging deploy",
  "wrangler types",
  "«above-below exec »ng build --watch",
  "ng lint --fix",
  "playwright install && CI=1 «above-below exec »playwright test",
  "c8 «above-below exec »mocha -r tsx",
  "mocha --require above-below/register",
  "«above-below exec »ava",
  "above-below exec --mirror nest build",
])("%s", (marked) => {
  const script = marked.replace(/«[^»]*»/g, "");
  const { changed, advice } = planFor({}, { scripts: { it: script } });
  const written = changed["package.json"] ? JSON.parse(changed["package.json"]).scripts.it : script;
  expect([written, advice]).toEqual([marked.replace(/[«»]/g, ""), ""]);
});

test("a runner whose settings have the loader needs nothing more", () => {
  const manifest = { scripts: { a: "ava", b: "mocha" }, ava: { nodeArguments: ["--import=above-below/register"] } };
  expect(planFor({ ".mocharc.yml": "require: above-below/register" }, manifest).changed).toEqual({});
});

test("Rsbuild gets the rule", () => {
  const { changed } = planFor({}, { scripts: { build: "rsbuild build" } });
  expect(changed["rsbuild.config.mjs"]).toMatch(
    /tools: {\s+rspack: {\s+module: {\s+rules: \[[^]*"above-below\/loader"/,
  );
});

const NITRO = "  nitro: {\n    rollupConfig: {\n      plugins: [aboveBelow()],\n    },\n  },\n";
const VITE = "  vite: {\n    plugins: [aboveBelow()],\n  },\n";
const IMPORT = 'import aboveBelow from "above-below/vite";\n\n';

test("Nuxt gets the plugin for its app and its server", () => {
  expectEdit("nuxt.config.ts", `«${IMPORT}»export default defineNuxtConfig({\n  ssr: true,\n«${VITE}${NITRO}»});\n`);
});

test("Nuxt with the plugin for its app gets that for its server", () => {
  expectEdit("nuxt.config.ts", `${IMPORT}export default defineNuxtConfig({\n${VITE}«${NITRO}»});\n`);
});
