// `eject` on components and pages, and both commands on Svelte's rune modules.
const { makeProject } = require("../support/project.js");
const { convertToThread, unwindThread } = require("../../dist/refactor/index.js");
const { casesIn } = require("./cases.js");

const cases = casesIn("components.txt");

test.each([
  ["LF", "\n"],
  ["CRLF", "\r\n"],
])("eject rewrites each script in its place, with %s", (_, lineEnd) => {
  const filesOf = (textOf) =>
    Object.fromEntries(cases.map((it) => [it.options.filename, textOf(it).replaceAll("\n", lineEnd)]));
  const project = makeProject(filesOf(({ source }) => source));
  const { status, stdout } = project.cli(["eject", "."]);
  expect(filesOf(({ options }) => project.read(options.filename).replaceAll(lineEnd, "\n"))).toEqual(
    filesOf(({ expected }) => expected),
  );
  expect(project.read("Pair.svelte")).toContain(`<script>${lineEnd}`);
  expect(status).toBe(0);
  expect(stdout).toMatch(/^TypeScript could not be asked about 2 files/);
});

test.each([
  ["a.vue", "<p />\n<script>\nimport { above } from 'above-below';\nabove;\n</script>\n"],
  ["a.html", "<p></p>\n<script type=module>\nimport { above } from 'above-below';\nabove;\n</script>\n"],
])("an error in %s is reported at its own line", (name, text) => {
  const project = makeProject({ [name]: text });
  const { status, stderr } = project.cli(["eject", "."]);
  expect(stderr).toContain(`${name}: `);
  expect(stderr).toContain("> 4 | above;");
  expect([status, project.read(name)]).toEqual([1, text]);
});

test("a script that a page only shows is left alone, and counts for nothing", () => {
  const script = '<script type="module">import { thread } from "above-below"; f(thread(1));</script>';
  const project = makeProject({ "a.html": `<textarea>${script}</textarea>${script}` });
  expect(project.cli(["eject", "."]).stdout).not.toContain("still used");
  expect(project.read("a.html")).toBe(`<textarea>${script}</textarea><script type="module"> f(1);</script>`);
});

test("a page's tags may be in capitals", () => {
  const script = (code) => `<SCRIPT TYPE="module">${code}</SCRIPT>`;
  const project = makeProject({ "a.html": script('import { thread } from "above-below"; F(thread(1));') });
  project.cli(["eject", "."]);
  expect(project.read("a.html")).toBe(script(" F(1);"));
});

test("a rune module is neither adopted nor changed by the editor's actions", () => {
  const nested =
    "export function f() {\n  let n = $state(1);\n  const a = $derived(String(Math.abs(n)));\n  n = n + 1;\n  n = n * 2;\n  return [a, n];\n}\n";
  const project = makeProject({ "a.svelte.js": nested, "b.js": nested });
  expect(project.cli(["adopt", ".", "--diff"]).stdout.match(/^\+\+\+ .*/gm)).toEqual(["+++ b/b.js"]);

  const { source } = cases.find(({ options }) => options.filename === "store.svelte.ts");
  const offered = (action, text, word) =>
    ["a.svelte.ts", "a.ts"].map((filename) => {
      const start = text.indexOf(word);
      return !!action(text, { filename }, { start, end: start })?.edits;
    });
  expect(offered(convertToThread, nested, "String")).toEqual([false, true]);
  expect(offered(unwindThread, source, "thread(")).toEqual([false, true]);
});
