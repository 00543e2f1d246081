const { execFileSync } = require("node:child_process");
const { compile, evaluate, find, IMPORT, transform } = require("../support/babel.js");

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const PRELUDE = `${IMPORT}import { pipe, flow } from "above-below"; const next = (n) => n + 1, call = (f) => f();\n`;
const es5 = { presets: [[find("@babel/preset-env"), { targets: "ie 11" }]] };

/** Each gives a program of that many steps or levels, whose value is that number. */
const LONG = {
  "steps that nest": (n) => `thread(1, ${times(n - 1, () => "next(above)")})`,
  "method calls": (n) => `thread([0], ${times(n - 2, () => "above.concat(0)")}, above.length + 1)`,
  "steps that bind": (n) => `thread(1, ${times(n - 1, () => "above + above / above")})`,
  temporaries: (n) => `call && thread(1, ${times(n - 1, () => "above + above / above")})`,
  defines: (n) => `thread(define.x = 1, ${times(n - 2, () => "define.x = x + 1")}, x + 1)`,
  statements: (n) => `thread(() => { 1; ${times(n - 1, () => "next(above);").join("")} })`,
};
const DEEP = {
  callbacks: (n) => `thread(${times(n, () => "call(() => next(below))")}, 0)`,
  guards: (n) => `thread(${times(n, () => "!call ? 0 : 1 + below")}, 0)`,
  "maybe steps": (n) => `thread.maybe(0, ${times(n, () => "next(above)")})`,
  "maybe members": (n) => `thread.maybe([0], ${times(n - 1, () => "above.concat(0)")}, above.length)`,
  loops: (n) =>
    `thread(() => { ${times(n, (i) => `for (const n of [${i ? "1" : "0"}]) { below; }`).join("")} return ${n}; })`,
  "try blocks": (n) => `thread(() => { ${times(n, () => "try { if (call) { below; } } finally {}").join("")} ${n}; })`,
  "callbacks with blocks": (n) => `thread(${times(n, () => "call(() => { return below; })")}, ${n})`,
};

describe.each([
  ["steps", 5000, LONG],
  ["levels", 200, DEEP],
])("the limit on %s", (_, limit, programs) => {
  describe.each(Object.entries(programs))("%s", (_, make) => {
    const source = (size) => `${PRELUDE}export default ${make(size)};`;

    test.each([
      ["", {}],
      [" as ES5", es5],
    ])("compile and run at the limit%s", async (_, options) => {
      expect(await evaluate(compile(source(limit), "input.js", options))).toBe(`${limit}\n`);
    });

    test("are refused past the limit", () => {
      expect(() => transform(source(limit + 1), "input.js")).toThrow("[too-large]");
    });
  });
});

test.each([
  ["pipe", `pipe(0, ${times(6000, (i) => (i % 2 ? "next" : "(n) => n + 1"))})`],
  ["flow", `flow(${times(6000, (i) => (i % 2 ? "next" : "(n) => n + 1"))})(0)`],
  ["define", `call(() => { define.x = 0; ${"define.x = x + 1;".repeat(6000)} return x; })`],
])("%s has no limit", async (_, expression) => {
  expect(await evaluate(compile(`${PRELUDE}export default ${expression};`, "input.js"))).toBe("6000\n");
});

describe("on a cold stack", () => {
  let outcomes;

  beforeAll(() => {
    const script = require.resolve("../support/deepest.js");
    outcomes = JSON.parse(execFileSync(process.execPath, ["--no-opt", script], { encoding: "utf8" }));
  }, 300_000);

  test("nesting that Babel survives alone, it survives with the plugin", () => {
    expect(outcomes.nested["a sum"]).toBe("compiled");
    expect(Object.entries(outcomes.nested).filter(([, outcome]) => outcome !== "compiled")).toEqual([]);
  });

  test("pasting is refused before it overflows", () => {
    expect(outcomes.pasted["f(f(below)),"]).toContain("[too-large]");
    expect(Object.entries(outcomes.pasted).filter(([, failure]) => !failure.includes("[too-large]"))).toEqual([]);
  });
});

test.each([
  ["far too many levels", `thread(${"call(() => below), ".repeat(4000)} 0)`],
  ["holes that lie deep", `thread(${`${"call(() => ".repeat(10)}below${")".repeat(10)}, `.repeat(200)} 0)`],
  ["many full threads in one another", `${`thread(${"call(() => below), ".repeat(200)}`.repeat(20)}0${")".repeat(20)}`],
])("%s are refused before they overflow the stack", (_, expression) => {
  expect(() => transform(PRELUDE + expression, "input.js")).toThrow("[too-large]");
});

describe("as edits to the text, which are parsed again", () => {
  const { expandSource } = require("../../dist/compiler/index.js");
  const verify = require("../../dist/compiler/print/verify.js");
  afterEach(() => jest.restoreAllMocks());

  const atLimit = (programs, limit) => Object.entries(programs).map(([name, make]) => [name, make(limit)]);
  test.each([...atLimit(LONG, 5000), ...atLimit(DEEP, 100)])("many %s pass the first check", (_, expression) => {
    jest.spyOn(verify, "findMisread");
    expandSource(`${PRELUDE}export default ${expression};`, { filename: "input.ts" });
    expect(verify.findMisread.mock.results.map(({ value }) => value.length)).toEqual([0]);
  });

  // Jest leaves too little of the stack.
  test("the most levels that are allowed compile", () => {
    const script = `for (const source of JSON.parse(fs.readFileSync(0)))
      console.log(!!require("above-below/compiler").transform(source, { filename: "input.ts" }));`;
    const input = JSON.stringify(atLimit(DEEP, 200).map(([, expression]) => `${PRELUDE}export default ${expression};`));
    const output = execFileSync(process.execPath, ["--no-opt", "-e", script], {
      input,
      cwd: __dirname,
      encoding: "utf8",
    });
    expect(output).toBe("true\n".repeat(Object.keys(DEEP).length));
  });

  test("only what has changed is parsed again", () => {
    const check = jest.spyOn(verify, "findMisread");
    const others = (name) => times(100, (i) => `function ${name}${i}() { return ${i}; }`).join("\n");
    expandSource(`${PRELUDE}${others("f")} next(thread(1, -above)); ${others("g")}`, { filename: "input.js" });
    expect(check.mock.calls[0][0].statements.size).toBeLessThan(5);
  });
});
