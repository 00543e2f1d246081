// The command as a replacement for a `tsc` that writes files.
const { VERSIONS } = require("../support/typescript.js");
const { HEAD, buildCases, buildProject, config } = require("./build-cases.js");

describe.each(VERSIONS)("TypeScript %s", (_, dependency) => buildCases(dependency));

test("joins files with --outFile on TypeScript 5.9, and maps each to its own lines", () => {
  const options = { module: "amd", moduleResolution: "node10", outFile: "out.js", outDir: undefined, sourceMap: true };
  const project = buildProject("typescript-5", {
    "tsconfig.json": config({ ...options, declaration: true }),
    "src/a.ts": "export const a = 1;\n",
    "src/b.ts": `${HEAD}export const b = thread(\n  "",\n  JSON.parse(above) as string,\n  above.length,\n);\n`,
    "run.cjs": 'globalThis.define = (_, __, make) => make(require, {});\nrequire("./out.js");',
    "package.json": {},
  });
  expect(project.build()).toMatchObject({ status: 0, stdout: "" });
  expect(project.read("out.d.ts")).toContain("const b: number");
  expect(project.node(["--enable-source-maps", "run.cjs"]).stderr).toMatch(/at .*src.b\.ts:4:/);
});
