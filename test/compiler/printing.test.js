// Every value in every context, and comments between all tokens. Babel must read the output as the expanded tree, and
// TypeScript and esbuild must read it as Babel does.
const { parse } = require("@babel/parser");
const { readSource } = require("../../dist/compiler/parse/parse.js");
const { expandTree } = require("../../dist/compiler/passes.js");
const parentheses = require("../../dist/compiler/print/parentheses.js");
const { expandSource } = require("../../dist/compiler/transform.js");
const { lightTypes } = require("../../dist/compiler/tree/index.js");
const { translate } = require("../../dist/twin/translate.js");
const { readByBabel, readByEsbuild, readByTypeScript, shapeOf } = require("./parsers.js");

const IMPORT = 'import { thread, above, below, tap, define, pipe } from "above-below"\n';
const list = (text) =>
  text
    .trim()
    .split(/ {2,}|\n */)
    .map((it) => it.replaceAll("⏎", "\n"));

const VALUES = list(`
  v   (v)   (v, w)   v.w   v()   v?.w   v?.w!   v!   new V   new V<T>   v<T>   v\`t\`   \`t\`   /r/   1   "s"   [v]   {v}
  {v}.w   {v} = w   v = w   function () {}.w   class {}   v => w   v => (w)   async v => w   async(v)   -v   --v   v++
  typeof v   await v   yield v   yield   v ** w   v + w   v < w   v << w   v > (w)   v >⏎w   v in w   v || w   v ?? w
  v ? w : u   v ? (w) : u => t   v as T   v & w as T   v || w satisfies T   -v<T>   type   declare   using   global
  async   from(v)`);

const CONTEXTS = list(`
  $   $.a   $[a]   $(a)   $?.(a)   $\`a\`   $!   $!.a   $<T>   $<T>(a)   new ($)   ($)   -$   a-$   a/$   a<!$   $ ** a
  a ** $   $ | a   $ - a   $ ?? a   a && $   $in a   $==a   $ as T   $ satisfies T   $.a = b   $.a++   await $   yield $
  a = $   a => $   a => $.b   [...$]   ({ a: $ })   $ ? a : b   $ ? -a : b   a as T ? $ : b   a || b as T ? $ : c
  a ? $ : b => c   a ? b => $ : c => d   a ? b ? $ : c => d : e   a ? (b) : $   a ? b ? (c) : $ : d   a < $   a << $
  $ < a   $ > (a)   a < $ > (b)   a < b > $   a < b | $ > (c)   f($, a > (b))   f(a < b, $)   f(a < b, c > $)
  f(a < b, $, c > \`d\`)   [...a || b < $, c > (d)]   a < [$, b > (c)]   a⏎$   a = (b)⏎$   $⏎{}   $⏎a   $⏎++a
  $⏎function a() {}   if (a) $⏎else b   return $   for ($;;);   for ($ as T;;);   for (let a = $;;);   for (a of $);
  for ($.a of b);   switch (a) { case $: b => c }   switch (a) { case $: {} {} }   switch (a) { case (b): $ }
  class A extends $ {}   class A { [$] = b⏎c }   thread(@below.a(b) class {}, VALUE)   thread(new below.A(b), VALUE)
  thread(VALUE, [above, above])   a && thread(VALUE, [above, above])   thread.maybe(VALUE, above.a)   pipe(a, VALUE)
  a⏎define.b = VALUE⏎b   a = (b)⏎thread(() => { let c = VALUE })`);

const TOP_CONTEXTS = list(`
  export default $   export default $⏎class A {}   export default $.a   let a⏎export { a }⏎$   "use strict"⏎$
  declare function a()⏎thread(() => { let b = VALUE })   declare module "a"⏎thread(() => { let b = VALUE })`);

const JSX_VALUES = list(`<v />   <></>   v   (v, w)   v > (w)   v => w`);
const JSX_CONTEXTS = list(`$   $!   $.a   $ < a   a < $   $<T>   a⏎$   <a b={$} />   <a {...$} />   <a> {$} b</a>`);

