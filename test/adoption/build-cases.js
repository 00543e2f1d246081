// Published sources are rewritten into threads and built. The output must work, and be like that of `tsc` after `eject`.
const fs = require("node:fs");
const path = require("node:path");
const { buildProject, treeOf } = require("../checker/build-cases.js");
const { compare } = require("../libraries/compare.js");
const { copyLibrary } = require("../libraries/libraries.js");
const { ROOT } = require("../support/project.js");
const { VERSIONS } = require("../support/typescript.js");

const OPTIONS = { target: "es2022", rootDir: "src", outDir: "dist", sourceMap: true, types: [], skipLibCheck: true };

/** Gives what `observe` saw of the built project. `paths` are adopted. */
function buildBothWays(project, paths, observe) {
  const slowly = { timeout: 280_000 };
  const codesOf = ({ status, stdout }) => ({ status, codes: stdout.match(/error TS\d+/g) });
  expect(project.cli(["adopt", ...paths], slowly).status).toBe(0);
  const sources = treeOf(project, "src");
  const stemOf = (name) => name.replace(/(?:\.d)?\.[jt]s(?:\.map)?$/, "");
  const adopted = new Set(
    Object.keys(sources)
      .filter((it) => sources[it].includes("above-below"))
      .map(stemOf),
  );
  expect(adopted.size).toBeGreaterThan(0);
  const stage = (result) => {
    const tree = Object.entries(treeOf(project));
    expect(tree.filter(([, text]) => /above-below|\$\$ab/.test(text)).map(([name]) => name)).toEqual([]);
    const outputs = tree.map(([name, text]) => [name, adopted.has(stemOf(name)) ? "differs" : text]);
    return { ...codesOf(result), outputs, seen: observe() };
  };

  const built = stage(project.cli(["build"], slowly));
  project.clear("dist");
  expect(project.cli(["eject", ...paths], slowly).status).toBe(0);
  expect(built).toEqual(stage(project.node(["node_modules/typescript/bin/tsc"], slowly)));
  return built.seen;
}

function libraryBuilds() {
  test.each(VERSIONS)("semver, as JavaScript, with TypeScript %s", (_, dependency) => {
    const compilerOptions = { ...OPTIONS, allowJs: true, module: "nodenext" };
    const project = buildProject(dependency, { "package.json": {}, "tsconfig.json": { compilerOptions } });
    copyLibrary("semver", project.path("src"), (source) => source);
    const { returned, differences } = buildBothWays(project, ["src"], () => {
      jest.resetModules();
      return compare("semver", require(project.path("dist/index.js")));
    });
    expect([returned > 250, differences]).toEqual([true, []]);
  });

  test("a part of effect, with declarations, with TypeScript 7.1", () => {
    const options = { module: "nodenext", strict: true, declaration: true, rewriteRelativeImportExtensions: true };
    const project = buildProject("typescript-7", {
      "tsconfig.json": { compilerOptions: { ...OPTIONS, ...options, target: "esnext" }, files: ["src/job.ts"] },
      "src/job.ts": `import * as BigDecimal from "./BigDecimal.ts";
        const round = (text: string) => BigDecimal.round(BigDecimal.fromStringUnsafe(text), { scale: 1 });
        console.log(["1.25", "-2.56", "120e-2"].map((text) => BigDecimal.format(round(text))).join());`,
    });
    fs.cpSync(path.join(ROOT, "node_modules/effect/src"), project.path("src"), { recursive: true });
    const used = project
      .tsc("--listFilesOnly")
      .stdout.split("\n")
      .filter((it) => it.startsWith(project.path("src")));
    expect(buildBothWays(project, used, () => project.node(["dist/job.js"]).stdout)).toBe("1.3,-2.6,1.2\n");
  }, 900_000);
}

module.exports = { libraryBuilds };
