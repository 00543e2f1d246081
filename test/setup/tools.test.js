// What `init` adds for each tool.
const { expectEdit, planFor } = require("./plan.js");

const importing = (entry, name = "aboveBelow") => `«import ${name} from "above-below/${entry}";\n\n»`;
const using = (name, range = "*") => ({ dependencies: { [name]: range } });
const running = (script) => ({ scripts: { a: script } });
const RULE = String.raw`{ test: /\.[cm]?[jt]sx?$/, exclude: /node_modules/, enforce: "pre", loader: "above-below/loader" }`;
const PRETTIER = using("prettier", "^3.1.0");

test.each([
  [
    "astro.config.mjs",
    `${importing("vite")}export default defineConfig({ site«, vite: { plugins: [aboveBelow()] }» });`,
  ],
  ["astro.config.ts", `${importing("vite")}export default { vite: { plugins: [«aboveBelow(), »a()] } };`],
  [
    "a/b.ts",
    `${importing("vite")}export default { plugins: [«aboveBelow()»] };`,
    running("vite build --config=./a/b.ts"),
  ],
  ["docs/vite.config.ts", `${importing("vite")}export default { plugins: [«aboveBelow()»] };`, running("vite docs")],
  ["vitest.config.ts", `${importing("vite")}export default { test«, plugins: [aboveBelow()]» };`],
  ["next.config.ts", `${importing("next", "withAboveBelow")}export default «withAboveBelow(»withMDX(config)«)»;`],
  [
    "next.config.js",
    `«const withAboveBelow = require("above-below/next");\n\n»module.exports = «withAboveBelow(»async () => ({})«)»;`,
  ],
  [
    "next.config.mjs",
    `${importing("next", "withAboveBelow")}export default« withAboveBelow(»{ a }«)»;\nstartTool({ a });`,
  ],
  [
    "web/next.config.mjs",
    `${importing("next", "withAboveBelow")}export default «withAboveBelow(»{}«)»;`,
    running("next dev web"),
  ],
  ["webpack.config.js", `module.exports = (env) => ({ module: { rules: [a«, ${RULE}»] } });`],
  [
    "webpack.config.js",
    `const { merge } = require("webpack-merge");\nmodule.exports = merge(base, { a«, module: { rules: [${RULE}] }» });`,
  ],
  ["rspack.config.mjs", `export default { entry«, module: { rules: [${RULE}] }» };`],
  [
    "rollup.config.js",
    `${importing("vite")}export default [{ a«, plugins: [aboveBelow()]» }];`,
    running("rollup -c -w"),
  ],
  ["tsdown.config.ts", `${importing("vite")}export default defineConfig({ dts«, plugins: [aboveBelow()]» });`],
  ["tsup.config.ts", `${importing("esbuild")}export default defineConfig({ dts«, esbuildPlugins: [aboveBelow()]» });`],
  [
    "tools/make.mjs",
    `«import aboveBelow from "above-below/esbuild";\n»import * as es from "esbuild";\nconst all = { a«, plugins: [aboveBelow()]» };\nawait (w ? es.context(all) : es.build(all));\nother.build({});`,
    running("node ./tools/make.mjs"),
  ],
  [
    "build.ts",
    `${importing("bun")}await Bun.build({ a«, plugins: [aboveBelow]» });`,
    using("@types/bun"),
    {
      "bunfig.toml": `preload = "above-below/bun"\n[test]\npreload = ["above-below/bun"]\n[serve.static]\nplugins = ["above-below/bun"]`,
    },
  ],
  [
    "bunfig.toml",
    `preload = «["above-below/bun", »"./a.ts"«]»\n\n[test] # T\npreload = [\n  «"above-below/bun",\n  »"./b.ts", # ]\n]\n«\n[serve.static]\nplugins = ["above-below/bun"]\n»`,
  ],
  [
    "bunfig.toml",
    `«preload = ["above-below/bun"]\r\n\r\n»[test]«\r\npreload = ["above-below/bun"]»\r\ncoverage = true\r\n[serve.static]\r\nplugins = [«"above-below/bun"»]\r\n`,
  ],
  ["babel.config.js", `module.exports = function (api) {\n  return { plugins: [«'above-below/babel', »'last'] };\n};`],
  ["a/b.json", `{ "plugins": [«"above-below/babel"»] }`, running("babel src --config-file ./a/b.json")],
  [
    "jest.config.json",
    `{ "transform": { "ts$": «["above-below/jest", { "transformer": »["ts-jest", {}]« }]», "css$": "a" } }`,
  ],
  [
    "jest.config.js",
    `module.exports = { transform: { ts: «["above-below/jest", { transformer: »require.resolve("@swc/jest")« }]» } };`,
  ],
  [
    "jest.config.js",
    String.raw`module.exports = { preset: "ts-jest"«, transform: { "^.+\\.tsx?$": ["above-below/jest", { transformer: "ts-jest" }] }» };`,
  ],
  [
    "jest.config.js",
    String.raw`const all = createDefaultPreset().transform; module.exports = { transform: { «"\\.tsx?$": ["above-below/jest", { transformer: "ts-jest" }], »...all } };`,
  ],
  [
    "jest.config.js",
    String.raw`module.exports = { preset: "ts-jest", transform: { "js$": «["above-below/jest", { transformer: »"babel-jest"« }], "^.+\\.tsx?$": ["above-below/jest", { transformer: "ts-jest" }]» } };`,
  ],
  [
    "jest.config.js",
    String.raw`module.exports = { preset: "ts-jest", transform: { "src/.+ts$": «["above-below/jest", { transformer: »["ts-jest", a]« }], "^.+\\.tsx?$": ["above-below/jest", { transformer: "ts-jest" }]» } };`,
  ],
  [
    "jest.config.js",
    `module.exports = { preset: "ts-jest", transform: { "tsx?$": «["above-below/jest", { transformer: »"@swc/jest"« }]», "vue$": ["a", { b: "ts-jest" }] } };`,
  ],
  [
    "jest.config.js",
    `const transform = { ts: «["above-below/jest", { transformer: »"@swc/jest"« }]» };\nmodule.exports = a ? { transform } : { transform, b };`,
  ],
  [
    "jest.config.js",
    `module.exports = { transform: { ts: «["above-below/jest", { transformer: »["babel-jest", { configFile: "./a.js" }]« }]» } };`,
    {},
    { ".babelrc": { plugins: ["above-below/babel"] } },
  ],
  [
    "config/jest.json",
    `{ "transform": { "ts$": «["above-below/jest", { "transformer": »"ts-jest"« }]» } }`,
    { jest: "./config/jest.json" },
  ],
  ["webpack.config.babel.js", `export default { entry«, module: { rules: [${RULE}] }» };`, running("webpack")],
  ["jest.config.js", String.raw`module.exports = { a«, transform: { "\\.[jt]sx?$": "above-below/jest" }» };`],
  ["eslint.config.js", `${importing("eslint")}export default [a«, aboveBelow.configs.recommended»];`],
  ["eslint.config.js", `${importing("eslint")}export default defineConfig([a«, aboveBelow.configs.recommended»]);`],
  [
    "eslint.config.ts",
    `${importing("eslint")}export default ts.config(\n  [a],\n  ...b,«\n  aboveBelow.configs.recommended,»\n);`,
  ],
  [
    "eslint.config.js",
    `${importing("eslint")}export default [{ files: ["*.md", "*.{vue,json}"], processor }«, aboveBelow.configs.recommended»];`,
  ],
  [
    "eslint.config.js",
    `${importing("eslint")}export default [«aboveBelow.configs.recommended, »{ files: ["**/*.ts"], processor: inline }];`,
  ],
  ["eslint.config.js", `${importing("eslint")}export default [«aboveBelow.configs.recommended, »{ processor }];`],
  [".oxlintrc.json", `{ "extends": ["./a.json"«, "./node_modules/above-below/presets/oxlint.json"»] }`],
  [
    "oxlint.config.ts",
    `«import aboveBelow from "above-below/oxlint" with { type: "json" };\n\n»export default { extends: [«aboveBelow»] };`,
  ],
  ["biome.jsonc", `{ "root": true«, "extends": ["above-below/biome"]» }`],
  [".prettierrc", `{ "plugins": [«"above-below/prettier", »"last"] }`, PRETTIER],
  [".prettierrc", `semi: false«\nplugins:\n  - above-below/prettier\n»`, PRETTIER],
  [".prettierrc.yml", `plugins: # P«\n- above-below/prettier»\n- last\n`, PRETTIER],
  [".prettierrc.yaml", `plugins: [«"above-below/prettier", »last]\n`, PRETTIER],
  [".prettierrc.toml", `«plugins = ["above-below/prettier"]\n»semi = false\n`, PRETTIER],
  [".prettierrc.json5", `{ plugins: [«'above-below/prettier', »'last'] }`, PRETTIER],
  [
    "tsconfig.json",
    `{ "compilerOptions": { "plugins": [{ "name": "next" }«, { "name": "above-below/typescript" }»] } }`,
    using("typescript", "~6.0.3"),
  ],
])("edits %s (%#)", (...row) => expectEdit(...row));

