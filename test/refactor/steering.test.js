// What `adopt` chooses by itself, and how a user steers it.
const { adoptSource, convertToThread } = require("../../dist/refactor/index.js");
const { Lines } = require("../../dist/text/lines.js");
const { readCases } = require("../support/cases.js");
const { makeProject } = require("../support/project.js");

test.each(readCases(__dirname, "data/taste.txt"))("$name", ({ parts: [input, result] }) => {
  const { code, skipped } = adoptSource(input.text, { filename: input.name }, { explains: true });
  const why = skipped.map(({ start, reason }) => `${new Lines(code).lineOf(start) + 1}: ${reason}\n`).join("");
  expect({ code, why }).toEqual(
    result.name === "why" ? { code: input.text, why: result.text } : { code: result.text, why: "" },
  );
});

test.each([
  ["a.b(c.d(text));", /^`a.b` is evaluated before `c.d\(text\)`/],
  ["String(other.x, Number(text));", /^`other.x` is evaluated before `Number\(text\)`/],
  ["String(/* why */ Number(text));", /comment/],
])("asked directly, %s gives the reason", (source, reason) => {
  expect(convertToThread(source, { filename: "a.js" }, { start: 0, end: source.length }).reason).toMatch(reason);
});

test("a kind is found inside a nest of a kind that is not wanted", () => {
  const source = `import { a, b, c } from "letters";
withA((x) => {
  withB(x, (y) => {
    withC(y, (z) => {
      const text = c(b(a(z)));
      send(text);
    });
  });
});
`;
  const { code, threads } = adoptSource(source, { filename: "a.js" }, { kinds: ["calls"] });
  expect([threads, code]).toEqual([1, expect.stringContaining("const text = thread(")]);
});

describe("the command", () => {
  const nest = "  return c(b(a(x)));\n";
  const SOURCE = `import { a, b, c } from "letters";
export function one(x) {\n${nest}}
export function two(x) {\n${nest}}
export const three = withA((x) => withB(x, (y) => withC(y, (z) => z)));
export const four = f(g(h(1)));
`;
  const project = makeProject();
  function adopt(args, input) {
    project.write({ "a.js": SOURCE });
    const result = project.cli(["adopt", "a.js", ...args], { input });
    const made = project.read("a.js").split("export ").slice(1);
    return { ...result, made: made.map((text) => Number(text.includes("thread("))).join("") };
  }

  test.each([
    [["--only", "calls"], "1100"],
    [["--only", "callbacks,define"], "0010"],
    [["--only", "calls", "--only", "callbacks"], "1110"],
  ])("%j picks the kinds", (args, made) => expect(adopt(args)).toMatchObject({ status: 0, made }));

  test("--all takes what may not read better", () => {
    project.write({ "b.js": "export const n = Math.max(1, Math.ceil(Math.sqrt(2)));\n" });
    const made = [[], ["--all"]].map((args) =>
      project.cli(["adopt", "b.js", "--diff", ...args]).stdout.includes("thread("),
    );
    expect(made).toEqual([false, true]);
  });

  test("an unknown kind is a wrong command line", () => {
    expect(adopt(["--only", "loops"])).toMatchObject({
      status: 2,
      made: "0000",
      stderr: expect.stringContaining("providers"),
    });
  });

  test.each([
    ["n\ny\nn\n", "0100", 3],
    ["what\nyes\nq\n", "1000", 3],
    ["n\na\n", "0110", 2],
    ["y\n", "1000", 2],
  ])("--interactive with the answers %j", (input, made, questions) => {
    const result = adopt(["--interactive"], input);
    expect(result).toMatchObject({ status: 0, made, stderr: expect.stringContaining("+  return thread(") });
    expect(result.stderr.match(/Make this change\?/g)).toHaveLength(questions);
  });

  test("--explain names each nest that is left, at its place in the new text", () => {
    const { stdout } = adopt(["--explain"]);
    const line =
      project
        .read("a.js")
        .split("\n")
        .findIndex((text) => text.includes("four")) + 1;
    expect(stdout).toMatch(new RegExp(`^a.js:${line}:21: \`f\` is evaluated before .*\nChanged 1 of 1 file`));
  });
});

