const { snippet } = require("../support/markdown.js");
const { casesIn } = require("./cases.js");
const {
  adoptSource,
  convertToThread,
  ejectSource,
  findRewrites,
  unwindThread,
} = require("../../dist/refactor/index.js");
const { applyEdits } = require("../../dist/text/edits.js");
const { isSameProgram } = require("../../dist/refactor/same-program.js");
const { SourceFile } = require("../../dist/refactor/source-file.js");

const withCrlf = (text) => text.replaceAll("\n", "\r\n");

// These are about what is exact, and how it is laid out. What reads better is in steering.test.js.
const adoptAll = (source, options) => adoptSource(source, options, { takesAll: true });

describe.each(["calls", "callbacks", "providers", "defines"])("adopting %s", (kind) => {
  test.each(casesIn(`${kind}.txt`))("$name", ({ source, options, expected }) => {
    expect(adoptAll(source, options).code).toBe(expected);
    expect(adoptAll(expected, options).code).toBe(expected);
    expect(adoptAll(withCrlf(source), options).code).toBe(withCrlf(expected));
  });
});

describe("ejecting", () => {
  test.each(casesIn("eject.txt"))("$name", ({ source, options, expected }) => {
    expect(ejectSource(source, options).code).toBe(expected);
    expect(ejectSource(withCrlf(source), options).code).toBe(withCrlf(expected));
  });
});

describe.each([
  ["convert", convertToThread],
  ["unwind", unwindThread],
])("%s at the cursor", (name, action) => {
  test.each(casesIn(`${name}.txt`))("$name", ({ source, options, at, expected }) => {
    const rewrite = action(source, options, at);
    expect(rewrite?.edits && applyEdits(source, rewrite.edits)).toBe(expected === source ? undefined : expected);
  });
});

test("each suggestion stands alone, with its own import", () => {
  const source =
    "export const a = String(Number(parseInt(1)));\nexport function f(x) {\n  x = x + 1;\n  x = x * 2;\n  return x;\n}\n";
  const rewrites = findRewrites(source, { filename: "a.js" });
  expect(rewrites.map(({ kind, start, end }) => [kind, source.slice(start, end)])).toEqual([
    ["calls", "String(Number(parseInt(1)))"],
    ["define", "x = x + 1"],
  ]);
  expect(rewrites.map(({ edits }) => applyEdits(source, edits).split("\n")[0])).toEqual([
    'import { thread, above } from "above-below";',
    'import { define } from "above-below";',
  ]);
});

test("a byte-order mark stays first", () => {
  const { code } = adoptSource("\ufeffexport const a = String(Number(parseInt(1)));\n", { filename: "a.js" });
  expect(code).toMatch(/^\ufeffimport .*\n\nexport const a = thread\(\n {2}parseInt/);
});

test("a TypeScript script is left alone, as an import would hide its names from the project", () => {
  const source = 'const shared = String(Number(parseInt("1")));\n';
  expect(adoptSource(source, { filename: "a.ts", commonJs: true }).code).toBe(source);
});

test.each([
  ["window.x = String(Number(parseInt(1)));", true],
  ["define([], () => String(Number(parseInt(1))));", true],
  ["$(() => String(Number(parseInt(1))));", true],
  ['var x = String(Number(parseInt(1)));\nif (typeof module !== "undefined") module.exports = x;', true],
  ["document.title = String(Number(parseInt(1)));", false],
])("the browser's script %s is left alone", (source, commonJs) => {
  expect(adoptSource(source, { filename: "a.js", commonJs }).code).toBe(source);
  expect(adoptSource(source, { filename: "a.mjs", commonJs }).code).toContain("thread(");
});

test("the manual's example is what adopt makes", () => {
  const [before, after] = ["before.js", "after.js"].map((name) => snippet("docs/adopting.md", name));
  expect(adoptSource(before, { filename: "a.js" }).code).toBe(after);
});

describe("the proof", () => {
  const compare = (before, after, changed = []) => {
    const [old, fresh] = [before, after].map((text) => new SourceFile(text, { filename: "a.tsx" }));
    const starts = new Set(changed.map((text) => before.indexOf(text)));
    return isSameProgram(old.program, fresh.program, old.model, starts);
  };

  test.each([
    ["f(a, b)", "f(b, a)"],
    ["f(0)", 'f("")'],
    ["f(false)", "f(0)"],
    ["f(a)", "f<T>(a)"],
    ["(a?.b).c", "a?.b.c"],
    ["f(`a\n b`)", "f(`a\n  b`)"],
    ["<a>b c</a>", "<a>b c </a>"],
    ["f(() => { g(); })", "f(() => g())"],
    ["let a = 1", "const a = 1"],
    ["const a = 1", "const b = 1"],
    ["f({ __proto__ })", "f({ __proto__: __proto__ })"],
  ])("tells %j from %j", (before, after) => {
    expect([compare(before, before), compare(before, after), compare(after, before)]).toEqual([true, false, false]);
  });

  test("follows a refined variable to its new name", () => {
    const before = "function f(x) { x = g(x); return x; }";
    expect(compare(before, "function f(x) { const x2 = g(x); return x2; }", ["x = g"])).toBe(true);
    expect(compare(before, "function f(x) { const x2 = g(x); return x; }", ["x = g"])).toBe(false);
  });
});

test("eject reads a name in its turn, where a case may mean the old variable by it", () => {
  const source = `import { thread, above, tap, define } from "above-below";
function f(k) {
  let x = 1;
  const bump = () => x++;
  switch (k) {
    case 0:
      define.x = 5;
    case 1:
      return thread([x], tap(bump()), above);
  }
}`;
  const { code } = ejectSource(source, { filename: "a.js", checkJs: true });
  expect(new Function(`${code}\nreturn [f(0), f(1)];`)()).toEqual([[5], [1]]);
});

test.each([
  ["the parser", `${"f(".repeat(50_000)}1${")".repeat(50_000)}`],
  ["a walk", `f()${".m()".repeat(50_000)}`],
])("code that is too deep for %s is an error of the commands, and gets no action", (_, deep) => {
  const options = { filename: "a.mjs" };
  const plain = `export const a = ${deep};\n`;
  const threaded = `import { thread, above } from "above-below";\nthread(1, above + 1);\n${plain}`;
  const message = "a.mjs: The code is nested too deeply to compile.";
  expect(() => adoptSource(plain, options)).toThrow(message);
  expect(() => ejectSource(threaded, options)).toThrow(message);
  const cursor = (start) => ({ start, end: start });
  expect(findRewrites(plain, options)).toEqual([]);
  expect(convertToThread(plain, options, cursor(plain.indexOf("f(")))).toBeUndefined();
  expect(unwindThread(threaded, options, cursor(threaded.indexOf("thread(")))).toBeUndefined();
});

test("eject takes a path of as many steps as a thread may have", () => {
  const source = `import { thread, above } from "above-below";\nthread(x, ${"above.a, ".repeat(4999)});`;
  expect(ejectSource(source, { filename: "a.ts" }).code.split(".a")).toHaveLength(5000);
});