test.each([
  ["vite.config.mjs", "above-below/vite", running("vite build")],
  ["demo/vite.config.mjs", "above-below/vite", running("vite build demo/"), { "demo/index.html": "" }],
  ["web/next.config.mjs", "withAboveBelow({})", running("next build web"), { "web/app/page.js": "" }],
  ["vitest.config.mjs", "above-below/vite", using("vitest")],
  ["next.config.mjs", "export default withAboveBelow({});", running("next dev")],
  ["webpack.config.mjs", "above-below/loader", running("webpack")],
  ["tsup.config.mjs", "esbuildPlugins: [aboveBelow()]", using("tsup")],
  ["babel.config.js", `presets: ["babel-preset-expo"],\n  plugins: ["above-below/babel"]`, using("expo")],
  ["jest.config.json", "above-below/jest", using("jest")],
  ["bunfig.toml", `[test]\npreload = ["above-below/bun"]`, running("bun test")],
  [".oxlintrc.json", "presets/oxlint.json", using("oxlint")],
  ["biome.json", "above-below/biome", using("@biomejs/biome")],
  [".prettierrc.json", "above-below/prettier", PRETTIER],
  [".helix/languages.toml", `"lsp", "--stdio"`, using("typescript", "^7.1.0"), { ".helix/config.toml": "" }],
  [".helix/languages.toml", `"lsp", "--stdio"`, using("typescript", "^5.9.0"), { ".helix/config.toml": "" }],
])("creates %s", (...[file, text, manifest, files]) => {
  expect(planFor(files, manifest).changed).toEqual({ [file]: expect.stringContaining(text) });
});

