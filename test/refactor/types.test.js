// `adopt` and `eject` with the project's own TypeScript.
const fs = require("node:fs");
const path = require("node:path");
const { VERSIONS, headsOf, tsconfig, typedProject } = require("../support/typescript.js");
const { makeProject } = require("../support/project.js");
const { WORLD, generateMany } = require("../typed/generate/index.js");
const { outcomesOf } = require("../typed/run.js");
const { adoptsByTypes, ejectsByTypes } = require("./typed-cases.js");
const { changedDeclarations } = require("../../dist/refactor/types/declarations.js");
const { differsOnlyInTypes } = require("../../dist/refactor/eject/erased.js");

describe.each(VERSIONS)("with TypeScript %s", (_, dependency) => {
  ejectsByTypes(dependency);
  adoptsByTypes(dependency);
});

const MASK = 'export function mask(secret: string) {\n  secret = secret && "***";\n  return secret;\n}\n';
const TIDY = "export function tidy(text: string) {\n  text = text.trim();\n  return text;\n}\n";
const MAKE = `import { thread, above } from "above-below";
declare const api: { put(it: Set<string>): void };
thread(new Set(), api.put(above));
`;

test("a file is found through references, beside the usual configuration, and in each package of a workspace", () => {
  const project = typedProject("typescript-7", {
    "tsconfig.json": { files: [], references: [{ path: "./configs/app.json" }] },
    "configs/app.json": tsconfig({ noEmit: true }, { include: ["../app"] }),
    "tsconfig.scripts.json": tsconfig({ noEmit: true }, { include: ["scripts"] }),
    "packages/one/tsconfig.json": tsconfig({ composite: true, outDir: "dist" }, { files: ["main.ts"] }),
    "packages/one/main.ts": 'import "./a.js";\n',
    ...Object.fromEntries(["app", "scripts", "packages/one"].map((folder) => [`${folder}/a.ts`, MASK + TIDY])),
  });
  expect(project.cli(["adopt", "--all", "."]).stdout).toContain("3 variables");
  for (const folder of ["app", "scripts", "packages/one"])
    expect(project.read(`${folder}/a.ts`).match(/define\.\w+/g)).toEqual(["define.text"]);
  expect(fs.existsSync(project.path("packages/one/dist"))).toBe(false);
});

test("JavaScript is judged under checkJs", () => {
  const typed = (code) => `/** @param {string} ${/\((\w+)/.exec(code)[1]} */\n${code.replace(": string", "")}`;
  const project = typedProject("typescript-7", {
    "tsconfig.json": tsconfig({}, { files: [] }),
    "src/jsconfig.json": tsconfig({ checkJs: true }),
    "src/a.js": typed(MASK) + typed(TIDY),
  });
  project.cli(["adopt", "--all", "src"]);
  expect(project.read("src/a.js").match(/define\.\w+/g)).toEqual(["define.text"]);
});

test("--interactive asks only about what TypeScript accepts", () => {
  const project = typedProject("typescript-7", { "a.ts": MASK + TIDY + TIDY.replaceAll("tidy", "other") });
  const { stderr } = project.cli(["adopt", "--all", "-i", "a.ts"], { input: "n\ny\n" });
  expect(stderr.match(/^\+.*define\.\w+/gm)).toEqual(["+  define.text", "+  define.text"]);
  expect(project.read("a.ts").match(/function \w+|define\./g)).toEqual([
    "function mask",
    "function tidy",
    "function other",
    "define.",
  ]);
});

test("one wrong rewrite among many in a function is found, and the others are made", () => {
  const names = Array.from({ length: 20 }, (_, index) => `a${index}`);
  const steps = names.map((name) => `  ${name} = ${name === "a13" ? 'a13 && "x"' : `${name}.trim()`};\n`);
  const source = `export function f(${names.map((name) => `${name}: string`)}) {\n${steps.join("")}  return [${names}] as const;\n}\n`;
  const project = typedProject("typescript-7", { "a.ts": source });
  expect(project.cli(["adopt", "--all", "a.ts"]).stdout).toContain("19 variables");
  expect(project.read("a.ts")).toContain("\n  a13 = ");
});

