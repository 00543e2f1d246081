// The cases that each version of TypeScript must pass. `dependency` is its name or its folder.
const { ejectSource } = require("../../dist/refactor/index.js");
const { readCases } = require("../support/cases.js");
const { tsconfig, typedProject } = require("../support/typescript.js");

const LIBRARY = `export enum Side { Left, Right }
export interface User { id: number; name?: string; boss?: User; s: { kind: "a"; a: 1 } | { kind: "b" } }
export interface Hidden { id: number }
export declare const api: {
  any(...all: unknown[]): number;
  put(it: Set<string>): void;
  loose(it: Set<any>): void;
  hide(it: Hidden): void;
  named(it: { above: string }): void;
  kind(it: "a" | "b"): void;
  side(it: Side.Left): void;
  key(it: \`a\${number}\`): void;
  options(it: { kind?: "a" | "b"; side?: Side.Left }): void;
  take<T>(count: number): (all: T[]) => T[];
  json<T>(url: unknown): T;
  map<A, B>(change: (it: A) => B): (all: A[]) => B[];
};
export declare function make<T>(): Set<T>;
export declare function looksText(it: unknown): it is string;
export declare const o: User;
export declare let n: number;
export const mode = "a";`;

const HEAD = `import { thread, above, below, tap, define, pipe, flow } from "above-below"
import { api, looksText, make, mode, n, o, Side } from "./library.js"
`;

function ejectsByTypes(dependency) {
  const cases = readCases(__dirname, "data/ejected-types.txt").flatMap(({ name: group, head }, index) =>
    head
      .trim()
      .split("\n")
      .map((text, at) => {
        const [line, part = ""] = text.split(" ⟹ ");
        const isScript = line.startsWith("/*");
        const head = isScript ? HEAD : `${HEAD.replaceAll("\n", ";\n")}import type { User } from "./library.js";\n`;
        return {
          group,
          line,
          part,
          file: `${index}-${at}.${isScript ? "js" : "ts"}`,
          source: head + line.replaceAll("¶", "\n"),
        };
      }),
  );
  describe("eject", () => {
    let project, listed, errors;
    beforeAll(() => {
      project = typedProject(dependency, {
        ...Object.fromEntries(cases.map(({ file, source }) => [file, source])),
        "library.ts": LIBRARY,
        "tsconfig.json": tsconfig({ checkJs: true, noImplicitReturns: true, noEmit: true }),
      });
      expect(project.check()).toMatchObject({ status: 0, stdout: "" });
      listed = project.cli(["eject", "."], { timeout: 280_000 }).stdout;
      errors = project.tsc().stdout;
    }, 300_000);

    test.each(cases)("$group: $line", ({ group, file, source, part }) => {
      const about = (output) => output.split("\n").filter((line) => line.startsWith(file));
      const notes = group === "stays a call" ? [expect.stringContaining("This call stays")] : [];
      expect(project.read(file)).toContain(part);
      expect([about(listed), about(errors)]).toEqual([notes, []]);
      if (group === "needs no help")
        expect(project.read(file)).toBe(ejectSource(source, { filename: file, checkJs: true }).code);
    });
  });
}

const ADOPTED = {
  // Its own file has no error, and its declaration changes.
  "mask.ts": 'export function mask(secret: string) {\n  secret = secret && "***";\n  return secret;\n}\n',
  // Its declaration changes only through that of `mask`.
  "user.ts": `import { mask } from "./mask.js";
export const shown: ReturnType<typeof mask> = "none";
export function show(text: string) {
  text = text.trim();
  return mask(text);
}
`,
  // No declaration changes, and the error is in another function.
  "local.ts": `function kinds(all: ("a" | "b")[]) {
  all = [...all, "a"];
  return all;
}
export function first(name: string): "a" | "b" {
  name = name.trim();
  return name ? kinds([])[0] : "a";
}
`,
  // An error would go away.
  "wrong.ts": "export function size(text: string): void {\n  text = text.length;\n  String(text);\n}\n",
  // An error stays as it is.
  "old.ts": "export function old(text: string): number {\n  text = text.trim();\n  return text;\n}\n",
};

function adoptsByTypes(dependency) {
  test("adopt drops the changes that alter an error or a declaration, and no others", () => {
    const project = typedProject(dependency, ADOPTED);
    const { stdout } = project.cli(["adopt", "--all", "--explain", "."], { timeout: 280_000 });
    expect(stdout.split("\n")).toEqual([
      expect.stringMatching(/^local.ts:4:3: TypeScript would report TS2322 in local.ts: Type 'string' is not/),
      "mask.ts:2:3: It would change the type of `mask` in mask.ts.",
      expect.stringMatching(/^wrong.ts:2:3: TypeScript would no longer report TS2322 in wrong.ts/),
      "Changed 3 of 5 files: 0 threads and 3 variables with `define`.",
      "",
    ]);
    const made = Object.keys(ADOPTED).flatMap((file) => project.read(file).match(/define\.\w+/g) ?? []);
    expect(made).toEqual(["define.text", "define.name", "define.text"]);
  }, 300_000);
}

module.exports = { adoptsByTypes, ejectsByTypes };
