const fs = require("node:fs");
const path = require("node:path");
const { readCases } = require("../support/cases.js");
const { tsconfig, typedProject } = require("../support/typescript.js");

const AWAITED = `import { thread, above } from "above-below";
declare function load(): Promise<{ id: number; tags: string[] }>;
export const f = async (ready: boolean) => ready && thread(await load(), above.tags.map((tag) => tag + above.id));
`;

test("what passes check passes tsc once it is ejected, and eject lists the places in doubt", () => {
  const typed = fs.readFileSync(path.join(__dirname, "data/typed.ts"), "utf8");
  const project = typedProject("typescript-7", { "typed.ts": typed, "awaited.ts": AWAITED });
  expect(project.check()).toMatchObject({ status: 0, stdout: "" });

  const { stdout } = project.cli(["eject", "."]);
  expect(project.read("typed.ts")).toMatch(/^import \{ pipe, flow \} from "above-below";/);
  const listed = stdout.match(/^\w+\.ts(?=:\d+:\d+: )|(?<=: This )\w+/gm);
  expect(listed).toEqual(["awaited.ts", "variable", "typed.ts", "call", "typed.ts", "call"]);
  expect(project.tsc(["--noEmit"])).toMatchObject({ status: 0, stdout: "" });
});

const LIBRARY = `export enum Side { Left, Right }
export interface User { id: number; name?: string; boss?: User; s: { kind: "a"; a: 1 } | { kind: "b" } }
export declare const api: {
  any(...all: unknown[]): number;
  put(it: Set<string>): void;
  kind(it: "a" | "b"): void;
  side(it: Side.Left): void;
  key(it: \`a\${number}\`): void;
  options(it: { kind?: "a" | "b"; side?: Side.Left }): void;
  json<T>(url: unknown): T;
  findOne<T>(): T;
};
export declare function make<T>(): Set<T>;
export declare const o: User;
export declare let n: number;
export const mode = "a";`;

const HEAD = `import { thread, above, below, tap, define, pipe } from "above-below";
import { api, make, mode, n, o, Side } from "./library.js";
`;

describe("a type that a variable may not keep", () => {
  const cases = readCases(__dirname, "data/doubts.txt").flatMap(({ name: words, head }, index) => {
    const lines = head.trim().split("\n");
    return lines.map((line, at) => ({ words, line, file: `${index}-${at}.${line.startsWith("/*") ? "js" : "ts"}` }));
  });
  const sourceOf = ({ file, line }) =>
    HEAD + (file.endsWith("ts") ? 'import type { User } from "./library.js";\n' : "") + line.replaceAll("¶", "\n");
  let listed, errors;
  beforeAll(() => {
    const project = typedProject("typescript-7", {
      ...Object.fromEntries(cases.map((it) => [it.file, sourceOf(it)])),
      "library.ts": LIBRARY,
      "tsconfig.json": tsconfig({ checkJs: true, noImplicitReturns: true, noEmit: true }),
    });
    expect(project.check()).toMatchObject({ status: 0, stdout: "" });
    listed = project.cli(["eject", "."]).stdout;
    errors = project.tsc().stdout;
  });
  const about = (output, file) => output.split("\n").filter((line) => line.startsWith(file));

  test.each(cases.filter(({ words }) => words === "survives"))("survives in $line", ({ file }) => {
    expect([about(listed, file), about(errors, file)]).toEqual([[], []]);
  });

  test.each(cases.filter(({ words }) => words !== "survives"))("is listed in $line", ({ file, words }) => {
    expect(about(listed, file)).toContainEqual(expect.stringContaining(words));
    expect(about(errors, file)).not.toEqual([]);
  });
});

test("a function that may end without a value is listed only if a configuration forbids that", () => {
  const source =
    'import { thread, below } from "above-below";\nexport const a = thread(() => { if (Date()) below; 1; });';
  const project = typedProject("typescript-7", { "a.ts": source });
  expect(project.cli(["eject", "--diff", "."]).stderr).not.toContain("a.ts:");
  project.write({ "tsconfig.app.json": tsconfig({ noImplicitReturns: true }) });
  expect(project.cli(["eject", "--diff", "."]).stderr).toContain("a.ts:");
});

test("a directive is listed only if its line becomes several", () => {
  const line = (steps) => `// @ts-expect-error\nexport const a = thread(${steps});\n`;
  const head = 'import { thread, above } from "above-below";\n';
  const project = typedProject("typescript-7", {
    "moves.ts": head + line("Date().nope, above + above"),
    "stays.ts": head + line("Date().nope, above + 1"),
  });
  expect(project.cli(["eject", "."]).stdout.match(/^\w+\.ts/gm)).toEqual(["moves.ts"]);
  expect([...new Set(project.tsc(["--noEmit"]).stdout.match(/^\w+\.ts/gm))]).toEqual(["moves.ts"]);
});

test("JavaScript counts as typed under checkJs", () => {
  const source =
    "/** @param {{ a?: number }} o */\nexport function f(o) {\n  o = { ...o, a: 1 };\n  o = { ...o, a: 2 };\n  return o;\n}\n";
  const project = typedProject("typescript-7", { "a.js": source });
  expect(project.cli(["adopt", "a.js", "--diff"]).stdout).toContain("define.o");
  project.write({ "jsconfig.json": { compilerOptions: { checkJs: true } } });
  expect(project.cli(["adopt", "a.js", "--diff"]).stdout).toBe("");
});
