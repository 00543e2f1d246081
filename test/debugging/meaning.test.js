// The debugging mode means what the normal form does. The generated programs of test/property try it more widely.
const vm = require("node:vm");
const babel = require("@babel/core");
const { transform } = require("above-below/compiler");
const { expandFile } = require("../../dist/components/index.js");
const { expandSource } = require("../../dist/compiler/index.js");
const { listFixtures } = require("../support/fixtures.js");
const { makeProject } = require("../support/project.js");

const IMPORT = 'import { thread, above, below, define, tap } from "above-below";\n';
const REQUIRE = 'const { thread, above, below, define, tap } = require("above-below");\n';

const compile = (source, debugging, filename = "a.tsx") => transform(source, { filename, debugging }).code;

function outcomeOf(code) {
  try {
    return JSON.stringify(vm.runInNewContext(`(function () { ${code}\n})()`));
  } catch (error) {
    return error.name;
  }
}

test.each([
  ["a closure keeps the old variable", "let x = 1; const f = () => x; define.x = 2; return [f(), x];", "[1,2]"],
  ["so does a hoisted function", "function f() { return x; } let x = 1; define.x = 2; return [f(), x];", "[1,2]"],
  ["and a parameter's default", "return ((x, f = () => x) => { define.x = 2; return [f(), x]; })(1);", "[1,2]"],
  ["and `arguments`", "return (function (x) { define.x = 2; return [arguments[0], x]; })(1);", "[1,2]"],
  ["and the code after the block", "{ var x = 1; define.x = 2; String(x); } return x;", "1"],
  [
    "and the next turn",
    "let x = 1, all = []; for (const i of [1, 2]) { define.x = x + i; all.push(x); } return all;",
    "[2,3]",
  ],
  ["a constant stays one", "const x = 1, y = 2; define.x = 3; y = x; return y;", "TypeError"],
  [
    "a define is not there before its turn",
    "let x = 1; const y = f(); define.x = 2; function f() { return x; } return y;",
    "ReferenceError",
  ],
  [
    "a later constant is seen from above",
    "let x = 1; const f = () => [x, y]; define.x = 2; const y = x; return f();",
    "[1,2]",
  ],
  [
    "a later function is hoisted",
    "let x = 1; const f = () => x, y = g(); define.x = 2; function g() { return 3; } return [x, y];",
    "[2,3]",
  ],
  [
    "a function may be declared twice",
    '"use strict"; return ((x) => { "use strict"; (() => x)(); define.x = 2; function g() { return 0; } function g() { return x; } return g(); })(1);',
    "2",
  ],
  [
    "an assignment reaches every use",
    "let x = 1; const f = () => [x, y]; define.x = 2; x++; const y = x; x++; return [f(), x];",
    "[[1,3],4]",
  ],
  [
    "a function takes no name from `above`",
    "return thread(() => {}, [above.name, thread(0, tap(above), () => {}).name]);",
    '["",""]',
  ],
  [
    "each turn keeps its value",
    "const all = []; for (const i of [1, 2]) thread(i + 0, all.push(() => above)); return all.map((f) => f());",
    "[1,2]",
  ],
  [
    "a hoisted function does not read a value early",
    "return thread(() => { const y = f(false); [1]; function f(c) { return thread(c && above, [above]); } y; });",
    "[false]",
  ],
  [
    "a function that is sent away captures no more",
    "const send = (f) => Function(`return (${f})()`)(); return thread([1], above && send(() => below), 2, above + 1);",
    "3",
  ],
])("%s", (_, code, expected) => {
  const outcomes = [false, true].map((debugging) => outcomeOf(compile(REQUIRE + code, debugging, "a.cjs")));
  expect(outcomes).toEqual([expected, expected]);
});

// Vite's tests run them in this mode, where a failure to compile would only give the normal form.
test("no fixture needs the normal form to compile", () => {
  const fixtures = listFixtures().filter(({ fails }) => !fails);
  for (const { source, filename } of fixtures) expandSource(source, { filename, debugging: {} });
  expect(fixtures.length).toBeGreaterThan(100);
});

test("a global called `above` is left alone", () => {
  const source = 'const ab = require("above-below"); globalThis.above = 7; return ab.thread([1], ab.above[0] + above);';
  expect(outcomeOf(compile(source, true, "a.cjs"))).toBe("8");
});

