// `adopt` and `eject` with the project's own TypeScript.
const fs = require("node:fs");
const path = require("node:path");
const { VERSIONS, headsOf, tsconfig, typedProject } = require("../support/typescript.js");
const { makeProject } = require("../support/project.js");
const { WORLD, generateMany } = require("../typed/generate/index.js");
const { outcomesOf } = require("../typed/run.js");
const { adoptsByTypes, ejectsByTypes } = require("./typed-cases.js");
const { ejectSource } = require("../../dist/refactor/index.js");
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
  expect(project.cli(["adopt", "--all", "a.ts"]).stdout).toMatch(/^Changed 0/);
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

test("the errors of a stricter configuration beside the file's own count too", () => {
  const project = typedProject("typescript-7", {
    "tsconfig.strict.json": tsconfig({ noImplicitReturns: true, noEmit: true }, { files: ["a.ts"] }),
    "a.ts": `import { thread, below } from "above-below";
export const found = thread(() => { for (const id of [1]) below; if (id > 1) return id; });
`,
  });
  expect(project.cli(["eject", "."]).stdout).toMatch(/^Changed 1/);
  expect(project.tsc(["-p", "tsconfig.strict.json"])).toMatchObject({ status: 0, stdout: "" });
});

test("a listed place is that in the formatted file", () => {
  const source = `import { thread, above } from "above-below";

export const first = thread(
  Math.random(),
  Math.abs(above),
  Math.round(above + Math.PI + Math.E + Math.LN2),
);
export const second = (text) => thread.debug(text.trim(), above.length);
`;
  const project = makeProject(
    { "package.json": { type: "module", devDependencies: { prettier: "*" } }, ".prettierrc": {}, "a.js": source },
    { packages: ["prettier"] },
  );
  const { code, notes } = ejectSource(source, { filename: "a.js" });
  const [line, column] = /^a\.js:(\d+):(\d+): This was/.exec(project.cli(["eject", "a.js"]).stdout).slice(1);
  const wordAt = (text, line, column) => /\w+/.exec(text.split("\n")[line - 1].slice(column - 1))[0];
  expect([Number(line), Number(column)]).not.toEqual([notes[0].line, notes[0].column]);
  expect(wordAt(project.read("a.js"), line, column)).toBe(wordAt(code, notes[0].line, notes[0].column));
});

test.each([
  ['import {} from "above-below";\nexport const a = 1;\n', "export const a = 1;\n"],
  ['import "above-below";\nconst a = 1;\n', "export {};\nconst a = 1;\n"],
  ['export const a = b\nimport {} from "above-below"\n(c)()\n', "export const a = b\n;\n(c)()\n"],
  [
    'import {} from "above-below";\nimport { pipe } from "above-below";\nexport default pipe(1, f);',
    "export default f(1);",
  ],
])("eject takes the empty import out of %j", (source, code) => {
  expect(ejectSource(source, { filename: "a.ts" }).code).toBe(code);
});

test("a broken configuration stops neither command", () => {
  const configs = {
    cut: '{ "compilerOptions": { "strict": tr',
    base: { extends: "./missing.json", references: [{ path: "./gone" }], compilerOptions: { target: "none" } },
    list: "[]",
    outside: tsconfig({ rootDir: "src", composite: true, outFile: "all.js" }),
  };
  const project = typedProject("typescript-7", { "tsconfig.json": { files: [] } });
  for (const [name, config] of Object.entries(configs))
    project.write({ [`${name}/tsconfig.json`]: config, [`${name}/a.ts`]: MASK + TIDY, [`${name}/b.ts`]: "let = ;" });
  const files = Object.keys(configs).map((name) => `${name}/a.ts`);
  expect(project.cli(["adopt", "--all", ...files], { timeout: 280_000 })).toMatchObject({ status: 0, stderr: "" });
  for (const file of files)
    expect([file, project.read(file)]).toEqual([file, expect.not.stringContaining("define.secret")]);
  project.write(Object.fromEntries(files.map((file) => [file, MAKE])));
  expect(project.cli(["eject", ...files], { timeout: 280_000 })).toMatchObject({ status: 0, stderr: "" });
}, 300_000);
