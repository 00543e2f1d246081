// How `above-below/next` treats the user's own settings. test/hosts/web runs the real builds.
const withAboveBelow = require("above-below/next");
const { makeProject } = require("../support/project.js");

const LOADER = require.resolve("above-below/loader");

test("it takes an object, a promise or a function", async () => {
  const expected = { basePath: "/a", webpack: expect.any(Function) };
  expect(withAboveBelow({ basePath: "/a" })).toMatchObject(expected);
  expect(await withAboveBelow(Promise.resolve({ basePath: "/a" }))).toMatchObject(expected);
  expect(withAboveBelow((phase) => ({ basePath: phase }))("/a")).toMatchObject(expected);
  expect(await withAboveBelow(async (phase) => ({ basePath: phase }))("/a")).toMatchObject(expected);
});

test("the user's rules stay, after ours", () => {
  const [scripts] = Object.keys(withAboveBelow().turbopack.rules);
  const { turbopack, webpack } = withAboveBelow({
    turbopack: { root: "/", rules: { "*.svg": ["svg"], [scripts]: ["theirs"] } },
    webpack: (config, context) => ({ ...config, context }),
  });
  expect(turbopack.root).toBe("/");
  expect(Object.entries(turbopack.rules)).toMatchObject([
    [scripts, [{ loaders: [LOADER] }, "theirs"]],
    ["*.svg", ["svg"]],
  ]);
  expect(webpack({ module: { rules: ["a"] } }, 1)).toMatchObject({
    module: { rules: ["a", { loader: LOADER }] },
    context: 1,
  });
});

test("in development both bundlers are asked for the debugging mode", () => {
  const replaced = jest.replaceProperty(process, "env", { ...process.env, NODE_ENV: "development" });
  const { turbopack, webpack } = withAboveBelow();
  const rules = [Object.values(turbopack.rules)[0][0].loaders[0], webpack({ module: { rules: [] } }).module.rules[0]];
  replaced.restore();
  expect(rules).toMatchObject(Array(2).fill({ loader: LOADER, options: { debugging: true } }));
});

test("webpack compiles the packages that Next transpiles, and no others", () => {
  const [{ exclude }] = withAboveBelow({ transpilePackages: ["@a/ui"] }).webpack({ module: { rules: [] } }).module
    .rules;
  const paths = ["/app/a.js", "/node_modules/@a/ui/a.js", "/node_modules/@a/ui-kit/a.js"];
  expect(paths.map(exclude)).toEqual([false, false, true]);
});

test("ignoreBuildErrors turns our check off too", () => {
  expect(withAboveBelow({ typescript: { ignoreBuildErrors: true } }).compiler).toBeUndefined();
});

describe("beside a stand-in for Next", () => {
  const project = makeProject(
    {
      "node_modules/next/package.json": { name: "next", version: "16.0.0" },
      "node_modules/next/dist/bin/next": "",
      "other.json": { compilerOptions: { types: [], lib: ["es5"] }, files: ["a.ts"] },
      "a.ts": "export const a: string = 1;",
    },
    { packages: ["typescript"] },
  );
  const build = (config) =>
    project.node([
      "-e",
      `require("above-below/next")(${config}).compiler.runAfterProductionCompile({ projectDir: process.cwd() })`,
    ]);

  test("a project without TypeScript passes, and its own hook runs", () => {
    const config = `{ compiler: { runAfterProductionCompile: () => console.log("theirs") } }`;
    expect(build(config)).toMatchObject({ status: 0, stdout: "theirs\n" });
  });

  test("tsconfigPath names the project to check", () => {
    const { status, stdout } = build(`{ typescript: { tsconfigPath: "other.json" } }`);
    expect({ status, stdout }).toEqual({ status: 1, stdout: expect.stringContaining("TS2322") });
  });

  test("a version that might skip the check is refused", () => {
    project.write({ "node_modules/next/package.json": { name: "next", version: "15.3.0" } });
    expect(build("{}")).toMatchObject({ status: 1, stderr: expect.stringContaining("needs Next.js 16 or later") });
  });
});
