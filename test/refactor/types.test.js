const fs = require("node:fs");
const path = require("node:path");
const { typedProject } = require("../support/typescript.js");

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

const STORE = `declare const store: { put(it: Set<string>): void; mode(it: { v: 1 | 2 }): void; key(it: \`a\${number}\`): void };
declare function make<T>(): Set<T>;
declare const http: { json<T>(url: string): T; findOne<T>(): T };
declare const o: { name?: string; s: { kind: "a"; a: 1 } | { kind: "b" } };
declare let n: number;`;

test.each([
  "thread(make(), store.put(above));",
  "thread(await Promise.resolve(make()), store.put(await above));",
  "thread({ v: 1, ...{ n } }, store.mode(above));",
  "thread(`a${n}`, store.key(above));",
  'thread(http.json("/"), store.put(above));',
  "thread(http.findOne(), store.put(above));",
  "thread(n ? make() : make(), store.put(above));",
  'n && thread(n > 1 ? "a1" : "a2", store.key(above));',
  "thread(o.name, o.name ? above.length : 0);",
  "thread(o.name, above ? [above, o.name.length] : 0);",
  'n && thread(o.s.kind, above === "a" ? o.s.a : above);',
])("%s is listed, as it fails in a variable", (line) => {
  const project = typedProject("typescript-7", {
    "a.mts": `import { thread, above } from "above-below";\n${STORE}\n${line}`,
  });
  expect(project.check()).toMatchObject({ status: 0, stdout: "" });
  expect(project.cli(["eject", "."]).stdout).toMatch(/^a\.mts:\d+:\d+: This value/);
  expect(project.tsc(["--noEmit"]).stdout).toMatch(/TS(?:2345|18048|2339)/);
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
  const source = "/** @param {{ a?: number }} o */\nexport function f(o) {\n  o = { ...o, a: 1 };\n  return o;\n}\n";
  const project = typedProject("typescript-7", { "a.js": source });
  expect(project.cli(["adopt", "a.js", "--diff"]).stdout).toContain("define.o");
  project.write({ "jsconfig.json": { compilerOptions: { checkJs: true } } });
  expect(project.cli(["adopt", "a.js", "--diff"]).stdout).toBe("");
});
