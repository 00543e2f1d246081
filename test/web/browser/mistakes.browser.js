// Every mistake has a place, and the common ones have a button that mends them.
const { usePlayground } = require("./playground.js");

const { open } = usePlayground();
const importOf = (names, path = "") => `import { ${names} } from "above-below${path}";\n`;
let visit;
beforeAll(async () => (visit = await open()));

test("every misuse of a macro is underlined, with its fix", async () => {
  expect(await visit.write("'😀'; above;\nthread(1, [above, below]);")).toBe("Nothing to run");
  expect(await visit.texts("#source .cm-lintRange")).toEqual(["above", "below"]);
  expect(await visit.texts("#problems .place")).toEqual(["Line 2hole-outside-thread", "Line 3nothing-below"]);
  expect((await visit.texts("#problems li"))[0]).toContain("Fix: ");
  expect(await visit.page.$eval("#expansion", (it) => it.checkVisibility())).toBe(false);
  await visit.press("Line 3");
  expect(await visit.page.evaluate(() => String(getSelection()))).toBe("below");
});

test.each([
  ["a syntax error", "let a = 1 oops;\nlet b;", "oops", /^Missing semicolon\.$/],
  ["an early end", "f(1,\n\n", ",", /^Unexpected token$/],
  ["a bad pattern", "1;\n/(/.test('');", "/(/", /^Invalid regular expression: unterminated \w+\.$/i],
  ["an export of nothing", "export { nothing };", "nothing", /^nothing is exported but not declared\.$/],
  ["a default import", 'import all from "above-below/steps";', "all", /has no default export\.$/],
  ["an export of what a module lacks", 'export { nope } from "above-below/steps";', "nope", /has no export nope\.$/],
])("%s has a place", async (_name, source, word, message) => {
  expect(await visit.write(source)).toBe("Nothing to run");
  expect(await visit.underlined()).toBe(word);
  expect(await visit.text("#problems .message")).toMatch(message);
});

test("an import that the playground lacks has a place, and still expands", async () => {
  expect(await visit.write('import _ from "lodash";\nthread(1, _(above));')).toBe("Nothing to run");
  expect(await visit.underlined()).toBe('"lodash"');
  expect(await visit.code("expansion")).toBe('import _ from "lodash";\n_(1);');
});

test.each(
  [
    ["Import tap", "tap", `${importOf("thread, above")}thread(1, tap(console.log(above)));`],
    ["Import below", "below", `${importOf("thread")}thread(true && below, console.log(1));`],
    ["Import define", "define", `${importOf("thread")}define.x = 1;\nconsole.log(x);`],
    ["Import thread, above, and back", "threadaboveback", "thread(3, above - 1, console.log(back(2) - above));"],
    ["Import pipe and must", "pipe", `${importOf("thread")}pipe(1, must, console.log);`],
    ["Change it to thread", "thred", `${importOf("thred, above")}thred(1, console.log(above));`],
    ["Change it to thread", "thred as t", `${importOf("thred as t, above")}t(1, console.log(above));`],
    ["Import it from above-below/steps", "must", `${importOf("must, thread")}thread(console.log(must(1)));`],
    ["Import it from above-below", "pipe", `${importOf("pipe", "/steps")}pipe(1, console.log);`],
    ["Call console.log with above", "1", `${importOf("thread")}thread(1, console.log);`],
    ["Switch to TypeScript", ":", "const n: number = 1;\nconsole.log(n);"],
    ["Switch to TypeScript", "interface", "interface A {}\nconsole.log(1);"],
    ["Switch to TypeScript", "number", "console.log(new Set<number>([1]).size);"],
    ["Switch to TSX", ":", "const a: any = <b n={1} />;\nconsole.log(a.props.n);"],
    ["Switch to TSX", "n", "console.log((<b n={1} />).props.n);", "ts"],
  ].map(([title, word, source, language = "js"]) => ({ title, word, source, language })),
)("$title mends $source, and Undo takes that back", async ({ title, word, source, language }) => {
  await visit.paste(source, language);
  expect(await visit.underlined()).toBe(word);
  expect([await visit.act(title), await visit.output(), await visit.text("#problems li")]).toEqual([
    "Finished",
    "1",
    "",
  ]);
  await visit.press("Undo");
  expect([await visit.code("source"), await visit.value("#language")]).toEqual([source, language]);
});

test.each([
  ["js", "globalThis.tap = console.log;\ntap(1);"],
  ["js", "if (typeof define !== 'function') console.log(1);"],
  ["js", "const back = 1, above = () => back;\nconsole.log(above());"],
  ["ts", `${importOf("Range, must", "/steps")}const r: Range | 1 = 1;\nconsole.log(must(r));`],
])("%s that only looks like a missing name runs: %j", async (language, source) => {
  expect([await visit.paste(source, language), await visit.output()]).toEqual(["Finished", "1"]);
});

describe("an exception", () => {
  test.each([
    [
      "in a library",
      'import { must } from "above-below/steps";\nmust(null, "gone");',
      "must",
      "TypeError: gone line 3",
    ],
    ["in a timer", "setTimeout(() => missing, 10);", "missing", "ReferenceError: missing is not defined line 2"],
    ["in a forgotten promise", "(async () => { await 0; throw new Error('late'); })();", "new", "Error: late line 2"],
    ["that is a string", "try { throw 'oops'; } catch {}\nthrow 'oops';", "throw", "'oops' line 3"],
    ["that is an object", "setTimeout(() => {\nthrow { code: 1 };\n});", "throw", "{ code: 1 } line 3"],
    ["that is a rejection", "await new Promise((_, reject) =>\nreject(404));", "reject", "404 line 3"],
  ])("%s has a place", async (_name, source, word, text) => {
    expect(await visit.write(source)).toBe("Threw an exception");
    expect([await visit.output(), await visit.underlined()]).toEqual([`Uncaught ${text}`, word]);
  });

  test.each([
    ["a spread", "thread(1,\nabove + 1,\n[...above]);", 4],
    ["a method", "thread(1,\nabove + 1,\nabove.trim());", 4],
    ["a call", "thread(1,\nabove + 1,\nabove());", 4],
    ["a property", "thread({},\nabove.a,\nabove.b);", 4],
    ["a define", "thread(1,\nabove + 1,\n([define.a] = above),\na);", 4],
    ["a loop", "thread(() => {\nMath.abs(1);\nfor (const a of above) below;\na;\n});", 4],
    ["a thread's result", "thread(1,\nabove + 1,\n).trim();", 4],
  ])("in %s is that of the real expansion, on its line", async (_name, source, line) => {
    expect(await visit.write(source)).toBe("Threw an exception");
    const output = await visit.output();
    // The same browser, on the code that the page shows.
    const [message] = await visit.page.evaluate(
      `try { ${await visit.code("expansion")} } catch (error) { [String(error)] }`,
    );
    expect(output).toBe(`Uncaught ${message} line ${line}`);
  });

  test("leaves the output of one run", async () => {
    await visit.write("console.log(Math.random() < 1);\nthread(null,\nabove.x);");
    expect(await visit.output()).toMatch(/^true\nUncaught TypeError: .*null.* line 4$/);
  });
});