test("without TypeScript, typed code gets no define, a pipe that may need its types stays, and eject says so", () => {
  const pipe = 'import { pipe } from "above-below";\nexport const a = pipe([1], take(1)), b = pipe(1, String);\n';
  const project = makeProject({ "package.json": { type: "module" }, "a.ts": TIDY, "b.ts": pipe });
  expect(project.cli(["adopt", "--all", "--explain", "a.ts"]).stdout).toMatch(/TypeScript was not asked.\nChanged 0/);
  expect(project.cli(["eject", "b.ts"]).stdout).toMatch(
    /^b.ts:2:18: This call stays.*\nTypeScript could not be asked about 1 file/,
  );
  expect(project.read("b.ts")).toContain("a = pipe([1], take(1)), b = String(1)");
});

test("eject lists an error that it cannot mend at its new place, and none that was there before", () => {
  const source = `${MAKE}export const old: string = 1;
export function f() {
  class Local { #own = 1; get() { return this.#own; } }
  const hide = { put(it: Set<Local>) {} };
  { type Local = 1; return thread(new Set(), hide.put(above)); }
}
`;
  const project = typedProject("typescript-7", { "a.ts": source });
  const listed = project.cli(["eject", "a.ts"]).stdout.match(/^a\.ts.*TS\d+/gm);
  const [old, ...fresh] = headsOf(project.tsc(["--noEmit"]).stdout);
  expect(old).toContain("TS2322");
  expect(listed).toEqual(fresh.map((head) => head.replace(/\((\d+),(\d+)\)/, ":$1:$2")));
  expect(listed).toHaveLength(1);
  expect(project.read("a.ts")).toContain("const set: Set<string> = new Set();");
});

test("every form passes tsc once it is ejected, and the package can go", () => {
  const project = typedProject("typescript-7", {
    "a.ts": fs.readFileSync(path.join(__dirname, "data/typed.ts"), "utf8"),
  });
  expect(project.check()).toMatchObject({ status: 0, stdout: "" });
  expect(project.cli(["eject", "."]).stdout).not.toMatch(/^a\.ts/m);
  expect(project.read("a.ts")).not.toContain('"above-below";');
  expect(project.tsc(["--noEmit"])).toMatchObject({ status: 0, stdout: "" });
});

test("generated programs that pass check pass tsc once they are ejected, and do the same", async () => {
  const programs = generateMany(Number(process.env.SEED ?? 1), Number(process.env.RUNS ?? 200));
  const files = Object.fromEntries(programs.map(({ seed, source }) => [`p${seed}.ts`, source]));
  const project = typedProject("typescript-7", { ...files, "world.ts": WORLD });
  const wrong = new Set(project.check().stdout.match(/^p\d+\.ts(?=.*: error)/gm));
  for (const name of wrong) fs.rmSync(project.path(name));
  const right = Object.keys(files).filter((name) => !wrong.has(name));
  expect(right.length).toBeGreaterThan(programs.length / 3);

  expect(project.cli(["eject", "."], { timeout: 280_000 }).stdout.match(/^p\d+\.ts.*/gm)).toBe(null);
  expect(project.tsc(["--noEmit"])).toMatchObject({ status: 0, stdout: "" });
  for (const name of right) {
    expect(project.read(name)).not.toMatch(/\bany\b|@ts-/);
    expect([name, await outcomesOf(project.read(name))]).toEqual([name, await outcomesOf(files[name])]);
  }
}, 300_000);

test.each([
  ["export declare const a: 1 | 2;", "export declare const a: 2 | 1;", []],
  ["export declare const a: Array<boolean>;", "export declare const a: (true | false)[];", []],
  ["export declare const a: { b?: 1; c: 2 };", "export declare const a: { c: 2; b?: 1 | undefined };", []],
  ["declare const a_1: 1; export { a_1 as a };", "declare const newA: 1; export { newA as a };", []],
  ["declare const a_1: 1; export { a_1 as a };", "declare const newA: 2; export { newA as a };", [""]],
  ["export declare const a: [1, 2], b: 1;", "export declare const a: [2, 1], b: 1;", ["a"]],
  ["export declare const a: { (): 1; (): 2 };", "export declare const a: { (): 2; (): 1 };", ["a"]],
  ["export declare function f(): string;", 'export declare function f(): "" | "***";', ["f"]],
])("the declarations %j and %j differ in %j", (before, after, names) => {
  expect(changedDeclarations(before, after)).toEqual(names);
});

test.each([
  ["const a = b.c;", "const a: T = (b as U).c!;", true],
  ["a==b", "a!==b", false],
  ["a?.b.c", "(a?.b as T).c", false],
  ["f()\na.b()", "f()\n(a as T).b()", false],
])("whether %j and %j differ only in types is %j", (before, after, answer) => {
  expect(differsOnlyInTypes(before, after, { filename: "a.ts" })).toBe(answer);
});
