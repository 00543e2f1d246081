// How `init` rewrites the commands in scripts.
const { planFor } = require("./init-plan.js");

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
  ["tsc -p types.json && a", "above-below check -p types.json --emitDeclarationOnly && a"],
  ["tsc -p emit.json --emitDeclarationOnly", "above-below check -p emit.json --emitDeclarationOnly"],
  [`cross-env A="b c" npx tsc`, `cross-env A="b c" npx above-below check`],
  [`concurrently -n "a,b" "tsc -w" 'a'`, `concurrently -n "a,b" "above-below check -w" 'a'`],
  ["vue-tsc -b", "above-below check --with vue-tsc -b"],
  ["svelte-kit sync && svelte-check", "svelte-kit sync && above-below check --with svelte-check"],
  ["astro check && astro build", "above-below check --with astro check && astro build"],
  ["node src/main.js", "node --import above-below/register src/main.js"],
  ["node -r dotenv/config a.ts b", "node --import above-below/register -r dotenv/config a.ts b"],
  ["node --test", "node --import above-below/register --test"],
  ["node --import=tsx a.ts", "node --import=above-below/register a.ts"],
  ["node --import dotenv/config --import tsx a.ts", "node --import dotenv/config --import above-below/register a.ts"],
  ["node -r tsx/cjs a.ts", "node -r above-below/register a.ts"],
  ["node a.ts --import tsx", "node --import above-below/register a.ts --import tsx"],
  ["node --env-file-if-exists a a.ts", "node --import above-below/register --env-file-if-exists a a.ts"],
  ["tsx a.ts --include b", "above-below run a.ts --include b"],
  [`nodemon --exec "tsx" a.ts`, `nodemon --exec "above-below run" a.ts`],
  [`if a; then tsc; else tsc; fi`, `if a; then above-below check; else above-below check; fi`],
  ["dotenv -e a -- tsx a.ts --b", "dotenv -e a -- above-below run a.ts --b"],
  ["dotenv -e .env tsx a.ts", "dotenv -e .env above-below run a.ts"],
  ["doppler run -- tsx a.ts", "doppler run -- above-below run a.ts"],
  ["c8 --reporter=lcov node --test", "c8 --reporter=lcov node --import above-below/register --test"],
  ["./node_modules/.bin/tsc --noEmit", "above-below check --noEmit"],
  ["node tools/build/a.ts -p 3000", "node --import above-below/register tools/build/a.ts -p 3000"],
  ["tsx watch a.ts", "node --watch --import above-below/register a.ts"],
  ["A=1 npx -y tsx watch a.ts", "A=1 node --watch --import above-below/register a.ts"],
  ["npx tsx --env-file=a a.ts", "node --import above-below/register --env-file=a a.ts"],
  ["tsx --test a.ts", "node --import above-below/register --test a.ts"],
])("%s", (before, script) => expect(rewrite(before)).toEqual({ script, advice: "" }));

test.each([
  `echo "a && tsc" tsc`,
  "tsc-alias",
  "tsc -b --clean",
  "tsc --version",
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
  ["tsc -p emit.json", "tsc writes JavaScript"],
  ["tsc --noEmit false", "tsc writes JavaScript"],
  ["tsc a.ts", "tsc writes JavaScript"],
  ["tsc --build mixed", "tsc writes JavaScript"],
  ["pnpm -r exec tsc --noEmit", "`a` runs tsc"],
  ["npm exec -- tsc --noEmit", "`a` runs tsc"],
  ['cross-env-shell "tsc --noEmit"', "`a` runs tsc"],
  ["node node_modules/typescript/bin/tsc --noEmit", "`a` runs tsc"],
  ["tsc -b partly", "only some of the projects"],
  ["pushd other && tsc", "was not found"],
  ["node -r @swc-node/register a.ts", "another loader"],
  ["node --loader ./own.mjs a.ts", "another loader"],
  ["node -r esbuild-register a.ts", "another loader"],
  ["node --loader ts-node/esm a.ts", "another loader"],
  ["NODE_OPTIONS='--import tsx' node a.ts", "another loader"],
  ["node --permission a.ts", "--permission"],
  ["pnpm dlx tsx a.ts", "`a` runs tsx"],
  ["npx tsx@4 a.ts", "`a` runs tsx"],
  ["cd other && tsc", "was not found"],
  ["tsx --tsconfig a.json a.ts", "options of its own"],
  ["tsx src/main", "by its whole path"],
  ["tsx watch .", "by its whole path"],
  ["vue-tsc --declaration --emitDeclarationOnly", "writes declarations"],
])("%s stays, with advice", (script, text) => {
  expect(rewrite(script)).toEqual({ script, advice: expect.stringContaining(text) });
});

test("a script that runs at installation gets no loader, and nor does a tool beside a bundler", () => {
  const script = "node src/main.js";
  expect(rewrite(script, { name: "postinstall" }).script).toBe(script);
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

test("Deno's tasks get the loader, unless they run another's program", () => {
  const tasks = { a: "deno run -A a.ts", b: { command: "deno test" }, c: "deno run -A npm:vite", d: "deno fmt" };
  expect(JSON.parse(planFor({ "deno.json": { tasks } }).changed["deno.json"]).tasks).toEqual({
    ...tasks,
    a: "deno run --import npm:above-below/register -A a.ts",
    b: { command: "deno test --import npm:above-below/register" },
  });
});

test("says how the loader differs from tsx where that made files CommonJS", () => {
  expect(rewrite("tsx a.ts", { type: "commonjs" })).toEqual({
    script: "above-below run a.ts",
    advice: expect.stringContaining("default import"),
  });
});
