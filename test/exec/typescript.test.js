// A tool that builds with TypeScript's interface gives the verdicts and declarations of `check`.
const { HEADER, execProject } = require("./project.js");

const TOOL = `const ts = require("typescript");
const { fileNames: rootNames, options } = ts.getParsedCommandLineOfConfigFile("tsconfig.json", {}, ts.sys);
const program = ts.createIncrementalProgram({ rootNames, options });
const found = [...program.getSyntacticDiagnostics(), ...program.getSemanticDiagnostics()];
program.emit();
process.stdout.write(ts.formatDiagnostics(found, ts.createCompilerHost(options)));
process.exitCode = found.length > 0 ? 2 : 0;`;

const compilerOptions = {
  strict: true,
  types: [],
  lib: ["es5"],
  target: "es2022",
  skipLibCheck: true,
  module: "nodenext",
};
const outputs = { rootDir: "src", outDir: "dist", declaration: true, sourceMap: true, incremental: true };

/** In its expansion the values go through variables that have no types. */
const RIGHT = `${HEADER}declare const console: { log(text: unknown): void };
function fail(n: number): never { throw new Error(String(n)); }
export class Sizes { static all = thread("a bc".split(" "), [above.length, above[0].length]); }
export const sizes = (text: string) => thread(text.split(" "), above.map((word) => below), word.length);
// @ts-expect-error
export const expected = () => thread(1, above.trim());
thread(
  sizes("a"),
  fail(above[0]),
  console.log(above),
);
`;
const WRONG = `${HEADER}export const wrong = thread(\n  1,\n  above + 1,\n  above.trim(),\n);\n`;

describe.each(["typescript", "typescript-5"])("with %s", (typescript) => {
  const project = execProject(
    { "tool.cjs": TOOL, "tsconfig.json": { compilerOptions: { ...compilerOptions, ...outputs } }, "src/a.ts": RIGHT },
    { packages: [["typescript", typescript]] },
  );

  test("right code passes, with exact declarations and a map to the steps", () => {
    expect(project.run(["node", "tool.cjs"])).toMatchObject({ status: 0, stdout: "", stderr: "" });
    expect(project.read("dist/a.d.ts")).toMatch(/static all: number\[\];[^]*sizes: \(text: string\) => number\[\]/);
    expect(project.read("dist/a.js").match(/sourceMappingURL=.*/g)).toEqual(["sourceMappingURL=a.js.map"]);
    const { stderr } = project.node(["--enable-source-maps", "dist/a.js"]);
    expect(stderr.match(/(?<= at .*)src\/a.ts:\d+/g)).toEqual(["src/a.ts:3", "src/a.ts:10"]);
  });

  test("code that the tool adds to an expansion is checked", () => {
    const adding = `const { sys } = require("typescript"), { readFile } = sys;
      sys.readFile = (file) => (file.endsWith("a.ts") ? "export const added: string = 1;" : "") + readFile(file);`;
    project.write({ "adding.cjs": adding + TOOL.replace("program.emit();", "") });
    expect(project.run(["node", "adding.cjs"]).stdout).toContain("src/a.ts(1,14): error TS2322");
  });

  test("errors are those of check, also in an incremental run, and a faulty file is not written", () => {
    project.write({ "src/wrong.ts": WRONG, "src/z.ts": `${HEADER}export const n = above;` });
    const { stdout } = project.cli(["check"]);
    expect(stdout).toMatch(/wrong.ts\(5,9\): error TS2339[^]*z.ts\(2,18\): error TS990001/);
    for (let run = 0; run < 2; run++)
      expect(project.run(["node", "tool.cjs"])).toMatchObject({ status: 2, stdout, stderr: "" });
    expect(project.has("dist/z.js")).toBe(false);
  });
});
