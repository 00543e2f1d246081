// Published sources are adopted and then ejected. At each stage they must do their jobs, and type-check, as before.
const fs = require("node:fs");
const path = require("node:path");
const { buildSync, build } = require("esbuild");
const aboveBelow = require("../../dist/integrations/esbuild.js");
const { compare } = require("../libraries/compare.js");
const { copyLibrary } = require("../libraries/libraries.js");
const { compareTwins, differences } = require("../libraries/twins.js");
const { rewriteTyped } = require("../libraries/rewriter/index.js");
const { installProject } = require("../support/install.js");
const { ROOT, makeProject } = require("../support/project.js");
const { libraryBuilds } = require("./build-cases.js");

const installed = (name) => path.join(__dirname, "node_modules", name);

beforeAll(() => installProject(__dirname));

/** `observe(hasMacros)` must give the same before, after `adopt` and after `eject`. Gives what it gave. */
async function roundTrip(project, folder, least, observe) {
  const before = await observe(false);
  const { status, stdout } = project.cli(["adopt", "--all", folder], { timeout: 280_000 });
  const [threads, defines] = /: (\d+) threads? and (\d+) var/.exec(stdout).slice(1).map(Number);
  expect({ status, isEnough: threads >= least.threads && defines >= least.defines, stdout }).toMatchObject({
    status: 0,
    isEnough: true,
  });
  expect(project.cli(["adopt", "--all", folder], { timeout: 280_000 }).stdout).toMatch(/^Changed 0 of/);
  expect(await observe(true)).toEqual(before);

  // It has no place to list, and no import to leave.
  expect(project.cli(["eject", folder], { timeout: 280_000 }).stdout).toMatch(/^Changed [1-9].*\n$/);
  fs.rmSync(project.path("node_modules/above-below"), { recursive: true });
  expect(await observe(false)).toEqual(before);
  return before;
}

test.each([
  ["lodash", { threads: 3, defines: 50 }],
  ["semver", { threads: 0, defines: 10 }],
  ["acorn", { threads: 0, defines: 1 }],
])("%s does its jobs", async (name, least) => {
  const project = makeProject({ "package.json": { type: "commonjs" } });
  // `adopt` leaves a UMD script alone, as it may have no `require`. One at the top says that it has.
  const forNode = (source) =>
    /typeof (?:module|exports)/.test(source) ? `var nodeOs = require("node:os");\n${source}` : source;
  const entryPoints = [copyLibrary(name, project.path("src"), forNode)];
  let stage = 0;
  const result = await roundTrip(project, "src", least, async (hasMacros) => {
    const outfile = project.path(`stage-${stage++}.cjs`);
    const options = { entryPoints, outfile, bundle: true, platform: "node", keepNames: true, logLevel: "error" };
    await build({ ...options, plugins: hasMacros ? [aboveBelow()] : [] });
    // The original starts afresh too, since lodash counts.
    jest.resetModules();
    return compare(name, require(outfile));
  });
  expect(result.returned).toBeGreaterThan(250);
});

