const fs = require("node:fs");
const { isBuiltin } = require("node:module");
const path = require("node:path");
const manifest = require("above-below/package.json");
const { ROOT } = require("../support/project.js");
const { startServer } = require("../support/tsserver.js");
const { headsOf, tsconfig } = require("../support/typescript.js");
const { copyCheckout, expectCommandToWork, expectSmallInstall, install, succeed } = require("./installing.js");

const tool = (name) => path.join(ROOT, "node_modules", name);
const entries = Object.keys(manifest.exports)
  .filter((entry) => entry !== "./package.json")
  .map((entry) => path.posix.join(manifest.name, entry));

let tarball, files, project;

beforeAll(() => {
  const copy = copyCheckout();
  fs.symlinkSync(tool(""), copy.path("node_modules"), "junction");
  copy.write({ "dist/integrations/leftover.js": "", "dist/esm/leftover.d.ts": "" });
  const [packed] = JSON.parse(succeed(copy, "npm", "pack", "--json", "--silent"));
  tarball = copy.path(packed.filename);
  files = packed.files.map((file) => file.path);
  project = install(tarball);
}, 900_000);

test("holds the build, the licence and nothing stale", () => {
  expect(files).toContain("LICENSE");
  expect(
    files.filter((name) =>
      /leftover\.|tsbuildinfo|playground|^(?:test|bench|fixtures|examples|docs\/contributing)\//.test(name),
    ),
  ).toEqual([]);
});

test("holds the VS Code extension, which adds little, and `init` says how to install it", () => {
  const [, file] = /code --install-extension (.*)/.exec(project.cli(["init", "--yes"]).stdout);
  expect(file).toBe(path.join("node_modules/above-below/above-below.vsix"));
  expect(fs.statSync(project.path(file)).size).toBeLessThan(fs.statSync(tarball).size / 20);
});

test("holds the guide and the reference, with every page that they or a message point to", () => {
  const pages = files.filter((name) => /^docs\/.*\.md$/.test(name));
  const read = (name) => project.read(`node_modules/above-below/${name}`);
  const linked = pages.flatMap((page) =>
    [...read(page).matchAll(/\]\((?!https?:)([^)#]+)/g)].map(([, link]) => path.posix.join("docs", link)),
  );
  const named = files.flatMap((name) => (name.endsWith(".js") && read(name).match(/\bdocs\/[\w/-]+\.md/g)) || []);
  expect(pages).toEqual(expect.arrayContaining(["docs/guide.md", "docs/language.md"]));
  expect([...linked, ...named].filter((name) => !files.includes(name))).toEqual([]);
  const [, guide] = /The guide is (.*\.md)/.exec(project.cli(["--help"]).stdout);
  expect(fs.readFileSync(guide, "utf8")).toMatch(/^# Guide/);
});

test("installs fewer than 20 packages, with no warning", () => {
  expectSmallInstall(project);
  expect(project.warnings).toBe("");
});

test("runs and expands TypeScript in a project that has installed nothing else", () => {
  expectCommandToWork(project);
});

test("checks types, on the command line and in tsserver", async () => {
  // A copy, since tsserver looks for plugins beside its real folder.
  fs.cpSync(tool("typescript/"), project.path("node_modules/typescript"), { recursive: true, dereference: true });
  project.write({
    "typed/tsconfig.json": tsconfig({ plugins: [{ name: "above-below/typescript" }] }),
    "typed/main.ts": 'import { thread, above } from "above-below";\nthread(1, above.nope);',
  });
  const { stdout } = project.exec("npx", ["--no", "--", "above-below", "check", "-p", "typed"]);
  expect(headsOf(stdout)).toEqual(["typed/main.ts(2,17): error TS2339"]);
  const server = startServer(project, { isLinked: false });
  try {
    const errors = await (await server.open("typed/main.ts")).ask("semanticDiagnosticsSync");
    expect(errors).toMatchObject([{ code: 2339, start: { line: 2, offset: 17 } }]);
  } finally {
    await server.stop();
    fs.rmSync(project.path("node_modules/typescript"), { recursive: true });
  }
});

test("passes publint", () => {
  expect(succeed(project, process.execPath, tool("publint/src/cli.js"), "run", tarball, "--strict")).not.toMatch(
    /error|warning/i,
  );
});

test("passes arethetypeswrong", () => {
  const args = [tool("@arethetypeswrong/cli/dist/index.js"), tarball, "--no-definitely-typed"];
  expect(succeed(project, process.execPath, ...args)).toContain("No problems found");
});

test("every entry point loads by import and by require", () => {
  // Prettier's users have Prettier, and the presets are JSON.
  fs.symlinkSync(tool("prettier"), project.path("node_modules/prettier"), "junction");
  const script = `for (const entry of ${JSON.stringify(entries)}) {
    require(entry);
    if (!require.resolve(entry).endsWith(".json")) import(entry);
  }`;
  const result = project.node(["-e", script]);
  fs.unlinkSync(project.path("node_modules/prettier"));
  expect(result).toMatchObject({ status: 0, stderr: "" });
});

test.each(["typescript", "typescript-5", "typescript-7"])("the declarations need no other package under %s", (name) => {
  // The ESLint plugin's type is made of ESLint's own, which its users have.
  const alone = entries.filter((entry) => entry !== "above-below/eslint");
  const imports = alone.map((entry, index) => `type Entry${index} = typeof import("${entry}");`).join("\n");
  const source = `${imports}
    import vite from "above-below/vite";
    export const name: string = vite({ debugging: false }).name;
    // @ts-expect-error It has no such option.
    vite({ include: [] });`;
  const compilerOptions = { module: "node20", strict: true, noEmit: true, lib: ["es2022"], types: [] };
  project.write({ "a.mts": source, "a.cts": source, "tsconfig.json": { compilerOptions, files: ["a.mts", "a.cts"] } });
  expect(project.node([tool(`${name}/bin/tsc`)])).toMatchObject({ status: 0, stdout: "" });
});

test("the dependencies are exactly the packages that the code loads", () => {
  const code = files
    // esbuild's client is told where its binary is.
    .filter((name) => /\.c?js$/.test(name) && !/\/esbuild\//.test(name))
    .map((name) => project.read(`node_modules/above-below/${name}`));
  const loaded = [
    ...code
      .join("\n")
      .matchAll(/^[^/*\n]*(?:\brequire(?:\.resolve)?|\(__filename\))\("((?:@[\w-]+\/)?\w[\w:-]*)[^"]*"\)/gm),
  ]
    .map(([, name]) => name)
    .filter((name) => !isBuiltin(name) && name !== manifest.name && !manifest.peerDependencies?.[name]);
  expect([...new Set(loaded)].sort()).toEqual(Object.keys(manifest.dependencies).sort());
});
