const { isFirefox, usePlayground } = require("./playground.js");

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

  test("with numbers that differ from run to run", async () => {
    await visit.write("console.log(Math.random());");
    const first = await visit.output();
    await visit.run();
    expect([first, await visit.output()]).toEqual([
      expect.stringMatching(/^0\.\d+$|e-/),
      expect.not.stringContaining(first),
    ]);
  });

  test("with errors in red, but not what thread.debug prints", async () => {
    await visit.write("thread.debug(5 % 2, above + 1); console.error('bad');");
    expect(await visit.texts(".entry.error-level")).toEqual(["bad"]);
    expect(await visit.texts(".entry.log-level")).toHaveLength(2);
  });

  test("each program in a fresh world", async () => {
    await visit.write("console.log(globalThis.left); globalThis.left = 1;");
    await visit.run();
    expect(await visit.output()).toBe("undefined");
  });
});

describe("stops", () => {
  test.each([
    ["a loop", "while (true);"],
    // Each of these costs five seconds of CPU, and the page stops them all in the same way.
    ...(isFirefox ? [] : [["a loop of promises", "for (;;) await 0;"]]),
    ["a timer that is never cleared", "setInterval(() => {}, 10);"],
  ])("%s, and keeps what came before", async (_name, source) => {
    expect(await visit.write(`console.log(thread(1));\n${source}`)).toBe("Stopped");
    expect(await visit.output()).toMatch(/^1\nStopped after 5 seconds/);
    expect(await visit.values()).toEqual({ 2: "1" });
  });

  test("a loop that starts after the program seemed to end", async () => {
    await visit.write("AbortSignal.timeout(300).onabort = () => { for (;;); };");
    await visit.find("#run-status", "Stopped");
    expect(await visit.output()).toMatch(/^Stopped after/);
  });

  // On a busy machine, Firefox may not deliver 5,000 messages within the time limit.
  const linesPerCall = isFirefox ? 100 : 1;
  test.each([
    [
      "lines",
      `for (let n = 1; ; ) console.log(Array.from({ length: ${linesPerCall} }, () => n++).join("\\n"));`,
      /^1\n[^]*\n5000\nStopped: the program printed too much/,
    ],
    [
      "empty lines",
      isFirefox ? "for (;;) console.log('\\n'.repeat(99));" : "for (;;) console.log();",
      /^\n{5000}Stopped: /,
    ],
    ["text", "console.log('word '.repeat(1e7));", /^(word ){100000}\nStopped: /],
  ])("a flood of %s", async (_name, source, output) => {
    expect(await visit.write(source)).toBe("Stopped");
    expect(output.test(await visit.output())).toBe(true);
  });

  test("on request, and ends the worker", async () => {
    await visit.replace('import { thread } from "above-below";\nfor (let n = 0; ; n++) thread(n);');
    await visit.find('.count[data-text$="+"]');
    await visit.press("Stop");
    expect([await visit.settled(), await visit.output()]).toEqual(["Stopped", "Stopped at your request."]);
    const { started, ended } = await visit.runners();
    expect(ended).toBe(started);
  });

  test("when the source is edited", async () => {
    await visit.replace("setInterval(() => console.log('old'), 5);");
    await visit.find(".entry", "old");
    await visit.write("await new Promise((done) => setTimeout(done, 300)); console.log('new');");
    expect(await visit.output()).toBe("new");
  });
});

test("markup is shown as text wherever it appears", async () => {
  const html = "<img src=x><b>bold</b>";
  await visit.write(`console.log(thread("${html}")); throw Error("${html}");`);
  expect(await visit.output()).toBe(`${html}\nUncaught Error: ${html} line 2`);
  expect(await visit.values()).toEqual({ 2: `"${html}"` });
  expect(await visit.texts("img[src], b")).toEqual([]);
  await visit.write(`import "${html}";`);
  expect((await visit.texts("#problems .message"))[0]).toContain(html);
  expect(await visit.texts("img[src], b")).toEqual([]);
});

test("a program has no page, no storage and no network", async () => {
  await visit.write(`const attempt = async (action) => { try { await action(); return "allowed"; } catch { return "refused"; } };
console.log(typeof document, origin, await attempt(() => indexedDB.open("a")));
console.log(await attempt(() => fetch("${visit.url}from-program", { mode: "no-cors" })));`);
  expect(await visit.output()).toBe("undefined null refused\nrefused");
  expect(requests.filter((url) => url.includes("from-program"))).toEqual([]);
});
