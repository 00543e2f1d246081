// How `init` rewrites the commands in scripts.
const { makeProject } = require("../support/project.js");
const { plan, planFor, removal } = require("./plan.js");

const FILES = {
  "tsconfig.json": `{ "extends": ["./emit.json", "@company/base"], /* A comment. */ }`,
  "node_modules/@company/base/tsconfig.json": { compilerOptions: { noEmit: true } },
  "emit.json": { compilerOptions: { outDir: "./lib" } },
  "types.json": { compilerOptions: { emitDeclarationOnly: true } },
  "checked/tsconfig.json": { files: [], references: [{ path: ".." }] },
  "mixed/tsconfig.json": { files: [], references: [{ path: ".." }, { path: "../emit.json" }] },
  "partly/tsconfig.json": { files: [], references: [{ path: ".." }, { path: "../types.json" }] },
  "src/main.js": "",
  "lib/main.js": "",
};

function rewrite(script, { name = "a", type = "module", files } = {}) {
  const { changed, advice } = planFor({ ...FILES, ...files }, { type, scripts: { [name]: script } });
  return { script: changed["package.json"] ? JSON.parse(changed["package.json"]).scripts[name] : script, advice };
}

test.each([
  ["tsc", "above-below check"],
  ["a&&tsc --watch;b 2>&1 | c", "a&&above-below check --watch;b 2>&1 | c"],
  ["tsc -p emit.json --noEmit", "above-below check -p emit.json --noEmit"],
  ["tsc -b checked", "above-below check -b checked"],
  ["tsc -p types.json && a", "above-below build -p types.json && a"],
  ["tsc -p emit.json --emitDeclarationOnly", "above-below build -p emit.json --emitDeclarationOnly"],
  [`cross-env A="b c" npx tsc`, `cross-env A="b c" npx above-below check`],
  [`concurrently -n "a,b" "tsc -w" 'a'`, `concurrently -n "a,b" "above-below check -w" 'a'`],
  ["oxlint --fix src", "above-below exec oxlint --fix src"],
  ["biome format . && npx @biomejs/biome ci", "biome format . && above-below exec npx @biomejs/biome ci"],
  ["biome check --watch; biome check --write", "biome check --watch; above-below exec biome check --write"],
  ["vue-tsc -b", "above-below check --with vue-tsc -b"],
  ["svelte-kit sync && svelte-check", "svelte-kit sync && above-below check --with svelte-check"],
  ["astro check && astro build", "above-below check --with astro check && astro build"],
  ["node src/main.js", "node --import above-below/register src/main.js"],
  ["node -r dotenv/config a.ts b", "node --import above-below/register -r dotenv/config a.ts b"],
  ["node --test", "node --import above-below/register --test"],
  ["node a.ts --import tsx", "node --import above-below/register a.ts --import tsx"],
  ["node --env-file-if-exists a a.ts", "node --import above-below/register --env-file-if-exists a a.ts"],
  [`if a; then tsc; else tsc; fi`, `if a; then above-below check; else above-below check; fi`],
  ["c8 --reporter=lcov node --test", "c8 --reporter=lcov node --import above-below/register --test"],
  ["./node_modules/.bin/tsc --noEmit", "./node_modules/.bin/above-below check --noEmit"],
  ["node tools/build/a.ts -p 3000", "node --import above-below/register tools/build/a.ts -p 3000"],
  ["tsc -p emit.json", "above-below build -p emit.json"],
  ["tsc --noEmit false", "above-below build --noEmit false"],
  ["tsc a.ts", "above-below build a.ts"],
  ["tsc --build mixed", "above-below build --build mixed"],
  ["tsc -b partly", "above-below build -b partly"],
  ["cd other && tsc", "cd other && above-below build"],
  ["tsc -b packages/*", "above-below build -b packages/*"],
  ["tsc $FLAGS", "above-below build $FLAGS"],
  ["tsc -b -v emit.json", "above-below build -b -v emit.json"],
  ["tsc -p emit.json --listEmittedFiles", "above-below build -p emit.json --listEmittedFiles"],
  [`concurrently --names "tsc|tsx" "tsc -w"`, `concurrently --names "tsc|tsx" "above-below check -w"`],
])("%s", (before, script) => expect(rewrite(before)).toEqual({ script, advice: "" }));

test.each([
  "«»tsx a.ts --include b",
  "«»tsx watch --tsconfig a.json src/main",
  "«»tsx --test a.ts",
  "«»./node_modules/.bin/tsx a.ts",
  "TSX_TSCONFIG_PATH=a.json «»tsx a.ts",
  "cd other && «»ts-node a.ts",
  "«»ts-node-dev --respawn a.ts",
  "«»jiti a.ts",
  "«»nodemon a.ts",
  "«»nodemon --exec ts-node a.ts",
  `nodemon --exec "«»tsx" a.ts`,
  `«»nodemon --watch "src/**" --ext "tsx" a.ts`,
  "c8 --reporter=lcov «»ava",
  "nyc --require tsx «»mocha",
  "cross-env A=1 nyc --reporter=lcov «»mocha",
  "dotenv -e a -- «»tsx a.ts --b",
  "dotenv -e .env «»tsx a.ts",
  "doppler run -- «»tsx a.ts",
  "A=1 «»npx -y tsx watch a.ts",
  "«»npx tsx@4 a.ts",
  "«»pnpm dlx tsx a.ts",
  "pnpm exec «»tsx a.ts",
  "«»node --import=tsx a.ts",
  "«»node --import dotenv/config --import tsx a.ts",
  "«»node -r @swc-node/register a.ts",
  "«»node --loader ts-node/esm a.ts",
  "NODE_OPTIONS='--import tsx' «»node a.ts",
])("%s stays, under `exec`", (marked) => {
  const script = marked.replace("«»", "above-below exec ");
  expect(rewrite(marked.replace("«»", ""))).toEqual({ script, advice: "" });
});

