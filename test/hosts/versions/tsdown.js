// tsdown keeps its own plugins and the user's options, and writes exact declarations, in each way that it has merged them.
const { bothEnds } = require("../../support/versions.js");
const { TYPESCRIPT } = require("./both-ends.js");
const { NEWEST, OLDEST, folderOf, toolProject } = require("./project.js");

const LIBRARY = `import { thread, above } from "above-below";
// @ts-ignore
import semver from "semver";
export const size = (text: string) => thread(text, above.split(" "), above.length);
export const isVersion = (text: string): boolean => !!semver.valid(text + "MARK" + globalThis.name);
`;

function build(folder, settings) {
  const app = toolProject({
    files: {
      ...TYPESCRIPT,
      "src/index.ts": LIBRARY,
      "tsdown.config.js": `export default { dts: true, fixedExtension: true, ${settings} };`,
    },
    scripts: { build: "tsdown" },
    packages: { tsdown: folder, typescript: folderOf("typescript"), semver: folderOf("semver") },
    manifest: { dependencies: { semver: "*" } },
  });
  app.init();
  return { ...app, output: app.accepts("build") };
}

function tsdownCases() {
  const [oldest, newest] = bothEnds("tsdown", OLDEST, NEWEST);
  const replacing = { version: "0.21.10", folder: folderOf("tsdown-0.21") };

  test.each([oldest, replacing, newest])("tsdown $version", ({ folder }) => {
    const app = build(folder, `format: ["esm", "cjs"]`);
    expect(app.read("dist/index.mjs")).toMatch(/from "semver"[^]*text\.split\(" "\)\.length/);
    expect(app.read("dist/index.d.mts")).toContain("size: (text: string) => number");
    // The oldest lets no plugin into its pass for CommonJS declarations, so the user must be told.
    const isExact = app.read("dist/index.d.cts").includes("size: (text: string) => number");
    expect([isExact, app.output.includes("Upgrade it")]).toEqual([folder !== oldest.folder, folder === oldest.folder]);
  });

  test.each([replacing, newest])("tsdown $version keeps `inputOptions`", ({ folder }) => {
    const app = build(folder, `inputOptions: { transform: { define: { "globalThis.name": '"SET"' } } }`);
    expect(app.read("dist/index.mjs")).toMatch(/from "semver"[^]*SET/);
    expect(app.read("dist/index.d.mts")).toContain("size: (text: string) => number");
  });
}

module.exports = { tsdownCases };
