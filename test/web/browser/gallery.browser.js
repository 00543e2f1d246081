const babel = require("@babel/core");
const prettier = require("prettier/standalone");
const { plugin } = require("../../support/babel.js");
const { fences, readPage } = require("../../support/markdown.js");
const { usePlayground } = require("./playground.js");

const { open } = usePlayground();

const examples = readPage("playground/web/gallery.md")
  .split(/^## /m)
  .slice(1)
  .map((section) => {
    const [program, result] = fences(section);
    return { name: /<!-- (.+) -->/.exec(section)[1], program, result };
  });

/** The built plugin's expansion in Node, without layout. */
function expand(source, language) {
  const parserOpts = { plugins: [language === "js" ? "jsx" : "typescript"] };
  const options = { filename: `playground.${language}`, configFile: false, plugins: [plugin], parserOpts };
  return babel.transformSync(source, options).code;
}

async function tidy(code) {
  const plugins = [require("prettier/plugins/babel"), require("prettier/plugins/estree")];
  const options = { plugins, parser: "babel-ts", objectWrap: "collapse", printWidth: 1000 };
  return (await prettier.format(code, options)).replace(/\n+/g, "\n");
}

let visit;
beforeAll(async () => (visit = await open("", { viewport: { width: 1280, height: 1400 } })));

test("the gallery lists every example, and starts at the first", async () => {
  const names = await visit.page.$$eval("#example option", (all) => all.map(({ value }) => value));
  expect(names).toEqual(examples.map(({ name }) => name));
  expect(await visit.code("source")).toBe(examples[0].program.text);
});

test.each(examples)("$name gives the real expansion and its stated result", async ({ name, program, result }) => {
  const status = await visit.follow(`example.${name}`);
  expect(await visit.code("source")).toBe(program.text);
  if (result.tags.includes("error")) {
    expect(await visit.texts("#problems .place code")).toEqual([result.text.trim()]);
    return;
  }
  expect(status).toBe("Finished");
  expect(await visit.output()).toBe(result.text.trimEnd());
  expect(await visit.texts("#output .entry:not(.log-level), #problems li")).toEqual([]);
  expect(await visit.values()).not.toEqual({});
  expect(await tidy(await visit.code("expansion"))).toBe(await tidy(expand(program.text, program.language)));
});

test("the fix that the last example suggests works", async () => {
  await visit.replace(examples.at(-1).program.text.replace("Math.round", "Math.round(above)"));
  expect([await visit.settled(), await visit.output(), await visit.underlined()]).toEqual(["Finished", "71%", ""]);
});

test("the list, the arrows and the browser's Back button move through it", async () => {
  for (const [index, move] of [
    [1, () => visit.navigate(() => visit.page.select("#example", "above"))],
    [2, () => visit.act("Next example")],
    [1, () => visit.act("Previous example")],
    [2, () => visit.back()],
  ]) {
    await move();
    expect(await visit.code("source")).toBe(examples[index].program.text);
  }
});
