const path = require("node:path");
const { build } = require("esbuild");
const aboveBelow = require("above-below/esbuild");
const { IMPORT, compile, evaluate } = require("../support/babel.js");
const { listFixtures } = require("../support/fixtures.js");
const { makeProject } = require("../support/project.js");

const options = { write: false, logLevel: "silent", keepNames: true, jsxFactory: "h", tsconfigRaw: {} };
const buildFile = (file) => build({ ...options, entryPoints: [file], plugins: [aboveBelow()] }).catch((error) => error);

// A fault without a code is one of plain JavaScript, which the host may let pass.
const fixtures = listFixtures().filter(({ fails, stored }) => !fails || stored["error.txt"].startsWith("["));

test.each(fixtures)("$name", async ({ folder, filename, fails, stored }) => {
  const { errors, outputFiles } = await buildFile(path.join(folder, filename));
  if (fails) return expect(stored["error.txt"]).toContain(errors[0].text);
  expect(errors).toEqual([]);
  // A fixture that exports nothing has the result of a script.
  const text = outputFiles[0].text.replace(/^export \{\};$/m, "");
  const result = await evaluate(compile(text, filename.endsWith(".cjs") ? "output.cjs" : "output.js"));
  // `thread.debug` shows the path from the working directory.
  expect(result.replaceAll(path.relative(".", folder) + path.sep, "")).toBe(stored["result.txt"]);
});

const project = makeProject(
  {
    "doubtful.js": `${IMPORT.trim()}\n"é"; thread(1, tap(f), above);`,
    "flow.js": `// @flow\n${IMPORT.trim()}\nthread(f<T>(x), above.y);`,
  },
  { self: false },
);

test("a warning is esbuild's own, with a column in bytes", async () => {
  expect(await buildFile(project.path("doubtful.js"))).toMatchObject({
    errors: [],
    warnings: [{ text: expect.stringContaining("[idle-tap]"), location: { line: 2, column: 20 } }],
  });
});

test("Flow is refused by name", async () => {
  const { errors } = await buildFile(project.path("flow.js"));
  expect(errors).toMatchObject([{ text: expect.stringMatching(/\[flow-types\].*esbuild cannot run/) }]);
});

const SAMPLE = `${IMPORT.trim()}\nexport default thread(1, above + 1);`;
const bundle = async (file, more) =>
  (await build({ ...options, entryPoints: [project.path(file)], plugins: [aboveBelow()], ...more })).outputFiles;

test("the loader of the longest extension decides whether a file is code", async () => {
  project.write({ "a.b.sample.ts": SAMPLE });
  const textBy = async (loader) => (await bundle("a.b.sample.ts", { loader }))[0].text;
  expect(await textBy({ ".sample.ts": "text" })).toContain("thread(1, above + 1)");
  expect(await textBy({ ".sample.ts": "ts", ".ts": "text" })).toContain("1 + 1");
});

test("the source map that a file already has is followed", async () => {
  project.write({
    "out/made.js": `${SAMPLE}\n//# sourceMappingURL=made.js.map`,
    "out/made.js.map": { version: 3, sources: ["../src/first.ts"], sourcesContent: ["it"], mappings: "AAAA;AAIA" },
  });
  const [map] = await bundle("out/made.js", { sourcemap: true, outdir: project.path("dist") });
  expect(JSON.parse(map.text)).toMatchObject({ sources: ["../src/first.ts"], sourcesContent: ["it"] });
});