test.each([
  `echo "a && tsc" tsc`,
  "tsc-alias",
  "tsc -b --clean",
  "tsc --version",
  "tsc -v",
  "nyc --reporter=lcov npm run mocha",
  "dotenv -e .env run-s tsx",
  "tsc --extendedDiagnostics",
  "tsx --version",
  "tsx",
  "node --check src/main.js",
  "node -r @babel/register src/main.js",
  "node dist/main.js",
  "node lib/main.js",
  "node node_modules/a/a.js",
  "node -e 'a.ts'",
])("%s stays", (script) => expect(rewrite(script)).toEqual({ script, advice: "" }));

test.each([
  ["pnpm -r exec tsc --noEmit", "`a` runs tsc"],
  ["npm exec -- tsc --noEmit", "`a` runs tsc"],
  ['cross-env-shell "tsc --noEmit"', "`a` runs tsc"],
  ["node node_modules/typescript/bin/tsc --noEmit", "`a` runs tsc"],
  ["node --permission a.ts", "--permission"],
  ["vue-tsc --declaration --emitDeclarationOnly", "writes declarations"],
])("%s stays, with advice", (script, text) => {
  expect(rewrite(script)).toEqual({ script, advice: expect.stringContaining(text) });
});

/** The scripts after `init`, with above-below among the devDependencies. */
function scriptsAfter(scripts, manifest) {
  const devDependencies = { "above-below": "*", ...manifest?.devDependencies };
  const { changed } = planFor({ ...FILES, "package.json": { ...manifest, scripts, devDependencies } });
  return changed["package.json"] ? JSON.parse(changed["package.json"]).scripts : scripts;
}

test.each([
  [{ postinstall: "node src/main.js" }],
  [{ prepare: "node src/main.js" }],
  [{ postinstall: "npm run -s a", a: "run-s 'b:*'", "b:c": "yarn d", d: "true", pred: "node src/main.js" }],
  [{ postinstall: "tsc -p emit.json" }, { dependencies: { typescript: "6" } }],
  [{ postinstall: "pnpm a", a: "tsx a.ts" }, { dependencies: { tsx: "4" } }],
])("%j still works in an install without devDependencies", (...[scripts, manifest]) => {
  expect(scriptsAfter(scripts, manifest)).toEqual(scripts);
});

test("an install that needs the devDependencies anyway, or that has above-below, is set up", () => {
  const scripts = { postinstall: "npm run a", a: "tsc -p emit.json" };
  const built = "above-below build -p emit.json";
  expect(scriptsAfter(scripts, { devDependencies: { typescript: "6" } }).a).toBe(built);
  expect(scriptsAfter(scripts, { dependencies: { typescript: "6", "above-below": "*" } }).a).toBe(built);
});

test.each(["npm run tsc -- -p emit.json", "yarn tsc -p emit.json", 'run-s "tsc -- -p emit.json"'])(
  "a tsc that `%s` may send to another project can write",
  (a) => expect(scriptsAfter({ tsc: "tsc", a })).toEqual({ tsc: "above-below build", a }),
);

test("our command is not looked for in another package's node_modules", () => {
  const scripts = { a: "cd other && ./node_modules/.bin/tsc", b: "../../node_modules/.bin/tsc" };
  const manifest = { scripts, dependencies: { "above-below": "*" } };
  const [{ after }] = plan(makeProject({ ...FILES, "package.json": manifest }, { self: false }).folder).changes;
  expect(JSON.parse(after).scripts).toEqual({ a: "cd other && above-below build", b: "above-below check" });
});

test("a `check` that the user wrote becomes a tsc that writes nothing", () => {
  const scripts = { a: "above-below check -p emit.json", b: "above-below check" };
  const { folder } = makeProject({ ...FILES, "package.json": { scripts } }, { self: false });
  expect(JSON.parse(removal(folder)["package.json"]).scripts).toEqual({ a: "tsc --noEmit -p emit.json", b: "tsc" });
});

test("a tool beside a bundler gets no loader", () => {
  const script = "node src/main.js";
  expect(rewrite(script, { files: { "vite.config.js": "export default {};" } }).script).toBe(script);
});

test("a call of a script that is named tsc stays", () => {
  const { changed } = planFor(FILES, { scripts: { tsc: "tsc --strict", a: "yarn tsc", b: "pnpm exec tsc" } });
  expect(JSON.parse(changed["package.json"]).scripts).toEqual({
    tsc: "above-below check --strict",
    a: "yarn tsc",
    b: "pnpm exec above-below check",
  });
});

test("a task that names Deno's loader as an npm package gets its path, and a Deno that is too old is left alone", () => {
  const files = { "deno.json": { tasks: { a: "deno run --import npm:above-below/register a.ts" } } };
  expect(planFor(files).changed["deno.json"]).toContain("run --import ./node_modules/above-below/dist/");
  const { changed, advice } = planFor(files, { devDependencies: { deno: "2.8.0" } });
  expect([changed["deno.json"], advice]).toEqual([undefined, expect.stringContaining("the project has 2.8.0")]);
});

test("Deno's tasks get the loader, unless they run another's program", () => {
  const tasks = { a: "deno run -A a.ts", b: { command: "deno test" }, c: "deno run -A npm:vite", d: "deno fmt" };
  expect(JSON.parse(planFor({ "deno.json": { tasks } }).changed["deno.json"]).tasks).toEqual({
    ...tasks,
    a: "deno run --import ./node_modules/above-below/dist/integrations/register.js -A a.ts",
    b: { command: "deno test --import ./node_modules/above-below/dist/integrations/register.js" },
  });
});