test.each(["^5.4.0", "5", ">=4", "5.x", "4 || 6", "catalog:"])("TypeScript %s may well be new enough", (range) => {
  const { changed } = planFor({}, { ...using("typescript", range), ...running("tsc --noEmit") });
  expect(changed["package.json"]).toContain("above-below check --noEmit");
});

test("edits the settings inside package.json", () => {
  const manifest = { ...PRETTIER, babel: {}, prettier: { semi: false }, jest: { transform: { ts: "@swc/jest" } } };
  expect(JSON.parse(planFor({}, manifest).changed["package.json"])).toMatchObject({
    babel: { plugins: ["above-below/babel"] },
    prettier: { semi: false, plugins: ["above-below/prettier"] },
    jest: { transform: { ts: ["above-below/jest", { transformer: "@swc/jest" }] } },
  });
});

test.each([
  [
    "a Vitest file that merges Vite's",
    ["vite.config.ts"],
    {
      "vite.config.ts": "export default {};",
      "vitest.config.ts": `import base from "./vite.config";\nexport default mergeConfig(base, {});`,
    },
  ],
  [
    "Jest beside Babel",
    [".babelrc"],
    { ".babelrc": "{}", "jest.config.js": `module.exports = { preset: "react-native" };` },
  ],
  ["Bun as a package manager", [], { "bunfig.toml": "[install]\n", "bun.lock": "" }, running("bun run other")],
  ["tsconfig.json under TypeScript 7", [], { "tsconfig.json": "{}" }, using("typescript", "~7.0.2")],
])("leaves %s", (...[, edited, files, manifest]) => {
  const { changed, advice } = planFor(files, manifest);
  expect([Object.keys(changed), advice]).toEqual([edited, ""]);
});

