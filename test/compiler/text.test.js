// The expansion as edits to the text. The fixtures and the property tests show what it does; these show how it reads.
const { TraceMap, originalPositionFor } = require("@jridgewell/trace-mapping");
const { transform } = require("above-below/compiler");
const { expandSource } = require("../../dist/compiler/index.js");

const IMPORT = 'import { thread, above, below, tap, define } from "above-below"';

function expand(source, options) {
  const head = source.includes("above-below") ? "" : `${IMPORT}${/;\s*$/.test(source) ? ";" : ""}\n`;
  return expandSource(head + source, { filename: "a.ts", keepLines: false, moduleMark: "never", ...options }).code;
}

test.each([
  [
    "other text",
    `const  a = <T>(b + c) * 2; (o.n as number)++; import {} from './x'; f(thread( 'a' , above .b ));`,
    `const  a = <T>(b + c) * 2; (o.n as number)++; import {} from './x'; f('a' .b);`,
  ],
  [
    "a function's JSDoc",
    "const a = thread(\n/**\n * @param {string} s\n */\n(s) => s, [above, above]);",
    "const value = (0, /**\n * @param {string} s\n */ (s) => s);\nconst a = [value, value];",
  ],
  [
    "JSDoc after `return`",
    "function f() { return thread(\n/**\n * @param {string} s\n */\n(s) => s, above); }",
    "function f() { return /** @param {string} s */ (s) => s; }",
  ],
  [
    "the JSDoc of a function that dissolves",
    'import { pipe } from "above-below";\n/** @param {1} x */\nconst f = (x) => pipe(x,\n/** @param {1} b */\n(b) => b.c);',
    "/** @param {1} x */\n/* @param {1} b */\nconst f = (x) => x.c;",
  ],
  [
    "the JSDoc of a function among the steps",
    "thread(() => {\n  f(); /** @param {1} a */\n  function f(a) {}\n  /** @returns {1} */\n  async function g() {}\n});",
    "f();\n/** @param {1} a */\nfunction f(a) {}\n/** @returns {1} */\nasync function g() {}",
  ],
  [
    "JSDoc that is commented out",
    'import { pipe } from "above-below";\nconst a = pipe(x,\n//** @param {1} b */\n(b) => b.c);',
    "//** @param {1} b */\nconst a = x.c;",
  ],
  [
    "tabs without semicolons",
    "function f(a) {\n\tdefine.a = g(a)\n\treturn thread(a(), [above, above])\n}",
    "function f(a) {\n\tconst a2 = g(a)\n\tconst value = a2()\n\treturn [value, value]\n}",
  ],
  [
    "CRLF",
    `${IMPORT};\r\nconst f = () => thread(g(), [above, above]);\r\n`,
    "const f = () => {\r\n  const value = g();\r\n  return [value, value];\r\n};\r\n",
  ],
  ["a line that now needs a guard", "let a = 1\nthread(a + 1, above.toFixed())", "let a = 1\n;(a + 1).toFixed()"],
  [
    "a line that no longer does",
    "let a = 1\n;[thread(g(), [above, above])].map(f)",
    "let a = 1\nconst value = g()\n;[[value, value]].map(f)",
  ],
  ["a guard after the import", `a\n${IMPORT};\n[thread(1)].map(f)`, "a\n;[1].map(f)"],
  ["an object that comes to stand first", "thread({ a }, above.a);", "({ a }).a;"],
  [
    "a function that comes to be exported",
    "export default thread(function f() {}, above.name);",
    "export default (function f() {}).name;",
  ],
  [
    "tokens that would fuse",
    "thread(x!)==y; thread(x)in y; 1-thread(-x); a/thread(/b/);",
    "x! ==y; x in y; 1- -x; a/ /b/;",
  ],
  ["tokens that would open a comment of HTML", "a<!thread(--b); !thread(--b);", "a<! --b; !--b;"],
  [
    "comparisons that stay comparisons",
    "f(a < thread(b), c > d, g<T>(e)); a < thread(b) && c > (d);",
    "f(a < b, c > d, g<T>(e)); a < b && c > (d);",
  ],
  ["comparisons beside a macro", "f(thread(1), a < b + 1, c > (d), thread(2));", "f(1, a < b + 1, c > (d), 2);"],
  ["a test that ends in a type", "a as T ? thread(b, -above) : c;", "(a as T) ? -b : c;"],
  [
    "only the statement that needs it in the safe form",
    "f(thread(a < b), c > (d)); g(thread(a + b), c + d);",
    "f((a < b), (c > (d))); g(a + b, c + d);",
  ],
  [
    "an `else` that would change its `if`",
    "thread(() => {\n  if (a) below; else b();\n  if (c) d();\n});",
    "if (a) {\n  if (c) d();\n} else b();",
  ],
  [
    "comments between steps",
    "const a = thread(\n  f(), // one\n  // two\n  [above, above],\n);",
    "const value = f(); // one\n// two\nconst a = [value, value];",
  ],
  [
    "a documentation comment",
    "f();\n/** Doc. */\nconst a = thread(f(), [above, above]);",
    "f();\nconst value = f();\n/** Doc. */\nconst a = [value, value];",
  ],
  [
    "a coverage hint",
    "/* v8 ignore next */\nconst a = thread(f(), [above, above]);",
    "/* v8 ignore next */\nconst value = f();\n/* v8 ignore next */ const a = [value, value];",
  ],
  [
    "a step's lines, but not a template's",
    "const a = thread(\n  1,\n  f(above, () => {\n    return `\n    c`;\n  }),\n);",
    "const a = f(1, () => {\n  return `\n    c`;\n});",
  ],
  [
    "a long chain",
    "const a = thread(\n  rows,\n  above.filter((row) => row.isActive && row.isPaid),\n  above.map((row) => {\n    return row.name;\n  }),\n);",
    "const a = rows\n  .filter((row) => row.isActive && row.isPaid)\n  .map((row) => {\n    return row.name;\n  });",
  ],
  [
    "the names that stay in an import",
    'import { thread, pipe, above } from "above-below";\nf(pipe);',
    'import { pipe } from "above-below";\nf(pipe);',
  ],
  ["the other parts of a declaration", 'const { tap } = require("above-below"), a = 1;', "const a = 1;"],
  [
    "a renamed name in two roles",
    "let a; define.a = 1; f({ a }); export { a };",
    "let a; const a2 = 1; f({ a: a2 }); export { a2 as a };",
  ],
])("%s", (_, source, expected) => {
  expect(expand(source)).toBe(expected);
});

