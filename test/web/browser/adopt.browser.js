const { usePlayground } = require("./playground.js");

const { open } = usePlayground();
const IMPORT = 'import { thread, above } from "above-below";\n';
let visit;
beforeAll(async () => (visit = await open()));

test.each([
  ["js", "const n = Math.abs(Math.round(Number('-2.2')));\nconsole.log(n);", "  Math.round(above),\n"],
  ["ts", "const n: number = Math.abs(Number('-2'));\nconsole.log(n);", "  Math.abs(above),\n"],
  ["tsx", "const n = Math.abs(Math.round(Number('-2.2')));\nconsole.log(n);", "  Math.round(above),\n"],
])("nested %s becomes a thread that runs, and undo brings it back", async (language, source, step) => {
  await visit.paste(source, language);
  await visit.act("Convert to thread");
  expect((await visit.code("source")).replaceAll("'", '"')).toContain(IMPORT);
  expect(await visit.code("source")).toContain(step);
  expect([await visit.output(), await visit.page.$("#notice:not([hidden])")]).toEqual(["2", null]);
  await visit.keys("Control", "z");
  expect(await visit.code("source")).toBe(source);
});

test.each([
  ["f(g(h(x)));", "thread(h(x),g(above),f(above),);"],
  ["f(g(x)); // two", "thread(g(x),f(above),);//two"],
  ["const r = R.take(n, R.sort(by, load(id)));", "constr=thread(load(id),R.sort(by,above),R.take(n,above),);"],
  ["await save(await parse(read(document.URL)));", "thread(read(document.URL),awaitparse(above),"],
])("%s becomes a thread without its definitions, and the assumption is stated", async (source, thread) => {
  await visit.paste(source);
  await visit.act("Convert to thread");
  const code = await visit.code("source");
  expect(code.startsWith(IMPORT)).toBe(true);
  expect(code.replace(/\s/g, "")).toContain(thread);
  expect(code).not.toMatch(/elsewhere|export/);
  expect(await visit.text("#notice-text")).toMatch(/^Converted as if the names .* were imports/);
});

test.each([
  ["const a = 1;", /^Nothing here is nested/],
  ["let f;\nf(g(() => (f = 1)));", /^This cannot become a thread\. f is evaluated before g.*Line 2$/],
  ["f = String;\nf(g(1));", /^This cannot become a thread.*neither declares nor imports it\.Line 2$/],
  ["globalThis.f = String;\nf(g(1));", /^This cannot become a thread.*neither declares nor imports it\.Line 2$/],
  ["const a = ;", /^The code cannot be converted: Unexpected tokenLine 1$/],
  ["thread(1, f(g(above)));", /^The code cannot be converted: thread is not imported.*Import thread and above$/],
])("%j stays, with the reason and no raw markup", async (source, reason) => {
  await visit.paste(source);
  await visit.press("Convert to thread");
  await visit.find("#notice");
  const notice = (await visit.texts("#notice-text, #notice-controls")).join("");
  expect(notice).toMatch(reason);
  expect(notice).not.toContain("`");
  expect(await visit.code("source")).toBe(source);
});

test("TypeScript that is pasted as JavaScript converts after one more click", async () => {
  await visit.paste("const n: string = String(Number('2'));");
  await visit.press("Convert to thread");
  await visit.navigate(async () => (await visit.find("#notice button", "Switch to TypeScript")).click());
  await visit.act("Convert to thread");
  expect(await visit.code("source")).toContain("  String(above),\n");
});
