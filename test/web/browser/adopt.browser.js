const { usePlayground } = require("./playground.js");

const { open } = usePlayground();
const IMPORT = 'import { thread, above } from "above-below";\n';

async function convert(source, language) {
  const visit = await open();
  await visit.page.getByLabel("Language").selectOption(language);
  await visit.replace(source);
  await visit.press("Convert to thread");
  return visit;
}

test.each([
  ["js", "const n = Math.abs(Math.round(Number('-2.2')));\nconsole.log(n);", "  Math.round(above),\n"],
  ["ts", "const n: number = Math.abs(Number('-2'));\nconsole.log(n);", "  Math.abs(above),\n"],
  ["tsx", "const n = Math.abs(Math.round(Number('-2.2')));\nconsole.log(n);", "  Math.round(above),\n"],
])("nested %s becomes a thread that runs, and undo brings it back", async (language, source, step) => {
  const visit = await convert(source, language);
  await visit.page.locator("#source").getByText("above-below").waitFor();
  await visit.settled();
  expect((await visit.code("source")).replaceAll("'", '"')).toContain(IMPORT);
  expect(await visit.code("source")).toContain(step);
  expect(await visit.output()).toBe("2");
  await visit.page.keyboard.press("ControlOrMeta+z");
  expect(await visit.code("source")).toBe(source);
});

test.each([
  ["const a = 1;", /^Nothing here is nested/],
  ["f(g(h(x)));", /^This cannot become a thread.*neither declares nor imports/],
  ["const a = ;", /^The code cannot be converted: Unexpected token/],
])("%s stays, with the reason", async (source, reason) => {
  const visit = await convert(source, "js");
  await visit.page.locator("#notice").waitFor();
  expect(await visit.page.locator("#notice-text").textContent()).toMatch(reason);
  expect(await visit.code("source")).toBe(source);
});