test.each([
  ["await build({ plugins", {}, running("esbuild a.ts --bundle")],
  ["`buildSync` takes no plugins", { "build.js": `require("esbuild").buildSync({});` }],
  ["without `--config`", {}, running("rollup a.js")],
  ["JSON cannot hold a plugin", {}, { ...using("tsup"), tsup: {} }],
  ["withAboveBelow(config)", { "next.config.js": "export default function config() {}" }],
  ["`module.exports` after the export", { "next.config.js": "module.exports = {};\nmodule.exports.webpack = f;" }],
  ["`config` after the export", { "next.config.mjs": "const config = {};\nexport default config;\nconfig.env = {};" }],
  ["await createJestConfig", { "jest.config.js": `require("next/jest");\nmodule.exports = createJestConfig({});` }],
  ["chooses Jest's transformers", {}, running("jest --preset=ts-jest")],
  ["it has `projects`", { "jest.config.json": `{ "projects": [] }` }],
  ["in another form", { "bunfig.toml": `preload = []\ntest.coverage = true\n` }],
  ["ESLint 9", { ".eslintrc.json": "{}" }],
  ["root configuration", { "biome.json": `{ "extends": "//" }` }],
  ["supports 3.0 to 3.x, and the project has 2.8.8", { ".prettierrc": "{}" }, using("prettier", "2.8.8")],
  ["`plugins`", {}, { ...PRETTIER, prettier: "@company/prettier" }],
  [
    "inherits `plugins`",
    {
      "tsconfig.json": { extends: "base/a" },
      "node_modules/base/a.json": { compilerOptions: { plugins: [{ name: "a" }] } },
    },
    using("typescript", "5.9.3"),
  ],
  ["useTsgo", { ".vscode/settings.json": { "js/ts.experimental.useTsgo": true } }],
  ["`next` was left alone", { "next.config.js": "module.exports = {};" }, using("next", "^15.5.0")],
  ["supports 5.9", { "tsconfig.json": "{}" }, { ...using("typescript", "~5.8.3"), ...running("tsc --noEmit") }],
  [
    "`@babel/core` was left alone",
    { ".babelrc": "{}", "node_modules/@babel/core/package.json": { version: "7.20.0" } },
    using("@babel/core", "^7.20.0"),
  ],
  ["`eslint` was left alone", { "eslint.config.js": "export default [];" }, using("eslint", "8")],
  ["supports 28", {}, using("jest", "^27.5.1")],
  ["supports 28", { "jest.config.json": { preset: "ts-jest" } }, using("jest", "^27.5.1")],
  ["supports 2.78", { "rollup.config.js": "export default {};" }, using("rollup", "2.77.3")],
  ["`webpack` was left alone", {}, { ...using("webpack", "^4.47.0"), ...running("webpack") }],
  ["`any` for a thread's type", {}, using("vite-plugin-dts")],
  ["supports 2.5", { "biome.json": "{}" }, using("@biomejs/biome", "2.4.16")],
  ["supports 1.79", { "node_modules/oxlint/package.json": { version: "1.78.0" } }, using("oxlint", "^1.0.0")],
  ["`compat.config({})` holds", { "eslint.config.js": "export default compat.config({});" }],
  ["from node_modules", { "deno.json": { nodeModulesDir: "auto", tasks: { a: "deno run a.ts" } } }],
  ["not a plain list of settings", { ".prettierrc.yaml": "---\nsemi: false\n...\n" }, PRETTIER],
  ["`electron-vite` was not set up", {}, running("electron-vite build")],
  ["a newer above-below", { "vite.config.js": "export default {};" }, using("vite", "^99.0.0")],
  ["oxfmt takes no plugin", {}, running("oxfmt --check")],
])("only advises: %s", (...[text, files, manifest]) => {
  expect(planFor(files, manifest)).toEqual({
    found: expect.any(Array),
    changed: {},
    advice: expect.stringContaining(text),
  });
});

test.each([
  ["transpileOnly", { "webpack.config.js": `module.exports = { module: { rules: [{ loader: "ts-loader" }] } };` }],
  ["reads files from disk", { "rollup.config.js": `import ts from "@rollup/plugin-typescript";\nexport default {};` }],
  ["projects in vitest.workspace.ts", { "vitest.config.js": "export default {};" }, { "vitest.workspace.ts": "" }],
  ["extends: true", { "vitest.config.js": `export default { test: { projects: [{}] } };` }],
])("edits, and advises: %s", (...[text, files, others]) => {
  const { changed, advice } = planFor({ ...files, ...others });
  expect(Object.keys(changed)).toEqual(Object.keys(files));
  expect(advice).toContain(text);
});

