// typescript-eslint's type-aware rules, on real projects.
const path = require("node:path");
const typescript = require("typescript-eslint");
const { subjectOf } = require("../../dist/eslint-plugin/twin/rules.js");
const { readCases } = require("../support/cases.js");
const { snippet } = require("../support/markdown.js");
const { makeProject } = require("../support/project.js");
const { marked, summary, withImport } = require("./lint.js");

const programs = readCases(__dirname, "typed.txt").map(({ name, head }) => [name, head]);
const compilerOptions = { strict: true, module: "preserve", target: "esnext", lib: ["esnext"], types: [] };

const configWith = (parserOptions, rules) => `
  import aboveBelow from "above-below/eslint";
  import typescript from "typescript-eslint";
  export default [
    ...${rules ? `[typescript.configs.base, { files: ["**/*.ts"], rules: ${rules} }]` : "typescript.configs.recommendedTypeChecked"},
    { languageOptions: { parserOptions: ${JSON.stringify(parserOptions)} } },
    aboveBelow.configs.recommended,
  ];`;

function project(files, eslint = "eslint") {
  const all = {
    "console.d.ts": "declare const console: { log(...values: unknown[]): void };",
    "tsconfig.json": { compilerOptions },
    ...files,
  };
  const made = makeProject(all, { packages: [["eslint", eslint], "typescript-eslint", "typescript"] });
  function reports(...args) {
    const { stdout, stderr } = made.node(["node_modules/eslint/bin/eslint.js", "--format=json", ...args]);
    expect(stderr).toBe("");
    return Object.fromEntries(
      JSON.parse(stdout).map(({ filePath, messages }) => [path.basename(filePath), summary(messages)]),
    );
  }
  return { ...made, reports };
}

test.each([
  ["eslint", { projectService: true }],
  ["eslint-9", { project: true }],
])("%s with %j reports what the true types show", (eslint, parserOptions) => {
  const files = { "eslint.config.mjs": configWith(parserOptions), "typed.ts": snippet("docs/eslint.md", "typed.ts") };
  expect(project({ ...files, ...Object.fromEntries(programs) }, eslint).reports("*.ts")).toEqual({
    "console.d.ts": [],
    "typed.ts": ["6 no-floating-promises"],
    ...Object.fromEntries(programs.map(([name, source]) => [name, marked(source)])),
  });
});

test("every fixable rule fixes by the true types, across projects, and the result passes the check", () => {
  const typed = Object.entries(typescript.plugin.rules).filter(
    ([, { meta }]) => meta.fixable && meta.docs.requiresTypeChecking,
  );
  const rules = Object.fromEntries(typed.map(([name]) => [`@typescript-eslint/${name}`, "error"]));
  const lines = [
    // Each line as it is, and as it must be afterwards.
    ['import { size } from "../lib/size.js";'],
    ["declare const name: string | undefined, env: Record<string, string>, user: { id: string };"],
    ["declare function greet(text: string): string;"],
    ["thread(name, greet(above!));"],
    ["thread(String(name), greet(above!));", "thread(String(name), greet(above));"],
    ['export const home = thread(env, above["HOME"]);'],
    ['export const id = thread(user, above["id"]);', "export const id = thread(user, above.id);"],
    ["export class A { private n = 0; inc() { return thread(this, above.n++); } }"],
    ["const a = String(1);"],
    ["export const b = `${a}`;", "export const b = a;"],
    ["define.a = Number(a);"],
    ["export const c = `${a}`;"],
    ['export const d = size("a") as number;', 'export const d = size("a");'],
    ['export const e = thread("a".indexOf("b"), above !== -1);'],
    ["export async function f() { return thread(() => { try { below; } catch { return 0; } Promise.resolve(1); }); }"],
  ];
  const text = (index) => withImport(lines.map((line) => line.at(index)).join("\n"));
  const options = { ...compilerOptions, noPropertyAccessFromIndexSignature: true, composite: true, outDir: "out" };
  const { reports, read, cli } = project({
    "eslint.config.mjs": configWith(
      { projectService: true },
      JSON.stringify({ ...rules, "@typescript-eslint/promise-function-async": "off" }),
    ),
    "lib/tsconfig.json": { compilerOptions: options },
    "lib/size.ts": withImport("export const size = (text: string) => thread(text.trim(), above.length);"),
    "app/tsconfig.json": { compilerOptions: options, references: [{ path: "../lib" }] },
    "app/a.ts": text(0),
  });
  reports("--fix", "app/a.ts");
  expect(read("app/a.ts")).toBe(text(-1));
  expect(cli(["check", "--build", "app"])).toMatchObject({ status: 0, stdout: "" });
});

test("every type-aware rule is known to judge the twin, but for two about spelling", () => {
  const typed = Object.entries(typescript.plugin.rules).filter(([, { meta }]) => meta.docs.requiresTypeChecking);
  const others = typed.map(([name]) => name).filter((name) => subjectOf({ ruleId: `ts/${name}` }) !== "twin");
  expect(others).toEqual(["naming-convention", "prefer-destructuring"]);
});
