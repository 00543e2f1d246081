// oxlint and Biome with the documented set-up, and React's rules in ESLint.
const path = require("node:path");
const { transform } = require("../../../dist/integrations/compiler.js");
const { compile, evaluate } = require("../../support/babel.js");
const { installProject } = require("../../support/install.js");
const { snippet } = require("../../support/markdown.js");
const { makeProject } = require("../../support/project.js");
const { applied, marked, readPrograms, summary, versions, withImport } = require("../../eslint-plugin/lint.js");

beforeAll(() => installProject(__dirname));

const installed = (name) => path.join(__dirname, "node_modules", name);
const programs = readPrograms(path.join(__dirname, "data/programs.txt")).map(({ name, filename, source }) => ({
  file: name.replace(/\.\w+$/, "").replaceAll(" ", "-") + path.extname(filename),
  source,
}));
const filesIn = (folder, change = (source) => source) =>
  Object.fromEntries(programs.map(({ file, source }) => [`${folder}/${file}`, change(source, file)]));
const run = async (source, file) => evaluate(compile(source, file));

const TOOLS = {
  oxlint: {
    config: ".oxlintrc.json",
    command: [installed("oxlint/bin/oxlint")],
    json: "--format=json",
    fix: "--fix",
    read: ({ filename, code }) => ({
      file: filename,
      rule: code.replace(/^(?:eslint)?(.*?)(?:-hooks)?\((.*)\)$/, "$1/$2").replace(/^\//, ""),
    }),
    react: { plugins: ["react", "typescript", "unicorn", "oxc"] },
    everything: {
      categories: Object.fromEntries(
        ["suspicious", "pedantic", "perf", "style", "restriction"].map((it) => [it, "warn"]),
      ),
    },
    off: Object.entries(require("../../../presets/oxlint.json").rules).flatMap(([rule, level]) =>
      level === "off" ? rule : [],
    ),
    only: (rules) => ({
      plugins: ["react", "unicorn"],
      categories: { correctness: "off" },
      env: { node: true },
      rules: Object.fromEntries(rules.map((rule) => [rule, "warn"])),
    }),
  },
  Biome: {
    config: "biome.json",
    command: [installed("@biomejs/biome/bin/biome"), "lint", "--max-diagnostics=none"],
    json: "--reporter=json",
    fix: "--write",
    read: ({ location, category }) => ({ file: location.path, rule: category.replace("lint/", "") }),
    react: { linter: { domains: { react: "recommended" } } },
    everything: { linter: { rules: { preset: "all" } } },
    off: Object.entries(require("../../../presets/biome.json").linter.rules).flatMap(([group, rules]) =>
      Object.entries(rules).flatMap(([rule, level]) => (level === "off" ? `${group}/${rule}` : [])),
    ),
    only(names) {
      const rules = { preset: "none" };
      for (const [group, rule] of names.map((name) => name.split("/"))) (rules[group] ??= {})[rule] = "warn";
      return { linter: { rules } };
    },
  },
};

describe.each(Object.entries(TOOLS))("%s", (name, tool) => {
  const documented = JSON.parse(snippet("docs/eslint.md", tool.config));
  const project = makeProject({
    ...filesIn("right"),
    ...filesIn("expanded", (source, filename) => transform(source, { filename }).code),
  });

  function reports(config, ...paths) {
    project.write({ [tool.config]: config });
    return JSON.parse(project.node([...tool.command, tool.json, ...paths]).stdout).diagnostics.map(tool.read);
  }

  /** The programs that the safe fixes break. */
  async function harmed(config) {
    project.write({ [tool.config]: config, ...filesIn("fixed") });
    project.node([...tool.command, tool.fix, "fixed"]);
    const files = [];
    for (const { file, source } of programs) {
      const fixed = project.read(`fixed/${file}`);
      if (fixed === source || file === "hooks.jsx") continue;
      if ((await run(fixed, file).catch(String)) !== (await run(source, file))) files.push(file);
    }
    return files;
  }

  test("right programs get no report", () => {
    expect(reports({ ...tool.react, ...documented }, "right")).toEqual([]);
  });

  test("other faults are still reported, inside steps too", () => {
    project.write({
      "wrong/a.ts": withImport("export default thread({ a: 1, a: 2 }, () => { debugger; return above; });"),
    });
    expect(
      reports(documented, "wrong")
        .map(({ rule }) => rule)
        .sort(),
    ).toEqual(
      name === "oxlint"
        ? ["no-debugger", "no-dupe-keys"]
        : ["suspicious/noDebugger", "suspicious/noDuplicateObjectKeys"],
    );
  });

  test("no safe fix does harm, with every rule on", async () => {
    expect(await harmed({ ...tool.everything, ...documented })).toEqual([]);
    expect(await harmed({})).not.toEqual([]);
  });

  test("each rule that is off would give a false report or a harmful fix", async () => {
    const all = reports(tool.only(tool.off), "right", "expanded");
    const count = (rule, file) => all.filter((it) => it.rule === rule && it.file === file).length;
    const isFalse = (rule) =>
      programs.some(({ file }) => count(rule, `right/${file}`) > count(rule, `expanded/${file}`));
    const needless = [];
    for (const rule of tool.off)
      if (!isFalse(rule) && (await harmed(tool.only([rule]))).length === 0) needless.push(rule);
    expect(needless).toEqual([]);
  });

  if (name === "Biome") return;
  test("our rules run, on each file by itself and on a component's script", () => {
    project.write({
      "ours/error.ts": withImport("export const n: number = thread(1, 2);"),
      "ours/warning.js": withImport("export default thread(1, tap(String));"),
      "ours/unread.js": withImport("define.a = 1;\ndefine.b = 2;\nb = 3;\ndefine.c = 4;\nexport default c;"),
      "ours/nested.js": "export default (f, g, h, text) => f(g(h(JSON.parse(text.trim()))));\n",
      "ours/right.vue": `<script setup lang="ts">\n${withImport("define.n = 1 as number;")}\n</script>\n<template>{{ n }}</template>`,
    });
    const found = reports({ ...documented, rules: { "above-below/prefer-thread": "warn" } }, "ours");
    expect(found.map(({ file, rule }) => `${file} ${rule}`).sort()).toEqual([
      "ours/error.ts above-below/no-compile-error",
      "ours/nested.js above-below/prefer-thread",
      "ours/unread.js above-below/no-unused-define",
      "ours/unread.js above-below/no-unused-define",
      "ours/warning.js above-below/no-compile-warning",
    ]);
  });
});

describe.each([9, 10])("eslint-plugin-react-hooks in ESLint %i", (version) => {
  function lint(source) {
    const config = [
      { files: ["*.jsx"], languageOptions: { parserOptions: { ecmaFeatures: { jsx: true } } } },
      require(installed("eslint-plugin-react-hooks")).configs.flat.recommended,
      require("../../../dist/eslint-plugin/index.js").configs.recommended,
    ];
    return new versions[version].Linter().verify(source, config, "file.jsx");
  }

  test.each(readPrograms(path.join(__dirname, "data/hooks.txt")))("$name", ({ source }) => {
    expect(summary(lint(source))).toEqual(marked(source));
  });

  test("a missing dependency has the user's name, in the report and in its suggestion", () => {
    const source = withImport(
      "export function useSize(text) {\n  define.text = text.trim();\n  return useMemo(() => [text], []);\n}",
    );
    const [{ message, suggestions }] = lint(source);
    expect(message).toContain("missing dependency: 'text'");
    expect(applied(source, suggestions[0])).toBe(source.replace(", []", ", [text]"));
  });
});
