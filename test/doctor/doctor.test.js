// `above-below doctor`, as a person and as CI use it.
const fs = require("node:fs");
const { findUncompiling, findUnseen, openWorkspace } = require("../../dist/setup/index.js");
const { diagnose } = require("../../dist/setup/doctor/index.js");
const { makeProject } = require("../support/project.js");

const MACRO = `import { thread, above } from "above-below";\nexport const size = (s) => thread(s, above.length);\n`;
const PIPE = `import { pipe } from "above-below";\nexport const size = (s) => pipe(s, String);\n`;
const VITE = `import aboveBelow from "above-below/vite";\nexport default { plugins: [aboveBelow()] };\n`;

// Each project is a folder of this one, which has the package.
const home = makeProject({}, { packages: ["typescript"] });
let projects = 0;

function project(files, manifest = {}) {
  const name = `p${projects++}`;
  const all = { "package.json": { type: "module", devDependencies: { "above-below": "*" }, ...manifest }, ...files };
  home.write(Object.fromEntries(Object.entries(all).map(([file, text]) => [`${name}/${file}`, text])));
  const folder = home.path(name);
  return {
    folder,
    cli: (...args) => home.cli(args, { cwd: folder }),
    faults: () =>
      diagnose(openWorkspace(folder), { run: [], placesToSearch: () => [] })
        .faults.map((it) => `${it.kind} ${it.file ?? it.script}`)
        .sort(),
  };
}

test("it finds a build that ships macros, and passes once its remedies are followed", () => {
  fs.mkdirSync(home.path("node_modules/.bin"), { recursive: true });
  fs.chmodSync(home.bin, 0o755);
  fs.symlinkSync(home.bin, home.path("node_modules/.bin/above-below"));
  fs.symlinkSync(home.path("node_modules/typescript/bin/tsc"), home.path("node_modules/.bin/tsc"));
  const compilerOptions = {
    module: "nodenext",
    types: [],
    lib: ["es2022"],
    skipLibCheck: true,
    rootDir: "src",
    outDir: "made",
  };
  const it = project(
    { "tsconfig.json": { compilerOptions, include: ["src"] }, "src/index.ts": MACRO.replace("(s)", "(s: string)") },
    { scripts: { build: "tsc", docs: "typedoc" } },
  );

  expect(it.cli("doctor").stdout).toContain("Found no built files");
  expect(fs.existsSync(`${it.folder}/made`)).toBe(false);
  const before = it.cli("doctor", "--run", "build");
  expect(before.status).toBe(1);
  expect(before.stdout).toMatch(/^build +TypeScript +6\.0\.\d+ +does not compile\ndocs +typedoc +unknown +unknown$/m);
  expect(before.stdout).toContain("runs `tsc`, which does not compile the macros.\n  Run `above-below init`.");
  expect(before.stdout).toContain("- made/index.js has macros that were not compiled.");

  it.cli("init", "--yes");
  const after = it.cli("doctor", "--run", "build", "--json");
  expect([after.status, JSON.parse(after.stdout)]).toMatchObject([
    0,
    {
      ok: true,
      scripts: [
        { script: "build", tool: "TypeScript", job: "compiles", macros: "yes" },
        { script: "docs", macros: "unknown" },
      ],
      searched: { places: ["made"], files: 1 },
      faults: [],
    },
  ]);
}, 120_000);

test("it searches the folders that it is given, and refuses what is not there", () => {
  const it = project(
    { "site/a.js": MACRO, "dist/a.js": MACRO },
    { scripts: { bad: "exit 3", start: "above-below run a.js" } },
  );
  expect(JSON.parse(it.cli("doctor", "site", "--json").stdout).faults).toMatchObject([
    { kind: "output", file: "site/a.js" },
  ]);
  expect(it.cli("doctor", "nope")).toMatchObject({
    status: 1,
    stderr: "Cannot search nope: there is no such folder.\n",
  });
  for (const args of [["--run"], ["--run", "nope"], ["--nope"]]) expect(it.cli("doctor", ...args).status).toBe(2);
  expect(it.cli("doctor", "--run", "bad", "start").stdout).toContain("The script `bad` failed with exit code 3.");
}, 120_000);

const BUILT = { scripts: { start: "above-below run src/a.js" } };