describe("a component's scripts", () => {
  const project = makeProject();
  const HEAD = 'import { a, b, c } from "letters";\n';
  const IMPORT = 'import { thread, above } from "above-below";\n';
  const NEST = "const y = c(b(a(x)));\n";
  const THREAD = "const y = thread(\n  a(x),\n  b(above),\n  c(above),\n);\n";
  function adopted(name, source) {
    project.write({ [name]: source });
    expect(project.cli(["adopt", name])).toMatchObject({ status: 0 });
    const code = project.read(name);
    expect(project.cli(["eject", name])).toMatchObject({ status: 0 });
    return [code, project.read(name)];
  }

  test.each([
    ["a.vue", (script) => `<template>{{ y }}</template>\n<script setup lang="ts">\n${script}</script>\n`],
    ["a.svelte", (script) => `<script>\n${script}</script>\n<p>{y}</p>\n`],
    [
      "a.astro",
      (script) => `---\n${script}---\n<script is:inline>\nString(Number(parseInt(x)).valueOf()).trim();\n</script>\n`,
    ],
  ])("%s is adopted, and ejected again", (name, component) => {
    const source = component(HEAD + NEST);
    expect(adopted(name, source)).toEqual([component(HEAD + IMPORT + THREAD), source]);
  });

  test("the import goes inside a script that has none, and avoids a name of the template", () => {
    const script = "  const y = String(Number(parseInt(x)));\n";
    const [code] = adopted("b.vue", `<script setup>\n${script}</script>\n<template>{{ thread.id }}</template>\n`);
    expect(code).toMatch(
      /^<script setup>\n {2}import \{ thread as thread_, above \} from "above-below";\n\n {2}const y = thread_\(/,
    );
  });

  test("an assignment that updates the page stays one", () => {
    const source = "<script>\nlet n = 1;\nn = n + 1;\nn = n * 2;\nlog(n);\n</script>\n<p>{n}</p>\n";
    expect(adopted("b.svelte", source)[0]).toBe(source);
  });
});

test("from inside a package, adopt leaves alone what its workspace's configuration imports", () => {
  const nest = "export const segment = (text) => encodeURIComponent(String(decodeURI(text)));\n";
  const project = makeProject({
    "package.json": { type: "module", workspaces: ["lib"] },
    "vite.config.js": 'import "./lib/paths.js";\nexport default {};\n',
    "lib/package.json": { type: "module" },
    "lib/paths.js": nest,
    "lib/page.js": nest,
  });
  expect(project.cli(["adopt", "."], { cwd: project.path("lib") }).stdout).toMatch(/^Changed 1 of 2/);
  expect(project.read("lib/paths.js")).toBe(nest);
});

test("adopt leaves alone what a configuration imports, and says first that a build would leave macros in", () => {
  const nest = "export const segment = (text) => encodeURIComponent(String(decodeURI(text)));\n";
  const project = makeProject(
    {
      "package.json": { type: "module", scripts: { build: "vite build" }, devDependencies: { vite: "*" } },
      "vite.config.js": 'import "./src/base.js";\nexport default {};\n',
      "src/base.js": 'export * from "./paths.js";\n',
      "src/paths.js": nest,
      "src/page.js": nest,
    },
    { packages: ["vite"] },
  );
  expect(project.cli(["adopt", "src", "--explain"])).toMatchObject({
    stderr: expect.stringMatching(/^Warning: the script `build` runs `vite build`, which would leave the macros in/),
    stdout: expect.stringMatching(/src\/paths.js: vite.config.js imports it.*\nChanged 1 of 3/),
  });
  expect(project.read("src/paths.js")).toBe(nest);
});
