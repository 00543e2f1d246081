// After `init`, each tool's own script works on macros, with the oldest and the newest version that is supported.
const path = require("node:path");
const { ROOT } = require("../../support/project.js");
const { bothEnds } = require("../../support/versions.js");
const { NEWEST, OLDEST, folderOf, toolProject } = require("./project.js");

const IMPORT = `import { thread, above, define } from "above-below";\n`;
const STEPS = `let text = " a b ";\ndefine.text = text.trim();\nconst size = thread(text, above.split(" "), above.length);\n`;
const MAIN = `${IMPORT}${STEPS}console.log("size", String(size));\n`;
const TSCONFIG = {
  compilerOptions: {
    strict: true,
    skipLibCheck: true,
    types: [],
    target: "es2022",
    module: "nodenext",
    rootDir: "src",
    outDir: "dist",
  },
  include: ["src"],
};
const JAVASCRIPT = { "src/index.js": MAIN };
const TYPESCRIPT = { "src/index.ts": MAIN.replace("size =", "size: number ="), "tsconfig.json": TSCONFIG };
const ESLINT_CONFIG = `export default [{ rules: { "no-undef": "error", "no-unused-vars": "error" }, languageOptions: { globals: { console: true } } }];\n`;

function printsSize(app) {
  expect(app.accepts("a")).toContain("size 2");
}

/** With `prints`, a wrong type must stop the script too. */
function checksTypes(file, prints = false) {
  return (app) => {
    if (prints) printsSize(app);
    else app.accepts("a");
    app.replace(file, "above.split", "above.toFixed");
    app.rejects("a", /'toFixed' does not exist on type 'string'/);
  };
}

/** By the row of setup/versions.ts. `beside` lists the packages that the tool needs. */
const CASES = {
  vite: { script: "vite build --ssr src/index.js && node dist/index.js", files: JAVASCRIPT },
  vitest: {
    script: "vitest run",
    files: { "a.test.js": `import { test } from "vitest";\n${MAIN}test("a", () => {});` },
  },
  webpack: {
    script: "webpack --mode development --target node --output-filename main.cjs && node dist/main.cjs",
    files: JAVASCRIPT,
    beside: ["webpack-cli"],
  },
  "@rspack/core": {
    script: "rspack build && node dist/main.cjs",
    files: { ...JAVASCRIPT, "rspack.config.cjs": `module.exports = { output: { filename: "main.cjs" } };` },
    beside: ["@rspack/cli"],
  },
  rollup: {
    script: "rollup -c && node dist/index.js",
    files: { ...JAVASCRIPT, "rollup.config.js": `export default { input: "src/index.js", output: { dir: "dist" } };` },
  },
  rolldown: {
    script: "rolldown -c && node dist/index.js",
    files: { ...JAVASCRIPT, "rolldown.config.js": `export default { input: "src/index.js" };` },
  },
  tsup: { script: "tsup src/index.ts --format esm && node dist/index.js", files: TYPESCRIPT, beside: ["typescript"] },
  esbuild: {
    script: "node build.js && node dist/index.js",
    files: {
      ...TYPESCRIPT,
      "build.js": `import { build } from "esbuild";\nawait build({ entryPoints: ["src/index.ts"], outdir: "dist" });`,
    },
  },
  "@babel/core": { script: "babel src -d dist && node dist/index.js", files: JAVASCRIPT, beside: ["@babel/cli"] },
  jest: {
    script: "jest -i",
    files: {
      "a.test.js": `const { thread, above, define } = require("above-below");\n${STEPS}test("a", () => console.log("size", String(size)));`,
    },
    manifest: { type: "commonjs" },
  },
  tsx: { script: "tsx src/index.ts && node --import tsx src/index.ts", files: TYPESCRIPT },
  "ts-node": {
    script: "ts-node src/index.ts",
    files: TYPESCRIPT,
    manifest: { type: "commonjs" },
    beside: ["typescript"],
    expectation: checksTypes("src/index.ts", true),
  },
  typescript: {
    script: "tsc && node dist/index.js",
    files: TYPESCRIPT,
    expectation: checksTypes("src/index.ts", true),
  },
  eslint: {
    script: "eslint src",
    files: { ...JAVASCRIPT, "eslint.config.js": ESLINT_CONFIG },
    expectation(app) {
      app.accepts("a");
      app.replace("src/index.js", "above.length", "2");
      app.rejects("a", /above-below\/no-compile-error/);
    },
    shipping: "not known",
  },
  prettier: {
    script: "prettier src/index.js",
    files: { "src/index.js": `${IMPORT}thread(\n  a, above.b);` },
    expectation: (app) => expect(app.accepts("a")).toContain("thread(\n  a,\n  above.b,\n);"),
    shipping: "not known",
  },
};

/** The suites in ../types and ../templates run the newest of these. */
const COMPONENT = `<script lang="ts">\n${IMPORT}${STEPS}console.log(size);\n</script>\n`;
const FOR_BUNDLER = { compilerOptions: { ...TSCONFIG.compilerOptions, module: "esnext", moduleResolution: "bundler" } };
const CHECKERS = {
  "vue-tsc": ["vue-tsc --noEmit", "src/A.vue", COMPONENT.replace("<script", "<script setup"), "vue"],
  "svelte-check": ["svelte-check --tsconfig tsconfig.json", "src/A.svelte", COMPONENT, "svelte"],
  "@astrojs/check": ["astro check", "src/pages/a.astro", `---\n${MAIN}---\n`, "astro"],
};

function testTool(name, release, { script, files, manifest, beside = [], expectation = printsSize, shipping }) {
  test(`${name} ${release.version}`, () => {
    const isOld = release.end === "oldest";
    const others = beside.map((it) => [it, folderOf(it, isOld ? [OLDEST] : undefined)]);
    const packages = { [name]: release.folder, ...Object.fromEntries(others) };
    const app = toolProject({ files, scripts: { a: script }, packages, manifest, isOld });
    const said = app.init();
    expect(said).not.toContain("Left for you");
    expect(said.trimEnd().split("\n").at(-1)).toContain(shipping ?? "The project can ship macros.");
    expectation(app);
  });
}

function bothEndsCases() {
  for (const [name, it] of Object.entries(CASES)) {
    for (const release of bothEnds(name, OLDEST, ROOT, NEWEST)) testTool(name, release, it);
  }
  for (const [name, [script, file, text, framework]] of Object.entries(CHECKERS)) {
    const [oldest] = bothEnds(name, OLDEST, path.join(__dirname, "../types"));
    const files = { [file]: text, "src/b.ts": "export {};", "tsconfig.json": { ...FOR_BUNDLER, include: ["src"] } };
    const beside = [framework, "typescript"];
    testTool(name, oldest, { script, files, beside, expectation: checksTypes(file), shipping: "not known" });
  }
}

module.exports = { MAIN, TYPESCRIPT, bothEndsCases };
