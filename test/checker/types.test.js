// Checks `programs/`, where `//~ CODE TEXT` says that its line has that error, starting at that text.
// Of `CODE/CODE`, the second is that of TypeScript 7.
const fs = require("node:fs");
const path = require("node:path");
const { VERSIONS, headsOf, tsconfig, typedProject } = require("../support/typescript.js");

const folder = path.join(__dirname, "programs");
const programs = fs.readdirSync(folder).map((name) => [name, fs.readFileSync(path.join(folder, name), "utf8")]);

function expectedErrors(name, source, version) {
  return source.split("\n").flatMap((line, index) => {
    const [code, notes] = line.split(" //~ ");
    return (notes?.split(" ~ ") ?? []).map((note) => {
      const [, classic, native = classic, text] = /^(\d+)(?:\/(\d+))? (.*)/.exec(note);
      const number = parseInt(version) >= 7 ? native : classic;
      return `${name}(${index + 1},${code.indexOf(text) + 1}): ${number === "990003" ? "warning" : "error"} TS${number}`;
    });
  });
}

const config = tsconfig({
  allowJs: true,
  allowUnreachableCode: false,
  checkJs: true,
  declaration: true,
  jsx: "react-jsx",
  lib: ["es2022", "dom"],
  noImplicitReturns: true,
  noUnusedLocals: true,
  noUnusedParameters: true,
});

describe.each(VERSIONS)("TypeScript %s", (version, dependency) => {
  let result;
  beforeAll(() => {
    const files = { ...Object.fromEntries(programs), "tsconfig.json": config };
    result = typedProject(dependency, files, ["@types/react"]).check();
  });

  test.each(programs)("%s has exactly the errors that it notes", (name, source) => {
    const found = headsOf(result.stdout).filter((head) => head.startsWith(`${name}(`));
    expect(found).toEqual(expectedErrors(name, source, version));
  });

  test("reports nothing else, and no generated name", () => {
    expect(headsOf(result.stdout)).toHaveLength(programs.flatMap((it) => expectedErrors(...it)).length);
    expect(result.stdout).not.toContain("$$");
    expect(result).toMatchObject({ status: 2, stderr: "" });
  });
});

test("a thread as long as the plugin allows keeps its types, wherever it stands", () => {
  const steps = "above + 1, ".repeat(4998);
  const lines = [
    'import { thread, above } from "above-below";',
    `thread(1, ${steps} above).nope;`,
    `Math.random() && thread(1, ${steps} above).nope;`,
    `for (let n: number | null = 1; n; ) n = thread(n, ${steps} above.nope);`,
  ];
  const { stdout, stderr } = typedProject("typescript", { "long.ts": lines.join("\n") }).check();
  const heads = [2, 3, 4].map((line) => `long.ts(${line},${lines[line - 1].indexOf("nope") + 1}): error TS2339`);
  expect([headsOf(stdout), stderr]).toEqual([heads, ""]);
});
