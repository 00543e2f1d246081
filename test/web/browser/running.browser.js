const { usePlayground } = require("./playground.js");

const { open, requests } = usePlayground();
let visit;
beforeAll(async () => (visit = await open()));

describe("runs", () => {
  test.each([
    ["top-level await", "js", "console.log(await new Promise((done) => setTimeout(done, 20, 1)));", "1"],
    [
      "timers",
      "js",
      "const id = setInterval(() => { console.log(1); clearInterval(id); setTimeout(console.log, 99, 2); });",
      "1\n2",
    ],
    ["pipe as a value", "js", "const run = pipe; console.log(run(-1, ...[flow(Math.abs, String)]));", "1"],
    ["a namespace import", "js", 'import * as steps from "above-below/steps"; console.log(steps.trim(" a "));', "a"],
    [
      "import() and require",
      "js",
      'console.log((await import("above-below/steps")).must(1), require("above-below/steps").must(2));',
      "1 2",
    ],
    ["exports", "js", "export const then = () => console.log('called'); export default console.log(1);", "1"],
    ["using", "js", "{ using r = { [Symbol.dispose]: () => console.log(2) }; console.log(1); }", "1\n2"],
    ["decorators", "ts", "const d = (_: unknown, { name }: any) => console.log(name); class A { @d m() {} }", "m"],
    [
      "TypeScript",
      "ts",
      'import type { T } from "gone"; enum E { A = 2 } console.log(thread(<T>E.A, above! * 2));',
      "4",
    ],
    [
      "TSX",
      "tsx",
      "console.log(thread(1 as number, <><i key='k'>{above}</i></>).props.children);",
      "{ type: 'i', key: 'k', props: { children: 1 } }",
    ],
    ["any characters", "js", 'console.log("é😀#%?", "\\ud800".length); // end', "é😀#%? 1"],
    [
      "the console's methods",
      "js",
      "console.group('g'); console.count(); console.groupEnd(); console.assert(0, '%d', 1); console.log(); console.warn(new Map([[1, Error('e')]]));",
      "g\n  default: 1\nAssertion failed: 1\n\nMap(1) {\n  1 => Error: e\n}",
    ],
  ])("%s", async (_name, language, source, output) => {
    expect([await visit.write(source, language), await visit.output()]).toEqual(["Finished", output]);
  });

  test("each program in a fresh world", async () => {
    await visit.write("console.log(globalThis.left); globalThis.left = 1;");
    await visit.run();
    expect(await visit.output()).toBe("undefined");
  });
});

describe("underlines", () => {
  test("every misuse of a macro, with its fix", async () => {
    expect(await visit.write("'😀'; above;\nthread(1, [above, below]);")).toBe("Nothing to run");
    expect(await visit.texts("#source .cm-lintRange")).toEqual(["above", "below"]);
    expect(await visit.texts("#problems .place")).toEqual(["Line 2hole-outside-thread", "Line 3nothing-below"]);
    expect(await visit.page.locator("#problems li").first().textContent()).toContain("Fix: ");
    expect(await visit.page.locator("#expansion").isVisible()).toBe(false);
    await visit.press("Line 3");
    expect(await visit.page.evaluate(() => String(getSelection()))).toBe("below");
  });

  test.each([
    ["a syntax error", "let a = 1 oops;\nlet b;", "oops", "Missing semicolon."],
    ["an early end", "f(1,\n\n", ",", "Unexpected token"],
    ["a type in JavaScript", "let a: number;", ":", "Unexpected token"],
  ])("%s", async (_name, source, word, message) => {
    await visit.write(source);
    expect([await visit.underlined(), ...(await visit.texts("#problems .message"))]).toEqual([word, message]);
  });

  test("an import that the playground lacks, and still expands", async () => {
    expect(await visit.write('import _ from "lodash";\nthread(1, _(above));')).toBe("Nothing to run");
    expect(await visit.underlined()).toBe('"lodash"');
    expect(await visit.code("expansion")).toBe('import _ from "lodash";\n_(1);');
  });

  test.each([
    [
      "in a step",
      "thread(1,\nabove + 1,\nabove.trim());",
      "trim",
      /^Uncaught TypeError: .*trim is not a function line 4$/,
    ],
    [
      "in a library",
      'import { must } from "above-below/steps";\nmust(null, "gone");',
      "must",
      /^Uncaught TypeError: gone line 3$/,
    ],
    [
      "in a timer",
      "setTimeout(() => missing, 10);",
      "missing",
      /^Uncaught ReferenceError: missing is not defined line 2$/,
    ],
    [
      "in a forgotten promise",
      "(async () => { await 0; throw new Error('late'); })();",
      "new",
      /^Uncaught Error: late line 2$/,
    ],
    ["that is no Error", "throw 'text';", "", /^Uncaught 'text'$/],
    [
      "from a missing export",
      'import { nope } from "above-below/steps";',
      "",
      /module 'above-below\/steps' does not provide/,
    ],
  ])("an exception %s", async (_name, source, word, text) => {
    expect(await visit.write(source)).toBe("Threw an exception");
    expect(await visit.output()).toMatch(text);
    expect(await visit.underlined()).toBe(word);
  });
});

