// Holds `check` on programs with macros to what `tsc` says of their nested twins.
const fs = require("node:fs");
const { readCases } = require("../support/cases.js");
const { VERSIONS, headsOf, tsconfig, typedProject } = require("../support/typescript.js");

const MACROS = ["thread", "above", "below", "back", "tap", "define", "pipe", "flow"];
const pairs = readCases(__dirname, "data/pairs.txt").map(({ name, head, parts }) => {
  const [macro, nested] = parts.map(({ text }) => text);
  const used = MACROS.filter((word) => new RegExp(`\\b${word}\\b`).test(macro));
  return {
    file: name.includes(".") ? name : `${name}.ts`,
    macro: `import { ${used} } from "above-below";\n${head}${macro}`,
    nested: head + nested,
  };
});
const [wrong, right] = [true, false].map((bad) => pairs.filter(({ file }) => file.startsWith("bad-") === bad));

const config = tsconfig({
  declaration: true,
  exactOptionalPropertyTypes: true,
  jsx: "react-jsx",
  lib: ["es2022", "dom"],
  noImplicitReturns: true,
  noUncheckedIndexedAccess: true,
  noUnusedLocals: true,
  outDir: "out",
});

describe.each(VERSIONS.slice(1))("TypeScript %s", (_, dependency) => {
  /** Gives a function from a pair to its error codes and its declarations. */
  function run(chosen, side, command) {
    const files = Object.fromEntries(chosen.map((pair) => [pair.file, pair[side]]));
    const project = typedProject(dependency, { ...files, "tsconfig.json": config }, ["@types/react"]);
    const heads = headsOf(project[command](["--emitDeclarationOnly"]).stdout);
    return ({ file }) => {
      const written = project.path(`out/${file.replace(/\.tsx?$/, ".d.ts")}`);
      const errors = heads.filter((head) => head.startsWith(`${file}(`));
      return { errors, declarations: fs.existsSync(written) && fs.readFileSync(written, "utf8") };
    };
  }

  describe("a right program has its twin's declarations", () => {
    let ours, twin;
    beforeAll(() => ([ours, twin] = [run(right, "macro", "check"), run(right, "nested", "tsc")]));
    test.each(right)("$file", (pair) => {
      expect([ours(pair).errors, twin(pair).errors]).toEqual([[], []]);
      expect(twin(pair).declarations).toContain("export declare");
      expect(ours(pair).declarations).toBe(twin(pair).declarations);
    });
  });

  describe("a wrong program has its twin's errors, on the same lines", () => {
    let ours, twin;
    beforeAll(() => ([ours, twin] = [run(wrong, "macro", "check"), run(wrong, "nested", "tsc")]));
    const brief = ({ errors }, skipped) =>
      errors
        .filter((head) => head.includes(": error "))
        .map((head) => `${/\d+(?=,)/.exec(head)[0] - skipped} ${head.split(" ").at(-1)}`);
    test.each(wrong)("$file", (pair) => {
      expect(twin(pair).errors).toHaveLength(pair.nested.match(/^export/gm).length);
      expect(brief(ours(pair), 1)).toEqual(brief(twin(pair), 0));
    });
  });
});
