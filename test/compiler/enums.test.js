// TypeScript computes a constant member itself, and only then can it number the next one.
const vm = require("node:vm");
const ts = require("typescript");
const { transform } = require("above-below/compiler");
const babel = require("@babel/core");

const IMPORT = 'import { thread, above, below, back, define, pipe } from "above-below";';
const WAYS = {
  transform: (source) => transform(source, { filename: "a.ts" }).code,
  Babel: (source) =>
    babel.transformSync(source, {
      configFile: false,
      parserOpts: { plugins: ["typescript"] },
      plugins: [require("above-below/babel")],
    }).code,
};
const emit = (code) =>
  ts.transpileModule(code.replace("export {};", ""), { compilerOptions: { target: "esnext" } }).outputText;

describe.each(Object.entries(WAYS))("through %s", (_, expand) => {
  const BEFORE = "const K = 2 * 3; enum Other { X = 4 }";

  test.each([
    ["thread(Low + 1, Low | above)", "Low | (Low + 1)"],
    ["thread(Low + 1, above * above)", "(Low + 1) * (Low + 1)"],
    ["thread(K, E.Low, back(2) - above, -above - above)", "-(K - E.Low) - (K - E.Low)"],
    ['thread(Other.X, Other["X"] + above, above << above)', '(Other["X"] + Other.X) << (Other["X"] + Other.X)'],
    ["1 + thread(1 + below, Low, thread(above + 1, above ** above))", "1 + (1 + (Low + 1) ** (Low + 1))"],
    ["thread(() => { Low + /* one */ 1; above + above; })", "Low + 1 + (Low + 1)"],
    ["pipe(Low + 1, (n) => n * n)", "(Low + 1) * (Low + 1)"],
    ["thread(`a${K}b`, `${above}-${above}`)", "`a${K}b-a${K}b`"],
  ])("%s is the constant %s", (member, nested) => {
    for (const rest of ["", ", Next"]) {
      const program = (value) => `${BEFORE} enum E { Low = 1, High = ${value}${rest} }`;
      const compiled = emit(expand(IMPORT + program(member)));
      expect(compiled).toBe(emit(program(nested)));
      expect(compiled).toMatch(/E\["High"\] = (?:-?\d+\]|"a6b-a6b")/);
    }
  });

  test("an import is taken for a constant where TypeScript allows nothing else", () => {
    const code = expand(`${IMPORT} import { A } from "a"; enum E { X = thread(A.b, A.c | above), Y }`);
    expect(code).toContain("X = A.c | A.b");
  });

  test.each([
    ['import { A } from "a"; enum E { X = thread(A.b + 1, above * above), Y = X + 1, Z }', "(A.b + 1) * (A.b + 1)"],
    ['import { A } from "a"; const c = A.b; const enum E { X = thread(c + 1, above * above) }', "(c + 1) * (c + 1)"],
    ["namespace N { export const c = 1 } enum E { X = thread(N.c, above * above), Y }", "N.c * N.c"],
    ["define.c = 2; enum E { X = thread(c + 1, above * above) }", "(c + 1) * (c + 1)"],
    ["const c = thread(2, -above); enum E { X = thread(c + 1, above * above) }", "(c + 1) * (c + 1)"],
  ])("%s nests", (source, nested) => {
    expect(expand(IMPORT + source)).toContain(`X = ${nested}`);
  });

  test.each([
    "thread(o.a, above + above), Next",
    "thread(o.a, o.b - above), Next",
    "thread(o.a, above + above)",
    "thread(o.a, o.b - above)",
    "thread(o.a, ++n, above + back(2))",
    "pipe(o.a, () => 1)",
  ])("%s still runs each getter once, in turn", (member) => {
    const source = `${IMPORT} let n = 0; const log = [];
        const o = { get a() { return log.push("a") }, get b() { return log.push("b") } };
        enum E { X = ${member} } log.join("")`;
    expect(vm.runInNewContext(emit(expand(source)))).toBe(member.includes("o.b") ? "ab" : "a");
  });

  test("a value that doubles at every step is not written out", () => {
    expect(expand(`${IMPORT} enum E { X = thread(1, ${"above + above, ".repeat(40)}) }`).length).toBeLessThan(3000);
  });
});