describe("stops", () => {
  test.each([
    ["a loop", "while (true);"],
    ["a loop of promises", "for (;;) await 0;"],
    ["a timer that is never cleared", "setInterval(() => {}, 10);"],
  ])("%s, and keeps what came before", async (_name, source) => {
    expect(await visit.write(`console.log(thread(1));\n${source}`)).toBe("Stopped");
    expect(await visit.output()).toMatch(/^1\nStopped after 5 seconds/);
    expect(await visit.values()).toEqual({ 2: "1" });
  });

  test("a loop that starts after the program seemed to end", async () => {
    await visit.write("AbortSignal.timeout(300).onabort = () => { for (;;); };");
    await visit.page.locator("#run-status", { hasText: "Stopped" }).waitFor();
    expect(await visit.output()).toMatch(/^Stopped after/);
  });

  test.each([
    ["lines", "for (let n = 1; ; n++) console.log(n);", /^1\n[^]*\n5000\nStopped: the program printed too much/],
    ["empty lines", "for (;;) console.log();", /^\n{5000}Stopped: /],
    ["text", "console.log('word '.repeat(1e7));", /^(word ){100000}\nStopped: /],
  ])("a flood of %s", async (_name, source, output) => {
    expect(await visit.write(source)).toBe("Stopped");
    expect(output.test(await visit.output())).toBe(true);
  });

  test("on request, and ends the worker", async () => {
    await visit.replace('import { thread } from "above-below";\nfor (let n = 0; ; n++) thread(n);');
    await visit.page.locator('.count[data-text$="+"]').waitFor();
    await visit.press("Stop");
    expect([await visit.settled(), await visit.output()]).toEqual(["Stopped", "Stopped at your request."]);
    const worker = visit.workers.at(-1);
    if (visit.page.workers().includes(worker)) await worker.waitForEvent("close");
  });

  test("when the source is edited", async () => {
    await visit.replace("setInterval(() => console.log('old'), 5);");
    await visit.page.locator(".entry", { hasText: "old" }).first().waitFor();
    await visit.write("await new Promise((done) => setTimeout(done, 300)); console.log('new');");
    expect(await visit.output()).toBe("new");
  });
});

test("markup is shown as text wherever it appears", async () => {
  const html = "<img src=x><b>bold</b>";
  await visit.write(`console.log(thread("${html}")); throw Error("${html}");`);
  expect(await visit.output()).toBe(`${html}\nUncaught Error: ${html} line 2`);
  expect(await visit.values()).toEqual({ 2: `"${html}"` });
  expect(await visit.page.locator("img[src], b").count()).toBe(0);
  await visit.write(`import "${html}";`);
  expect((await visit.texts("#problems .message"))[0]).toContain(html);
  expect(await visit.page.locator("img[src], b").count()).toBe(0);
});

test("a program has no page, no storage and no network", async () => {
  await visit.write(`const attempt = async (action) => { try { await action(); return "allowed"; } catch { return "refused"; } };
console.log(typeof document, origin, await attempt(() => indexedDB.open("a")));
console.log(await attempt(() => fetch("${visit.url}from-program", { mode: "no-cors" })));`);
  expect(await visit.output()).toBe("undefined null refused\nrefused");
  expect(requests.filter((url) => url.includes("from-program"))).toEqual([]);
});