describe("transform", () => {
  const step = "f(above, {\n    a:  1,\n\n    b: () => {\n      c;\n    },\n  })";
  const source = `${IMPORT};\nconst a = g(thread(\n  load(\n  ), // one\n  ${step},\n  [above, above],\n) as T, second);\n\nthird;\n`;
  const placeOf = (text, word) => {
    const lines = text.slice(0, text.indexOf(word)).split("\n");
    return { line: lines.length, column: lines.at(-1).length };
  };

  test("keeps the lines after a form, and a step's own text", () => {
    const { code } = transform(source, { filename: "a.ts" });
    for (const word of ["as T", "second", "third"]) expect(placeOf(code, word).line).toBe(placeOf(source, word).line);
    expect(code).toContain(step.slice("f(above".length));
    expect(code).toContain("// one");
  });

  test.each(["load", "b:", "second", "third"])("maps %s to its place", (word) => {
    const { code, map } = transform(source, { filename: "a.ts" });
    expect(originalPositionFor(new TraceMap(map), placeOf(code, word))).toMatchObject({
      source: "a.ts",
      ...placeOf(source, word),
    });
  });

  test.each(["\n", "\r\n", "\r", "\u2028"])("maps the code after comments whose lines end in %j", (lineEnd) => {
    const text = `${IMPORT};\n/**\n * a\n\n */ one(); // b\ntwo(/* c */three);\nthread(four(), /* d\n*/ five(above), /**/six(above));`;
    const { code, map } = transform(text.replaceAll("\n", lineEnd), { filename: "a.js" });
    for (const word of ["one", "two", "three", "four", "five", "six"]) {
      const place = placeOf(code.replaceAll(lineEnd, "\n"), word);
      expect(originalPositionFor(new TraceMap(map), place)).toMatchObject(placeOf(text, word));
    }
  });

  test("names a renamed variable in the map", () => {
    const { code, map } = transform(`${IMPORT}; let a; define.a = 1; f(a);`, { filename: "a.js" });
    expect(originalPositionFor(new TraceMap(map), placeOf(code, "a2)")).name).toBe("a");
  });

  test.each(["const  a = 1", 'import { trim } from "above-below/steps";', "not a program"])(
    "has nothing to do in %s",
    (text) => {
      expect(transform(text, { filename: "a.ts" })).toBeUndefined();
    },
  );

  test.each([
    ["f(thread(1));", false],
    ["let a; a = thread(1);", false],
    ["f(thread(this));", true],
    ["a.b = thread(1);", true],
    ["{ function f() {} }", true],
    ["await thread(1);", true],
  ])("marks %s as a module only if it could tell: %s", (text, isMarked) => {
    expect(transform(`${IMPORT};\n${text}`, { filename: "a.js" }).code.startsWith("export {};")).toBe(isMarked);
  });

  test.each([
    ["export = thread(1);", false],
    ["module.exports = thread(1);", false],
    ["Object.assign(exports, thread({}));", false],
    ["const exports = {}; exports.a = thread(1);", true],
    ["module.hot.accept(thread(f));", true],
  ])("marks %s as a module unless it has the exports of CommonJS: %s", (text, isMarked) => {
    expect(expand(text, { moduleMark: "always" }).startsWith("export {};")).toBe(isMarked);
  });

  test("throws an error with a place", () => {
    const error = expect.objectContaining({ name: "SyntaxError", loc: { line: 2, column: 7 } });
    expect(() => transform(`${IMPORT};\nthread(1, 2);`, { filename: "a.js" })).toThrow(error);
    expect(() => transform(`${IMPORT};\nthread(]);`, { filename: "a.js" })).toThrow(error);
  });
});

