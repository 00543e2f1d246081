// How a library gets its declaration files, on every version of TypeScript.
const fs = require("node:fs");
const { originalPositionFor, TraceMap } = require("@jridgewell/trace-mapping");
const { snippet } = require("../support/markdown.js");
const { headsOf, tsconfig, typedProject } = require("../support/typescript.js");

const LIBRARY = `import { thread, above, below, define } from "above-below";

export const lengths = (text: string) => thread(text.split(" ").map((word) => below), word.length);
/** How big. */
export const user = thread(
  "a",
  above.length,
  { size: above },
);
const version = "1";
define.version = Number(version);
export { version };
export const Shape = thread(class { sides = 3; }, above);
export const key = thread(Symbol(), { [above]: true });
`;

const USER = `import { lengths, user, version, Shape } from "./dist/index.js";
export const right: [number[], number, number, number] = [lengths(""), user.size, version, new Shape().sides];
lengths("").nope;
user.size.nope;
version.nope;
new Shape().nope;
`;

function declarationCases(dependency) {
  const args = snippet("docs/check.md", "declarations.sh").trim().split(" ").slice(3);
  let project;
  beforeAll(() => {
    project = typedProject(dependency, {
      "tsconfig.json": tsconfig({ rootDir: "src", declarationMap: true, noEmit: true }, { include: ["src"] }),
      "src/index.ts": LIBRARY,
      "user.json": tsconfig({ noEmit: true, skipLibCheck: false }, { files: ["user.ts"] }),
      "user.ts": USER,
    });
    expect(project.check(args)).toMatchObject({ status: 0, stdout: "", stderr: "" });
  });

  test("writes declarations only, which need neither the package nor a generated name", () => {
    expect(fs.readdirSync(project.path("dist")).sort()).toEqual(["index.d.ts", "index.d.ts.map"]);
    expect(project.read("dist/index.d.ts")).not.toMatch(/above-below|\$\$|\bany\b/);
    expect(project.read("dist/index.d.ts")).toContain("/** How big. */\nexport declare const user");
  });

  test("gives plain tsc the exact types", () => {
    const lines = headsOf(project.tsc(["-p", "user.json"]).stdout).map((head) => head.replace(/,\d+/, ""));
    expect(lines).toEqual([3, 4, 5, 6].map((line) => `user.ts(${line}): error TS2339`));
  });

  test("maps a declaration to the author's line", () => {
    const lines = project.read("dist/index.d.ts").split("\n");
    const index = lines.findIndex((line) => line.includes("const Shape"));
    const place = { line: index + 1, column: lines[index].indexOf("Shape") };
    const original = originalPositionFor(new TraceMap(project.read("dist/index.d.ts.map")), place);
    expect(original).toMatchObject({ source: "../src/index.ts", line: 13, column: 13 });
  });

  test("writes one byte order mark if asked to, and none in a map", () => {
    project.check([...args, "--emitBOM"]);
    expect([project.read("dist/index.d.ts"), project.read("dist/index.d.ts.map")]).toEqual([
      expect.stringMatching(/^\ufeff\w/),
      expect.stringMatching(/^\{/),
    ]);
  });

  test("writes nothing when there is an error", () => {
    fs.rmSync(project.path("dist"), { recursive: true });
    project.write({ "src/index.ts": `${LIBRARY}thread(1, above.nope);` });
    expect(project.check(args)).toMatchObject({ status: 1, stdout: expect.stringContaining("TS2339") });
    expect(fs.existsSync(project.path("dist"))).toBe(false);
  });
}

module.exports = { LIBRARY, USER, declarationCases };