const fill = (context, value) => context.replace("$", "thread(VALUE)").replace("VALUE", () => value);
const inFunction = (code) => `async function* main() {\n${code}\n}`;
/** An arrow function around the value allows neither `await` nor `yield`. */
const valuesFor = (context) => VALUES.filter((value) => !/await|yield/.test(value) || !/=> (?:\$|\{)/.test(context));

function expandedTree(source, filename, keepLines) {
  const { program, model } = readSource(source, filename, { createParenthesizedExpressions: true });
  const bareChildren = keepLines ? "never" : "always";
  expandTree(lightTypes, program, model, { source: { name: filename, text: source }, bareChildren });
  return shapeOf(program);
}

/** What is wrong with the output of `body`, if anything. */
async function faultOf(body, filename, keepLines) {
  const source = IMPORT + body;
  let code;
  try {
    ({ code } = expandSource(source, { filename, keepLines, moduleMark: "never" }));
    const { shape, comments, operations, names } = readByBabel(code, filename);
    const notes = source.match(/note\d/g) ?? [];
    const hasNotes =
      comments.length === notes.length && notes.every((it) => comments.some(({ value }) => value.includes(it)));
    if (!hasNotes) throw new Error("A comment is lost.");
    if (keepLines && code.split("\n").length !== source.split("\n").length) throw new Error("Lines have moved.");
    if (shape !== expandedTree(source, filename, keepLines)) throw new Error("Babel reads another program.");
    if (!filename.includes(".ts")) return [];
    // Only a source that a parser reads as Babel does can be held against the output.
    const isFair = async (read, key) => (await read(source, filename)) === readByBabel(source, filename)[key];
    for (const [read, key, expected] of [
      [readByTypeScript, "operations", operations],
      [readByEsbuild, "names", names],
    ]) {
      const found = await read(code, filename);
      if (found !== expected && (await isFair(read, key))) throw new Error(`${read.name}: ${found}`);
    }
    return [];
  } catch (error) {
    return `${body}  =>  ${code}  !!  ${error.message.split("\n")[0]}`;
  }
}

async function faultsOf(bodies, filename, layouts) {
  const faults = bodies.flatMap((body, index) =>
    (layouts ?? [index % 2 === 0]).map((it) => faultOf(body, filename, it)),
  );
  return (await Promise.all(faults)).flat();
}

describe("every value", () => {
  test.each(CONTEXTS)("in %j", async (context) => {
    expect(
      await faultsOf(
        valuesFor(context).map((value) => inFunction(fill(context, value))),
        "a.ts",
      ),
    ).toEqual([]);
  });

  test.each(TOP_CONTEXTS)("in %j", async (context) => {
    const values = [...valuesFor(context).filter((value) => !value.includes("yield")), "abstract"];
    expect(
      await faultsOf(
        values.map((value) => fill(context, value)),
        "a.ts",
      ),
    ).toEqual([]);
  });

  test.each(JSX_CONTEXTS)("of JSX in %j", async (context) => {
    expect(
      await faultsOf(
        JSX_VALUES.map((value) => fill(context, value)),
        "a.tsx",
        [true, false],
      ),
    ).toEqual([]);
  });

  test("in a cast of Flow's", () => {
    const { code } = expandSource(`// @flow\n${IMPORT}thread(a = b, (above: T));`, { filename: "a.js" });
    expect(readByBabel(code, "a.js").shape).toContain("TypeCastExpression (AssignmentExpression");
  });

  test("before a module that Flow declares", () => {
    const declared = 'declare module "a" { declare var a: T }';
    expect(expandSource(`// @flow\n${IMPORT}${declared}`, { filename: "a.js" }).code).toContain(declared);
  });

  test.each(["let[0]", "let", "let.a"])("of sloppy code: %s", async (value) => {
    for (const context of list(`$   $[a]   $⏎a   for ($;;);   for ($.a of b);   for ($[a] in b);`)) {
      const source = `const { thread } = require("above-below")\n${fill(context, value)}`;
      const { code } = expandSource(source, { filename: "a.cjs" });
      expect(readByBabel(code, "a.cjs").shape).toBe(expandedTree(source, "a.cjs", true));
    }
  });
});

describe("a comment between any two tokens, and another further on", () => {
  const COMMENTS = [(note) => `// ${note}\n`, (note) => `/* ${note}\nf()\n// */`, (note) => `/* ${note} */`];
  const parses = (body) => {
    try {
      return readByBabel(IMPORT + body, "a.ts").shape;
    } catch {
      return undefined;
    }
  };

  test.each(
    list(`
      thread(() => { if (a) below; b(); })   thread(() => { try { below; } finally { a } b⏎c })
      x = thread(a(), [above, above]) / b   () => { return thread(a, -above) }   x = thread(f(() => below), a)⏎b
      define.a = b⏎if (a) thread(c, above ? 0 : 1)   x = thread.maybe(a, above.b, f(above))   f(pipe(a, (b) => b.c, d))
      x = <T>thread(a, tap(b), above as T)`),
  )(
    "in %j",
    async (body) => {
      const { tokens } = parse(body, { tokens: true, plugins: ["typescript"] });
      const gaps = tokens.map(({ start }) => start);
      const put = (text, at, comment) => `${text.slice(0, at)} ${comment}${text.slice(at)}`;
      const bodies = gaps.flatMap((first, i) => [
        ...COMMENTS.map((comment) => put(body, first, comment("note1"))),
        ...gaps.slice(i).map((second, j) => {
          const [one, two] = [COMMENTS[(i + j) % 4 === 3 ? 1 : 0], COMMENTS[j % 3 === 2 ? 0 : 1]];
          return put(put(body, second, two("note2")), first, one("note1"));
        }),
      ]);
      const shape = parses(body);
      const same = bodies.filter((it) => parses(it) === shape);
      expect(same.length).toBeGreaterThan(bodies.length / 2);
      expect(await faultsOf(same, "a.ts", [true, false])).toEqual([]);
    },
    60_000,
  );
});

describe("the twin", () => {
  test.each(CONTEXTS.filter((_, index) => index % 3 === 0 || /[<?]|case/.test(CONTEXTS[index])))("of %j", (context) => {
    const misread = valuesFor(context)
      .map((value) => IMPORT + inFunction(fill(context, value)))
      .flatMap((source) => {
        const isRead = (text) => readByTypeScript(text, "a.ts") === readByBabel(text, "a.ts").operations;
        const twin = translate(source, "a.ts");
        const text = twin?.text.split(/(?<=\n\})\n/)[0];
        return !twin || (twin.faults.length === 0 && isRead(text)) || !isRead(source) ? [] : text;
      });
    expect(misread).toEqual([]);
  });

  test.each([
    "let a; let a; f(thread(a, -above))",
    "function f() { thread(g(() => below), await a) }",
    "f(thread(a, below))",
  ])("is still made for %j", (body) => {
    expect(translate(IMPORT + body, "a.ts").text).not.toContain("thread(");
  });
});