describe("the grammar", () => {
  test.each([
    "// export @a class\nclass A { constructor(@B(thread(1)) private b: T, @C(thread(1)) c = 1) {} }",
    "export @A class B { m(@C(thread(1)) c) {} }",
    "@A(thread(1)) export class B { @a().b m(@C c) {} }",
    "class A { @mark [key]\n  second = thread(1) }",
  ])("takes the decorators of %j", (source) => {
    expect(expand(source)).toBe(source.replaceAll("thread(1)", "1"));
  });

  const flow = (opening) => `${opening}\n${IMPORT};\nthread(f<T>(x), above.y);`;
  test.each(["// @flow", "#!/bin/node\n/**\n * @flow strict\n */", '"use strict";\n// @flow'])(
    "is Flow's after %j",
    (opening) => {
      expect(expand(flow(opening), { filename: "a.js" })).toBe(`${opening}\nf<T>(x).y;`);
      expect(() => expand(flow(opening), { filename: "a.js", withoutFlow: "esbuild" })).toThrow(
        /flow-types.*esbuild cannot run/,
      );
    },
  );

  test.each(['f("@flow");', "f(); // @flow", "// see @flow/cli"])("is not Flow's after %j", (opening) => {
    expect(expand(flow(opening), { filename: "a.js", withoutFlow: "esbuild" })).toBe(`${opening}\n(f<T>(x)).y;`);
  });
});

describe("warnings", () => {
  const warningsOf = (source) =>
    transform(`${IMPORT};\n${source}`, { filename: "a.js" }).warnings.map(
      ({ code, fix, loc }) => `${code} ${loc.column} ${fix}`,
    );

  test.each([
    ["thread(1, tap(console.log), above)", /^idle-tap 14 .*`tap\(console\.log\(above\)\)`/],
    ["thread(1, tap(log), above)", /`tap\(log\(above\)\)`/],
    ["thread([], tap(above.sort), above)", /`tap\(above\.sort\(\)\)`/],
    ["thread(1, tap((x) => log(x)), above)", /^idle-tap .*effect itself/],
    ['thread(async () => { "use strict"; "use cache"; f(); })', /^idle-directive 35 /],
    ["let s; f(); define.s = 1; function f() { s }", /^called-before-define 7 /],
    ["let s; f(); define.s = 1; function f() { g() } function g() { s }", /^called-before-define 7 /],
    ["let s; define.s = f(); function f() { return s }", /^called-before-define 18 /],
    ["function f(n) { if (n) { define.n = 2; log(); } return n; }", /^unused-define 32 /],
    ["if (a) { define.n = 2; } log(n);", /^unused-define 16 /],
    ["function f() { define.n = 2; }", /^unused-define /],
    ["let n; switch (a) { case 1: define.n = 2; break; default: log(n); }", /^unused-define /],
    ["let n; [define.n, define.m] = a; m;", /^unused-define 15 /],
    ["let n; thread((define.n = 1), 2)", /^unused-define /],
  ])("%s", (source, warning) => {
    expect(warningsOf(source)).toEqual([expect.stringMatching(warning)]);
  });

  test.each([
    "thread(1, tap(log(above)), above)",
    "define.n = f(); g();",
    "let _n; define._n = f();",
    "let n; ({ n: define.n, ...define.rest } = a); rest;",
    "define.n = 1; export { n };",
    "define.n = 1; eval(code);",
    "let n; switch (a) { case 1: define.n = 2; default: log(n); }",
    'thread(() => { "use it well"; f(above); })',
    'thread(() => { "use it well"; })',
    "let s; define.s = 1; f(); function f() { s }",
    "let s; f(); function f() { s } define.s = 1; s",
    "let s; later(f, () => f()); define.s = 1; function f() { s }",
    "let s; f(); define.s = 1; function f() { return () => s }",
    "let s; f(); define.s = 1; async function f() { await 0; s }",
    "let s; f(); define.s = 1; function* f() { s }",
  ])("none for %s", (source) => {
    expect(warningsOf(source)).toEqual([]);
  });
});

