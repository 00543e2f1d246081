// ESLint on components, beside each framework's own plugin.
const path = require("node:path");
const { install } = require("../../support/babel-8.js");
const { readCases } = require("../../support/cases.js");
const { installProject } = require("../../support/install.js");
const { makeProject } = require("../../support/project.js");
const { bothEnds } = require("../../support/versions.js");

const FOLDERS = [path.join(__dirname, "../eslint-oldest"), __dirname];
const PLUGINS = ["eslint-plugin-vue", "eslint-plugin-svelte", "eslint-plugin-astro"];
const FILES = Object.fromEntries(readCases(path.join(__dirname, "components.txt")).map((it) => [it.name, it.head]));

/** Each plugin is set up as its manual says, with some more of its rules. */
const configText = ({ typed, first = "", last = "" }) => `import js from "@eslint/js";
import astro from "eslint-plugin-astro";
import svelte from "eslint-plugin-svelte";
import vue from "eslint-plugin-vue";
import ts from "typescript-eslint";
${first || last ? 'import aboveBelow from "above-below/eslint";' : ""}

const extraFileExtensions = [".vue", ".svelte", ".astro"];

export default [
  ${first}
  js.configs.recommended,
  ...ts.configs.${typed ? "recommendedTypeChecked" : "recommended"},
  ...vue.configs["flat/essential"],
  ...svelte.configs.recommended,
  ...astro.configs.recommended,
  { languageOptions: { parserOptions: { ${typed ?? ""} extraFileExtensions } } },
  { files: ["**/*.vue", "**/*.svelte", "**/*.svelte.ts"], languageOptions: { parserOptions: { parser: ts.parser } } },
  { files: ["**/*.astro"], languageOptions: { parserOptions: { parser: ts.parser, ${typed ? "projectService: false, project: true" : ""} } } },
  { files: ["**/*.astro/*.ts", "**/*.astro/*.js"], ...ts.configs.disableTypeChecked },
  { files: ["**/*.svelte"], ignores: ["**/Legacy.svelte"], rules: { "svelte/valid-compile": 2 } },
  { rules: { "arrow-body-style": 2, "prefer-const": 2, "vue/no-v-html": 2, "astro/no-set-html-directive": 2 } },
  { rules: { "vue/no-undef-properties": 2, "vue/no-undef-components": 2, "@typescript-eslint/no-unsafe-assignment": 0 } },
  ${last}
];
`;

function marked(isTyped) {
  return Object.entries(FILES).flatMap(([name, text]) =>
    text
      .split("\n")
      .flatMap((line, index) =>
        (/(?:\/\/|<!--) ! (.*?)(?: -->)?$/.exec(line)?.[1].split(" ") ?? [])
          .filter((rule) => isTyped || !rule.startsWith("typed:"))
          .map((rule) => `${name}:${index + 1} ${rule.replace("typed:", "")}`),
      ),
  );
}

test.each(PLUGINS)("%s is tested at both ends of its versions", (name) => {
  expect(bothEnds(name, ...FOLDERS).map(({ folder }) => path.join(folder, "../.."))).toEqual(FOLDERS);
});

describe.each(bothEnds("eslint", ...FOLDERS))("ESLint $version", ({ end, folder: eslint }) => {
  const folder = path.join(eslint, "../..");
  const ours = "aboveBelow.configs.recommended,";
  let project;

  beforeAll(() => {
    installProject(folder);
    const { devDependencies } = require(path.join(folder, "package.json"));
    const packages = Object.keys(devDependencies).map((name) => [name, path.join(folder, "node_modules", name)]);
    const compilerOptions = { strict: true, module: "preserve", target: "es2022", allowJs: true, types: [] };
    const manifest = { type: "module", scripts: { lint: "eslint ." }, devDependencies };
    project = makeProject({ "package.json": manifest, "tsconfig.json": { compilerOptions } }, { packages });
  });

  /** The newest plugin for Astro needs Node 22. */
  function lint(config, ...args) {
    project.write(Object.fromEntries(Object.entries(FILES).map(([name, text]) => [`src/${name}`, text])));
    if (config) project.write({ "eslint.config.js": configText(config) });
    const command = ["node_modules/eslint/bin/eslint.js", "--format=json", ...args];
    const { stdout, stderr } = project.exec(install().node, command);
    expect(stderr).toBe("");
    const reports = JSON.parse(stdout).flatMap(({ filePath, messages }) =>
      messages.map((it) => `${path.basename(filePath)}:${it.line} ${it.ruleId?.split("/").at(-1) ?? it.message}`),
    );
    return reports.sort();
  }

  test("init sets it up, after the frameworks' configurations", () => {
    project.write({ "eslint.config.js": configText({}) });
    project.cli(["init", "--yes"]);
    expect(project.read("eslint.config.js")).toMatch(/aboveBelow\.configs\.recommended,?\s*\];/);
    expect(lint(undefined, "src")).toEqual(marked(false).sort());
  });

  test("with types, before the frameworks' configurations", () => {
    const typed = end === "newest" ? "projectService: true," : "project: true,";
    expect(lint({ typed, first: ours }, "src")).toEqual(marked(true).sort());
  });

  test("--fix makes the fixes that keep the meaning, and leaves the others' reports", () => {
    const names = ["FixMe.astro", "FixMe.svelte", "FixMe.vue"];
    const left = lint({ first: ours }, "--fix", ...names.map((name) => `src/${name}`));
    expect(left).toEqual(["FixMe.astro:4", "FixMe.svelte:6", "FixMe.vue:6"].map((at) => `${at} arrow-body-style`));
    for (const name of names) {
      const fixed = FILES[name]
        .replace("let total", "const total")
        .replace("{ return thread(total, above + count); }", "thread(total, above + count.value)");
      expect(project.read(`src/${name}`)).toBe(fixed);
    }
  });
});