describe("a printer that is broken on purpose", () => {
  const expand = (body) =>
    expandSource(IMPORT + body, { filename: "a.js", keepLines: false, moduleMark: "never" }).code;
  beforeEach(() => void jest.spyOn(parentheses, "needsParentheses").mockReturnValue(false));
  afterEach(() => jest.restoreAllMocks());

  test("falls back on the safe form, for that statement alone", () => {
    expect(expand("function f() { g(a + b); return thread(a + b) * c; }\nh(thread(a + b));")).toBe(
      "function f() { g(a + b); return ((a + b) * c); }\nh(a + b);",
    );
  });

  test("prints a fixed number of times, however many statements fail", () => {
    const count = (statements) => {
      parentheses.needsParentheses.mockClear();
      expect(expand("f(thread(a ?? b) || c);\n".repeat(statements))).toBe("f(((a ?? b) || c));\n".repeat(statements));
      return parentheses.needsParentheses.mock.calls.length;
    };
    expect(count(200)).toBeLessThanOrEqual(count(20) * 11);
  });

  test("refuses what even the safe form gets wrong, and names the place", () => {
    jest.spyOn(parentheses, "wrapsForSafety").mockReturnValue(false);
    const error = { message: expect.stringContaining("read as other code"), loc: { line: 4, column: 2 } };
    expect(() => expand("f(thread(a));\nif (a) {\n  f(thread(a + b) * c);\n}")).toThrow(expect.objectContaining(error));
  });
});