test("in a workspace's package, hides no outer settings and finds the hoisted preset", () => {
  const files = {
    ".prettierrc": "{}",
    "node_modules/above-below/package.json": {},
    "app/package.json": PRETTIER,
    "app/.oxlintrc.json": "{}",
  };
  const { changed, advice } = planFor(files, {}, "app");
  expect(changed).toEqual({
    ".oxlintrc.json": expect.stringContaining(`"../node_modules/above-below/presets/oxlint.json"`),
  });
  expect(advice).toContain(".prettierrc is outside the project");
});

test("Prettier's -c names no configuration", () => {
  const { changed } = planFor({ "a.js": "export default {};" }, { ...PRETTIER, ...running("prettier -c a.js") });
  expect(Object.keys(changed)).toEqual([".prettierrc.json"]);
});

test("hides no webpack configuration in another language", () => {
  const plan = planFor({ "webpack.config.json": "{}" }, running("webpack"));
  expect([plan.changed, plan.advice]).toEqual([{}, expect.stringContaining("webpack.config.json was left alone")]);
});

test.each([
  ["projects: [{ extends: true, test: {} }, { test: {} }]", true],
  ['projects: [{ extends: true, test: {} }, "packages/*"]', true],
  ["projects", true],
  ["projects: [{ extends: true, test: {} }]", false],
])("with Vitest's %s, a project lacks the plugin: %s", (member, lacks) => {
  const config = `const projects = [{ test: {} }];\nexport default { test: { ${member} } };`;
  expect(planFor({ "vitest.config.js": config }).advice.includes("`extends: true`")).toBe(lacks);
});

test("in a workspace's package, hides no outer configuration of Vitest, and knows ESLint's", () => {
  const manifest = { scripts: { test: "vitest run", lint: "eslint ." }, dependencies: { "above-below": "*" } };
  const files = { "vitest.config.js": "export default {};", "eslint.config.js": "export default [];" };
  const { changed, advice } = planFor({ ...files, "app/package.json": manifest }, {}, "app");
  expect(changed).toEqual({});
  expect(advice.match(/\w+\.config\.js is outside/g)).toEqual([
    "vitest.config.js is outside",
    "eslint.config.js is outside",
  ]);
});

test.each([
  [String.raw`{ preset: "ts-jest", transform: { "\\.ts$": "<rootDir>/own.js" } }`, "a transformer of its own"],
  [String.raw`{ transform: { "\\.js$": "<rootDir>/own.js" } }`, "a transformer of its own"],
  ['{ ...require("company/jest-preset.js"), ...require("./base"), verbose: true }', "only running it"],
  ['{ preset: "ts-jest", transform: { ...createDefaultPreset({ tsconfig }).transform } }', "only running it"],
  ['{ transform: { ...base.transform, "tsx$": "ts-jest" } }', "only running it"],
  ['{ transform: { spec: "ts-jest", ...createDefaultPreset().transform } }', "only running it"],
  ['{ preset: "./base.js" }', "only running it"],
  ['{ preset: "company" }', "only running it"],
])("beside Babel, leaves Jest's %s to the user", (config, reason) => {
  const base = 'module.exports = { transform: { ts: "ts-jest" } };';
  const { changed, advice } = planFor({
    ".babelrc": "{}",
    "base.js": base,
    "node_modules/company/package.json": {},
    "node_modules/company/jest-preset.js": base,
    "jest.config.js": `module.exports = ${config};`,
  });
  expect([Object.keys(changed), advice]).toEqual([[".babelrc"], expect.stringContaining(reason)]);
});

test("Jest's own patterns stay before those of its preset", () => {
  const config = { preset: "ts-jest", transform: { "\\.spec\\.ts$": "./own.js" } };
  const { transform } = JSON.parse(planFor({ "jest.config.json": config }).changed["jest.config.json"]);
  expect(Object.values(transform)).toEqual(["./own.js", ["above-below/jest", { transformer: "ts-jest" }]]);
});

test("tests that Jest ran as they are written stay clear of the Babel configuration", () => {
  const { changed } = planFor({ "jest.config.json": { transform: {} }, ".babelrc": "{}" });
  expect(JSON.parse(changed["jest.config.json"]).transform).toEqual({
    "\\.[cm]?jsx?$": ["above-below/jest", { transformer: ["babel-jest", { babelrc: false, configFile: false }] }],
  });
});