test.each([
  ["thread(f(), `./${above}.js`, import(above), g(above));", "import(`./${value}.js`)"],
  ['require(thread("./a", above + ".js"));', 'require("./a" + ".js")'],
  [
    'thread("./a.js", new URL(above, import.meta.url), new Worker(above));',
    'new Worker(new URL("./a.js", import.meta.url))',
  ],
  ["thread(process.env, above.MODE, f(above));", "process.env.MODE"],
  ["thread(process, above.env, above.MODE, f(above));", "process.env.MODE"],
  ["thread(() => { import.meta; above.env; above.MODE; });", "import.meta.env.MODE"],
  ["thread.maybe(import.meta.hot, above.accept());", "import.meta.hot?.accept()"],
  ["thread(module.hot, above.accept());", "module.hot.accept()"],
  ['thread(import.meta.url, new URL("./a.png", above));', 'new URL("./a.png", import.meta.url)'],
  ['import { pipe } from "above-below"; pipe(n, (n) => `./${n}.js`, (path) => import(path));', "import(`./${n}.js`)"],
  ["function f(s) { define.s = $state(s); return () => s++; }", "let s2 = $state(s); return () => s2++;"],
  ["function f(s) { define.s = $derived(g(() => s)); return () => s; }", "return () => s2;"],
  ["class A { constructor(x) { define.x = () => x; this.q = $state(x); } }", "; this.q = $state(x2);"],
  ['import { x } from "x"; define.x = 1; const { dom } = f(x); export default <a />;', "; const { dom } = f(x2);"],
  ['import { x, Inter } from "x"; define.x = 1; const font = Inter({}); f(font);', "1; const font = Inter({});"],
  ['import { Inter } from "x"; const font = Inter({}); define.font = font.className;', "const font = Inter({});"],
  ["for (const x of all) f(thread(g(x), <A>{above}</A>));", "let value;"],
  ["enum E { A = thread(1, above + 1) }", "A = 1 + 1"],
  ["let y = thread(0, $state(above));", "y = $state(0)"],
  ['function f(x) { return thread(g(x), above.a) + eval("x"); }', "g(x).a"],
  [
    'import { x } from "x"; define.x = x + 1; export const y = x; export { x };',
    "export const y = x2; export { x2 as x };",
  ],
  ['import { make } from "x"; define.make = 1; f(<a>{make}</a>);', "f(<a>{make2}</a>)"],
])("%s keeps %s", (code, kept) => {
  expect(compile(IMPORT + code, true)).toContain(kept);
});

test("a component's top level stays, and its functions do not", () => {
  const script = `${IMPORT}const a = thread(f(), above.b);\nfunction g() { return thread(f(), above.c); }`;
  const { code } = expandFile(`<script setup>\n${script}\n</script>`, "a.vue", "a.vue", true);
  expect(code).toContain("const a = f().b;");
  expect(code).toContain("above = value.c");
});

test("Svelte sees the same assignments in a component", () => {
  const script = `${IMPORT}let user = {};\nfunction f() { thread(user, (above.name = "a")); thread(user, above.age++); }`;
  const [normal, debugging] = [false, true].map((it) => expandFile(`<script>${script}</script>`, "a", "a.svelte", it));
  expect(normal.code).toMatch(/user\.name = "a".*user\.age\+\+/);
  expect(debugging.code).toBe(normal.code);
});

describe("React", () => {
  const SOURCE = `${IMPORT}import { memo, useState, limit } from "react";
    define.limit = limit + 1;
    const Cell = thread(() => <td />, memo(above));
    const Mark = () => <b>{limit}</b>;
    export function Row({ text }) {
      define.text = text.trim();
      const [count] = useState(limit);
      const [step] = thread(1, useState(above));
      const size = thread.maybe(text.at(step), above.length, tap(log(above)));
      const words = thread(text.split(" "), above.slice(count), above.map((word) => <Cell key={word} />));
      return <tr><Mark />{words}{thread(size + 1, [above, <td />])}</tr>;
    }`;

  test("Fast Refresh registers the same components, with the same signatures", () => {
    const project = makeProject(
      {
        "normal.jsx": compile(SOURCE, false),
        "debugging.jsx": compile(SOURCE, true),
        "refresh.mjs": `import { readFileSync } from "node:fs";
          import { transformWithOxc } from "vite";
          const found = [];
          for (const name of ["normal.jsx", "debugging.jsx"]) {
            const { code } = await transformWithOxc(readFileSync(name, "utf8"), name, { jsx: { development: true, refresh: true } });
            found.push(code.match(/\\$RefreshReg\\$\\(.*|_s\\(Row.*/g));
          }
          console.log(JSON.stringify(found));`,
      },
      { self: false, packages: ["vite"] },
    );
    const [normal, debugging] = JSON.parse(project.node(["refresh.mjs"]).stdout);
    expect(normal).toHaveLength(5);
    expect(debugging).toEqual(normal);
  });

  test("React Compiler still compiles the component", () => {
    const plugins = [["babel-plugin-react-compiler", { panicThreshold: "all_errors" }]];
    const options = { configFile: false, filename: "a.jsx", parserOpts: { plugins: ["jsx"] }, plugins };
    expect(babel.transformSync(compile(SOURCE, true), options).code).toMatch(/function Row\(t0\) \{\s+const \$ = _c\(/);
  });
});