test.each([
  ["a usual folder", { "dist/a.js": MACRO, "dist/b.js": PIPE, "dist/node_modules/c.js": MACRO }, {}, ["dist/a.js"]],
  ["Next.js, but not its cache", { ".next/server/a.js": MACRO, ".next/cache/a.js": MACRO }, {}, [".next/server/a.js"]],
  [
    "a base's outDir",
    {
      "tsconfig.json": { extends: "./c/base.json" },
      "c/base.json": { compilerOptions: { outDir: "../o" } },
      "o/a.js": MACRO,
    },
    {},
    ["o/a.js"],
  ],
  ["tsc's output beside the source", { "src/b.ts": MACRO, "src/b.js": MACRO }, {}, ["src/b.js"]],
  [
    "a bundler's setting",
    { "vite.config.js": `export default { build: { outDir: "www" } };`, "www/a.js": MACRO },
    {},
    ["www/a.js"],
  ],
  ["a script's flag", { "www/a.js": MACRO }, { scripts: { build: "pack --outdir=www" } }, ["www/a.js"]],
  [
    "what `main` imports",
    { "lib/index.js": `export * from "./a.js";`, "lib/a.js": MACRO },
    { main: "lib/index" },
    ["lib/a.js"],
  ],
  ["a pattern in `exports`", { "x/a.mjs": MACRO }, { exports: { "./*": { import: "./x/*.mjs" } } }, ["x/a.mjs"]],
  ["a packed component", { "dist/A.svelte": `<script>\n${MACRO}</script>` }, {}, ["dist/A.svelte"]],
  ["a page", { "dist/a.html": `<p>It's</p><script type="module">\n${MACRO}</script>` }, {}, ["dist/a.html"]],
  [
    "not a `build` that is run with the loader",
    { "build/a.js": MACRO },
    { scripts: { make: "above-below run build/a.js" } },
    [],
  ],
  ["not a program's `main`", {}, { main: "src/a.js" }, []],
  ["not a private package's source", {}, { private: true, exports: "./src/a.js" }, []],
  ["not a folder of build tools", { "build/make.ts": MACRO }, {}, []],
])("it searches %s", (_, files, manifest, named) => {
  expect(project({ "src/a.js": MACRO, ...files }, { ...BUILT, ...manifest }).faults()).toEqual(
    named.map((file) => `output ${file}`),
  );
});

describe("files that no compiler sees", () => {
  const files = {
    "vite.config.ts": `import "./tools/a.js";\nimport type { T } from "./src/types.js";\n${VITE}`,
    "tools/a.ts": `await import("./b");`,
    "tools/b.ts": MACRO,
    "src/types.ts": MACRO,
    "src/main.ts": MACRO,
    "sentry.config.ts": MACRO,
    "playwright.config.ts": MACRO,
    "public/worker.js": MACRO,
    "hook.js": MACRO,
    "seed.js": MACRO,
  };
  const scripts = {
    build: "vite build",
    e2e: "above-below exec playwright test",
    postinstall: "node hook.js",
    seed: "node --import above-below/register seed.js",
  };
  const manifest = { private: true, scripts, devDependencies: { vite: "*", "above-below": "*" } };

  test("are named if they have macros", () => {
    const faults = project(files, manifest)
      .faults()
      .filter((fault) => fault.startsWith("unseen"));
    expect(faults).toEqual(["unseen hook.js", "unseen public/worker.js", "unseen tools/b.ts"]);
  });

  test("are all listed for a command that is about to write macros", () => {
    const { folder } = project(files, { ...manifest, scripts: { ...scripts, lib: "tsc" } });
    const packages = openWorkspace(folder);
    expect(findUnseen(packages).slice(0, 3)).toMatchObject([
      { file: `${folder}/vite.config.ts`, reason: "vite loads it with no compiler" },
      { file: `${folder}/tools/a.ts`, reason: "vite.config.ts imports it, and vite loads that with no compiler" },
      { file: `${folder}/tools/b.ts` },
    ]);
    expect(findUncompiling(packages).map(({ command }) => command)).toContain("tsc");
  });

  test("are all files, in a project that no script builds", () => {
    expect(project({ "a.js": MACRO, "b.js": PIPE }).faults()).toEqual(["unseen a.js"]);
  });
});

test("one run covers a workspace", () => {
  const it = project(
    {
      "packages/app/package.json": { scripts: { build: "vite build", lint: "oxlint" } },
      "packages/app/vite.config.js": `import "../shared/index.js";\n${VITE}`,
      "packages/shared/package.json": { private: true, main: "index.js" },
      "packages/shared/index.js": MACRO,
      "packages/shared/dist/index.js": MACRO,
    },
    { workspaces: ["packages/*"] },
  );
  expect(it.faults()).toEqual([
    "output packages/shared/dist/index.js",
    "script lint",
    "unseen packages/shared/index.js",
  ]);
});