test("names the Git hooks that run tsc", () => {
  const { advice } = planFor({ ".husky/pre-push": "npx tsc --noEmit" }, { "lint-staged": { "*.ts": "tsc --noEmit" } });
  expect(advice.match(/^\S+(?= runs tsc)/gm)).toEqual([".husky/pre-push", "`lint-staged`"]);
});

describe("editors of components", () => {
  const SETTINGS = ".vscode/settings.json";
  const ASTRO = { dependencies: { astro: "*", "@astrojs/check": "*" } };
  const SVELTE_ARGS = `"svelte.language-server.runtime-args"`;

  test.each([
    [
      "tsconfig.json",
      `{ "include": ["src"]«, "vueCompilerOptions": { "plugins": ["above-below/typescript/vue"] }» }`,
      using("vue"),
    ],
    ["jsconfig.json", `{ "vueCompilerOptions": { "plugins": ["pug"«, "above-below/typescript/vue"»] } }`, using("vue")],
    [SETTINGS, `{ "a": 1«, ${SVELTE_ARGS}: ["--require=above-below/typescript/svelte"]» }`, using("svelte")],
    [SETTINGS, `{ ${SVELTE_ARGS}: ["--a"«, "--require=above-below/typescript/svelte"»] }`, using("svelte")],
    [SETTINGS, `{ "a": 1«, "astro.language-server.ls-path": "node_modules/above-below/typescript/astro"» }`, ASTRO],
    [
      "tsconfig.json",
      `{ "compilerOptions": { "plugins": [«{ "name": "above-below/typescript" }, »{ "name": "typescript-svelte-plugin" }] } }`,
      using("typescript", "^6.0.0"),
    ],
  ])("edits %s: %s", (...args) => expectEdit(...args));

  test("moves the tsserver plugin in front of Svelte's", () => {
    const plugins = [{ name: "typescript-svelte-plugin" }, { name: "above-below/typescript" }];
    const files = { "tsconfig.json": JSON.stringify({ compilerOptions: { plugins } }) };
    const { changed } = planFor(files, using("typescript", "^6.0.0"));
    expect(JSON.parse(changed["tsconfig.json"]).compilerOptions.plugins).toEqual(plugins.toReversed());
  });

  test("gives Helix the command", () => {
    const { changed } = planFor({ ".helix/config.toml": "" }, using("svelte"));
    expect(changed[".helix/languages.toml"]).toContain(`"lsp", "--with", "svelteserver", "--stdio"`);
  });

  test.each([
    ["", ""],
    ['[[language]]\nname = "svelte"\nlanguage-servers = ["svelteserver", "tailwindcss-ls"]\n', ""],
    ['[language-server.svelteserver]\ncommand = "mine"\n', "has its own svelteserver"],
    ['[language-server]\nsvelteserver = { command = "mine" }\n', "has its own svelteserver"],
  ])("gives Helix two commands, but none twice, after %j", (text, words) => {
    const files = text ? { ".helix/languages.toml": text } : { ".helix/config.toml": "" };
    const { changed, advice } = planFor(files, { dependencies: { ...ASTRO.dependencies, svelte: "*" } });
    const servers = changed[".helix/languages.toml"].match(/(?<="--with", ")[\w-]+/g);
    expect(servers).toEqual(words ? ["astro-ls"] : ["svelteserver", "astro-ls"]);
    expect(advice.match(/has its own \w+/)?.[0] ?? "").toBe(words);
  });

  test("leaves Helix the server that runs Vue's plugin", () => {
    const { changed } = planFor({ ".helix/config.toml": "" }, { dependencies: { vue: "*", typescript: "^6.0.0" } });
    expect(changed).not.toHaveProperty([".helix/languages.toml"]);
  });

  test.each([
    ["is not installed", {}, using("astro")],
    ["is another", { [SETTINGS]: `{ "astro.language-server.ls-path": "mine.js" }` }, ASTRO],
  ])("names no server for Astro if that %s", (_, files, manifest) => {
    expect(planFor(files, manifest).changed).not.toHaveProperty([SETTINGS]);
  });
});
