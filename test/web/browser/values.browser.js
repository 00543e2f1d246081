const { isFirefox, usePlayground } = require("./playground.js");

const { open } = usePlayground();
let visit;
beforeAll(async () => (visit = await open()));

test.each([
  [
    "a thread",
    "thread(' a ',\nabove.trim(),\ntap(0),\n[above, back(2)]);",
    { 2: '" a "', 3: '"a"', 5: '["a", " a "]' },
  ],
  ["steps on one line", "thread(1, above + 1, thread(above * 5, -above));", { 2: "1; 2; 10; -10; -10" }],
  ["a step of several lines", "thread(1,\n[above,\n2]);", { 2: "1", 4: "[1, 2]" }],
  ["a wrapper", "thread([below],\n1 + 1);", { 2: "↩ [2]", 3: "2" }],
  ["maybe, up to where it stops", "thread.maybe({},\nabove.a,\nabove.b);", { 2: "{}", 3: "undefined" }],
  ["debug", "thread.debug(1,\nabove + 1);", { 2: "1", 3: "2" }],
  [
    "a block that starts with strings",
    "thread(() => {\n'use strict';\n'a';\nconst b = above + 'b';\nabove + b;\n});",
    { 4: '"a"', 5: 'b = "ab"', 6: '"aab"' },
  ],
  [
    "define",
    "define.x = 1;\n[define.x, define.y = 5] = [x + 1];\nthread(x,\n(define.z = above * y),\nz);",
    { 2: "x = 1", 3: "x = 2; y = 5", 4: "2", 5: "z = 10", 6: "10" },
  ],
  ["pipe and flow", "pipe(2,\nflow(String,\n(s) => s + s),\nNumber);", { 2: "2", 3: '"2"', 4: '"22"; "22"', 5: "22" }],
  ["await", "await thread(Promise.resolve(1),\nawait above);", { 2: "Promise {…}", 3: "1" }],
  ["a step that runs later", "setTimeout(() => thread(7), 50);", { 2: "7" }],
  ["the steps before an exception", "thread(null,\nabove.x,\nabove);", { 2: "null" }],
  ["a few runs", "for (const n of [1, 2, 3]) thread(n,\ntypeof above);", { 2: "1 2 3 ×3", 3: '"number" ×3' }],
  [
    "a million runs",
    "thread(() => {\nfor (let i = 1; i <= 1e6; i++) below;\n[i];\n});",
    { 3: "i = 1 2 3 … 1000000 ×1,000,000", 4: "[1] [2] [3] … ×1,000,000" },
  ],
  ["a value as it was then", "thread([1],\ntap(above.push(2)),\nabove).push(3);", { 2: "[1]", 4: "[1, 2]" }],
])("shows the values of %s", async (_name, source, expected) => {
  await visit.write(source);
  expect(await visit.values()).toEqual(expected);
});

test("the cursor's line has its values listed in full", async () => {
  const long = "x".repeat(150);
  await visit.write(`for (let n = 1; n <= 30; n++) thread(n < 30 ? n : "${long}");`);
  expect(await visit.texts("#inspector p")).toEqual(["Line 2 ran 30 times"]);
  expect((await visit.texts("#inspector li")).slice(-3)).toEqual(["#2020", "…", `#30"${long}"`]);
  await visit.keys("Control", "Home");
  expect(await visit.texts("#inspector li")).toEqual([]);
});

test.each([
  ["a long list", "Array.from({ length: 500 }, (_, index) => index)", "498, 499\n]"],
  ["a long text", '"x".repeat(5000) + "end"', 'xend"'],
  ["a deep object", "{ a: { b: { c: { d: { e: [new Map([[1, 'deep']])] } } } } }", '1 => "deep"'],
])("%s opens by keyboard, as it was at its step", async (_name, value, end) => {
  await visit.write(`const v = thread(${value}); if (typeof v === "object") v.length = v.a = 0;`);
  expect(await visit.text("#inspector summary")).not.toContain(end);
  for (const key of ["Tab", "Tab", "Enter"]) await visit.keys(key);
  await visit.find("#inspector [open] .whole", end);
});

test("the panel of values does not hide the cursor's line", async () => {
  await visit.write(`${"\n".repeat(80)}for (let n = 0; n < 20; n++) thread("x".repeat(300 + n));\n// end`);
  const { height } = await visit.box("#inspector");
  await visit.keys("ArrowUp");
  await visit.find("#inspector", "ran 20 times");
  expect((await visit.box("#inspector")).height).toBeGreaterThan(height + 60);
  const isClear = () =>
    document.querySelector(".chips").getBoundingClientRect().bottom <=
    document.getElementById("inspector").getBoundingClientRect().top;
  await visit.until(isClear);
  await visit.page.click("#inspector summary");
  await visit.find("#inspector [open]");
  await visit.until(isClear);
});

test("a click on a value moves the cursor to its line", async () => {
  await visit.write("thread(1,\nabove + 1);");
  await visit.page.click(".chip");
  expect(await visit.texts("#inspector p")).toEqual(["Line 2 ran once"]);
});

test("a program cannot tell that it is watched", async () => {
  await visit.write(`const touched = [];
const spy = new Proxy({}, new Proxy({}, { get: (_, trap) => void touched.push(trap) }));
const { proxy, revoke } = Proxy.revocable([], {});
revoke();
const rigged = { get a() { touched.push("a"); }, get [Symbol.toStringTag]() { touched.push("tag"); } };
thread(spy, [above, rigged, proxy], Object.create(above[0]));
define.f = () => {};
[define.g = class {}] = [];
const names = [f.name, g.name, thread(() => 1, above.name)];
const iterator = thread([1, 2].values());
console.log(touched, names, [...iterator]);`);
  expect(await visit.output()).toBe("[] [ 'f', 'g', '' ] [ 1, 2 ]");
  expect((await visit.values())[7]).toContain("[Proxy {…}, { a: [Getter], ");
});

test.each(["a", "a\nb"])("typing %j over lines that have values leaves nothing of them in the source", async (text) => {
  for (let round = 0; round < 3; round++) {
    await visit.write("for (const n of [1, 2]) thread(n,\nabove);");
    await visit.keys("Control", "a");
    // In one go, as an input method does, which only Chromium can be told to do.
    await visit.page.keyboard[isFirefox ? "type" : "sendCharacter"](text);
    await visit.until(() => !document.getElementById("source").textContent.includes("thread"));
    await visit.settled();
    expect(await visit.code("source")).toBe(text);
  }
});

test("typing at the end of a line goes before its values", async () => {
  await visit.write("thread(1)");
  await visit.page.keyboard.type("; 2;\nthread(3)", { delay: 100 });
  await visit.settled();
  expect((await visit.code("source")).split("\n").slice(1)).toEqual(["thread(1); 2;", "thread(3)"]);
  expect(await visit.values()).toEqual({ 2: "1", 3: "3" });
});

test("values go when the program no longer compiles", async () => {
  await visit.write("thread(1);");
  expect(await visit.values()).toEqual({ 2: "1" });
  await visit.page.keyboard.type(" )");
  expect([await visit.settled(), await visit.values()]).toEqual(["Nothing to run", {}]);
});