describe("a macro that is not imported", () => {
  const compile = (names, code) => transform(`import { ${names} } from "above-below"; ${code}`, { filename: "a.js" });

  test.each([
    ["thread", "thread(1, above + 1)", "above"],
    ["thread", "thread(a.map((n) => below), n)", "below"],
    ["thread, above", "thread(1, tap(f(above)), 2)", "tap"],
    ["thread, above", "thread(1, 2, above + back(2))", "back"],
    ["thread, above", "thread(1, (define.n = above), n)", "define"],
    ["above", "thread.maybe(1, above + 1)", "thread"],
    ["define", "thread((define.n = 1), n)", "thread"],
  ])("is the error in { %s } %s", (names, code, missing) => {
    expect(() => compile(names, code)).toThrow(`[not-imported] \`${missing}\``);
  });

  test.each([
    ["thread", "thread(() => { for (;;) below; f(); })", ["not-imported"]],
    ["thread", "define.n = 1;", ["not-imported"]],
    ["pipe", "thread(1, 2); pipe(1, f);", ["not-imported"]],
    ["thread", "define.amd = {}; define([], f); tap(1); back(1); above; thread(1);", []],
    ["thread", "const above = 1; thread(above);", []],
  ])("in { %s } %s gets %j", (names, code, codes) => {
    expect(compile(names, code).warnings.map((it) => it.code)).toEqual(codes);
  });

  test("does not hide an error of another thread", () => {
    expect(() => compile("thread", "thread(above); thread(1, 2);")).toThrow("[unused-step]");
  });
});

describe("in a component", () => {
  test("the template may read a define of the top level", () => {
    const source = `${IMPORT}; let n; define.n = 1; { define.n = 2; }`;
    const { warnings } = expandSource(source, { filename: "a.js", lastDefineKeepsName: true });
    expect(warnings.map(({ start }) => start)).toEqual([source.indexOf("n = 2")]);
  });

  test("the last define of a name takes it", () => {
    const source =
      'import { a } from "a";\nexport let b: T;\nlet { c } = p;\ndefine.a = a; define.b = b; define.c = c; define.c = c;';
    expect(expand(source, { lastDefineKeepsName: true })).toBe(
      'import { a as a2 } from "a";\nlet b2: T;\nexport { b2 as b };\nlet { c: c3 } = p;\nconst a = a2; const b = b2; const c2 = c3; const c = c2;',
    );
  });

  test("no variable leaves a node that is isolated", () => {
    const isolates = (node) => node.callee?.name === "$derived";
    expect(expand("const a = $derived(thread(f(), [above, above]));", { isolates })).toBe(
      "const a = $derived((() => {\n  const value = f();\n  return [value, value];\n})());",
    );
  });
});

test.each([
  'try { thread(f()); } catch (error) { "text"; }',
  'class A { x = thread(f()); static { "text"; } }',
  'namespace A { "text"; } thread(f());',
  'g(thread(f()), function () { ("text"); });',
])("a string that the user wrote first in a block stays as it is: %s", (body) => {
  const { code } = expandSource(`import { thread } from "above-below";\n${body}`, {
    filename: "a.ts",
    moduleMark: "never",
  });
  expect(code.trim()).toBe(body.replace("thread(f())", "f()"));
});