test("resolve passes its own tests", async () => {
  const packages = ["tape", "is-core-module", "path-parse", "es-errors"].map((name) => [name, installed(name)]);
  const project = makeProject({}, { packages });
  fs.cpSync(installed("resolve"), project.path("resolve"), { recursive: true });
  // Its `lint` script needs an ESLint and plugins that are not installed here.
  project.write({ "resolve/package.json": { ...JSON.parse(project.read("resolve/package.json")), scripts: {} } });
  const outputs = await roundTrip(project, "resolve/lib", { threads: 1, defines: 0 }, (hasMacros) =>
    ["filter", "mock", "mock_sync", "precedence"].map(
      (name) => project.node([...(hasMacros ? [project.bin, "run"] : []), `resolve/test/${name}.js`]).stdout,
    ),
  );
  for (const output of outputs) expect(output).toMatch(/\n# ok\n/);
});

describe("strict TypeScript", () => {
  function typedCopy(source, files, compilerOptions) {
    const common = { strict: true, module: "preserve", target: "esnext", noEmit: true, skipLibCheck: true };
    const tsconfig = {
      compilerOptions: { ...common, allowImportingTsExtensions: true, types: ["node"], ...compilerOptions },
      include: ["src"],
    };
    const packages = [["typescript", "typescript-7"], "@types/node", "vitest"];
    const project = makeProject(
      { "package.json": { type: "module" }, "tsconfig.json": tsconfig, ...files },
      { packages },
    );
    fs.cpSync(source, project.path("src"), { recursive: true });
    return project;
  }

  /** Each stage checks all files several times over, and the job needs only a quarter of effect's. */
  function keepOnlyImported(project, entry) {
    const imported = new Set([project.path(entry)]);
    for (const file of imported) {
      for (const [, name] of fs.readFileSync(file, "utf8").matchAll(/^(?:import|export|\}).* from "(\.[^"]+)"/gm))
        imported.add(path.resolve(path.dirname(file), name));
    }
    for (const name of fs.readdirSync(project.path("src"), { recursive: true })) {
      const file = project.path(`src/${name}`);
      if (name.endsWith(".ts") && name !== "wrong.ts" && !imported.has(file)) fs.rmSync(file);
    }
  }

  /** The errors without their lines, which move. Where there are no macros, they are plain `tsc`'s. */
  function errorsOf(project, hasMacros) {
    const command = hasMacros ? [project.bin, "check"] : ["node_modules/typescript/bin/tsc"];
    const { stdout, stderr, signal } = project.node(command, { timeout: 280_000 });
    expect({ stderr, signal }).toEqual({ stderr: "", signal: null });
    return [...stdout.matchAll(/^(\S*?)(?:\(\d+,\d+\): )?error (TS\d+)/gm)].map((it) => `${it[1]} ${it[2]}`).sort();
  }

  /** TypeScript checks no types while it has a fault of syntax or options, and then all stages would be alike. */
  function expectChecked(errors) {
    expect(errors).toContain("src/wrong.ts TS2322");
  }
  const WRONG = { "src/wrong.ts": 'export const wrong: number = "a";' };

  test.each([
    ["rxjs", installed("rxjs/src"), { threads: 2, defines: 0 }],
    ["effect", path.join(ROOT, "node_modules/effect/src"), { threads: 250, defines: 30 }],
  ])(
    "%s does a job, and has the same errors",
    async (name, source, least) => {
      const job = fs.readFileSync(path.join(__dirname, "data", `${name}.ts`));
      const project = typedCopy(source, { "job.ts": job, ...WRONG }, { paths: { [`${name}/*`]: ["./src/*"] } });
      if (name === "effect") keepOnlyImported(project, "job.ts");
      const alias = { [name]: project.path("src") };
      const { output, errors } = await roundTrip(project, "src", least, async (hasMacros) => {
        const files = { entryPoints: [project.path("job.ts")], outfile: project.path("job.js") };
        const options = { ...files, bundle: true, format: "esm", platform: "node", tsconfigRaw: {}, alias };
        await (hasMacros ? build({ ...options, plugins: [aboveBelow()] }) : buildSync(options));
        return { output: JSON.parse(project.node(["job.js"]).stdout), errors: errorsOf(project, hasMacros) };
      });
      expect(output.flat(2).length).toBeGreaterThan(30);
      expectChecked(errors);
    },
    900_000,
  );

  test("rxjs, rewritten into threads throughout, has the same errors once it is ejected", () => {
    const project = typedCopy(installed("rxjs/src"), WRONG, {});
    const before = errorsOf(project, false);
    const files = fs.readdirSync(project.path("src/internal"), { recursive: true }).filter((it) => it.endsWith(".ts"));
    const paths = files.map((file) => `src/internal/${file}`);
    const silencers = () => paths.flatMap((file) => project.read(file).match(/\bany\b|@ts-/g) ?? []).length;
    project.write(Object.fromEntries(paths.map((file) => [file, rewriteTyped(project.read(file)).code])));
    const count = silencers();

    expect(project.cli(["eject", "src"], { timeout: 280_000 }).stdout).toMatch(/^Changed .*: [\d,]{5} uses.*\n$/);
    fs.rmSync(project.path("node_modules/above-below"), { recursive: true });
    expect(errorsOf(project, false)).toEqual(before);
    expect(silencers()).toBe(count);
    expectChecked(before);
  }, 900_000);

  test("zod passes its own tests, and has the same errors", async () => {
    const files = { "package.json": fs.readFileSync(installed("zod/package.json")), ...WRONG };
    const project = typedCopy(installed("zod/src"), files, { customConditions: ["@zod/source"] });
    const chosen = ["v3/tests/string", "classic/tests/deep-partial", "from-json-schema", "compile-differential"];
    const { passed, errors } = await roundTrip(project, "src", { threads: 20, defines: 1 }, (hasMacros) => {
      const plugins = hasMacros ? '[(await import("above-below/vite")).default()]' : "[]";
      const ssr = '{ resolve: { conditions: ["@zod/source"] } }';
      project.write({ "vitest.config.js": `export default { plugins: ${plugins}, ssr: ${ssr} };` });
      const args = ["run", "--reporter=json", "--testTimeout=60000", ...chosen];
      const report = JSON.parse(project.node(["node_modules/vitest/vitest.mjs", ...args], { timeout: 280_000 }).stdout);
      return { passed: report.numPassedTests, errors: errorsOf(project, hasMacros) };
    });
    expect(passed).toBeGreaterThan(200);
    expectChecked(errors);
  }, 900_000);
});

test("rxjs, rewritten into threads throughout, has the same types and gets no warning", () => {
  const result = compareTwins(installed("rxjs/src"), /^internal/);
  expect(result.made.trap).toBeGreaterThan(100);
  expect([...result.faults, ...differences(result)]).toEqual([]);
}, 900_000);

describe("above-below build", libraryBuilds);
