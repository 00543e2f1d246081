// Holds the checker to the fixtures of the Babel plugin, so that both agree on what the forms mean.
const path = require("node:path");
const { listFixtures } = require("../support/fixtures.js");
const { VERSIONS, tsconfig, typedProject } = require("../support/typescript.js");

const fixtures = listFixtures().map((fixture) => ({
  ...fixture,
  file: `${fixture.name.replace("/", "-")}${path.extname(fixture.filename)}`,
}));
const [failing, valid] = [true, false].map((fails) => fixtures.filter((fixture) => fixture.fails === fails));

const config = tsconfig({
  allowJs: true,
  checkJs: true,
  jsx: "preserve",
  lib: ["esnext"],
  module: "preserve",
  moduleDetection: "force",
  target: "esnext",
  types: ["node"],
});

/** Checks the text that `pick` gives for each fixture. Returns a function that gives the diagnostics of one. */
function diagnose(dependency, chosen, pick, command) {
  const files = Object.fromEntries(chosen.map((fixture) => [fixture.file, pick(fixture)]));
  const project = typedProject(dependency, { ...files, "tsconfig.json": config }, ["@types/node"]);
  const { stdout, stderr } = project[command](["--noEmit"]);
  expect(stderr).toBe("");
  expect(stdout).not.toContain("$$");
  const found = [...stdout.matchAll(/^(\S+)\((\d+),(\d+)\): error TS(\d+): (.*)/gm)];
  return ({ file }) =>
    found
      .filter(([, name]) => name === file)
      .map(([, , line, column, code, text]) => ({ line: +line, column: +column, code: +code, text }));
}

/** About a name that is unknown, declared twice, or used too early. */
const isAboutScope = ({ code }) => [2300, 2304, 2448, 2451, 2454, 2552].includes(code);
/** About a property that a type lacks, or a value of the wrong type. */
const isAboutTypes = ({ code }) => [2322, 2339, 2345, 2349, 2551].includes(code);

describe.each(VERSIONS)("TypeScript %s", (_, dependency) => {
  describe("a valid fixture has the errors that tsc finds in its output", () => {
    let checked, expanded;
    beforeAll(() => {
      checked = diagnose(dependency, valid, ({ source }) => source, "check");
      expanded = diagnose(dependency, valid, ({ stored, file }) => stored[`output${path.extname(file)}`], "tsc");
    });

    test("and some have errors, so no syntax error has stopped either", () => {
      for (const find of [checked, expanded]) expect(valid.flatMap(find).some(isAboutTypes)).toBe(true);
    });

    // `pipe` and `flow` are left to their declarations, which do not see into an inlined step.
    test.each(valid.filter(({ name }) => !name.startsWith("pipe/")))("$name", (fixture) => {
      const codes = (find) =>
        find(fixture)
          .filter((it) => isAboutScope(it) || isAboutTypes(it) || it.code > 990000)
          // Whether an unknown name comes with a guess depends on the generated names.
          .map(({ code }) => (code === 2552 ? 2304 : code))
          // A name that several defines may have given is reported once.
          .filter((code, index, all) => code !== 2454 || all.indexOf(code) === index)
          .sort();
      expect(codes(checked)).toEqual(codes(expanded));
    });
  });

  describe("a failing fixture has the plugin's error", () => {
    let checked;
    beforeAll(() => (checked = diagnose(dependency, failing, ({ source }) => source, "check")));

    test.each(failing)("$name", (fixture) => {
      const error = fixture.stored["error.txt"];
      const [, line, column] = /^--> .*:(\d+):(\d+)$/m.exec(error) ?? [];
      // An error without a code is Babel's own, and TypeScript has its own words for it.
      const expected = line
        ? { line: +line, column: +column, code: 990001, text: error.split("\n")[0] }
        : expect.objectContaining({ line: +/^> +(\d+)/m.exec(error)[1] });
      expect(checked(fixture)).toContainEqual(expected);
    });
  });
});
