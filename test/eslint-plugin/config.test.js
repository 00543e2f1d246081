const aboveBelow = require("above-below/eslint");
const { Linter } = require("eslint");
const { snippet } = require("../support/markdown.js");
const { makeProject } = require("../support/project.js");
const { lint, summary, versions, withImport } = require("./lint.js");

const VALID = withImport(
  "export default thread(() => {\n  for (const n of [1]) below;\n  n + 1;\n  String(above);\n});\n",
);

function project(files, eslint = "eslint") {
  const made = makeProject(
    { "eslint.config.mjs": snippet("docs/eslint.md", "eslint.config.mjs"), ...files },
    { packages: [["eslint", eslint], "@eslint/js", "typescript-eslint", "typescript"] },
  );
  const reports = (...args) => {
    const { stdout, stderr } = made.node(["node_modules/eslint/bin/eslint.js", "--format=json", ...args]);
    expect(stderr).toBe("");
    const results = JSON.parse(stdout).map(({ filePath, messages }) => [
      filePath.split(/[\\/]/).at(-1),
      summary(messages),
    ]);
    return Object.fromEntries(results);
  };
  return { ...made, reports };
}

test("the documented configuration works from the command line, with --cache, --quiet and --fix", () => {
  const { reports, read } = project({
    "valid.ts": VALID,
    "retry.js": snippet("docs/eslint.md", "retry.js"),
    "broken.js": withImport("thread(\n  1,\n  2,\n);\nString(above);\n"),
    "loose.ts": withImport("let a = 1;\ndefine.a = a;\nexport default a++;\n"),
  });
  const errors = { "broken.js": ["2 no-compile-error", "5 no-compile-error"] };
  expect(reports("--quiet", "--fix", "broken.js", "valid.ts", "loose.ts")).toMatchObject(errors);
  expect(read("loose.ts")).toContain("const a = 1;");
  expect(reports("--cache", "retry.js", "valid.ts")).toEqual({ "retry.js": ["6 no-unused-define"], "valid.ts": [] });
});

test("it loads by require, adds no files to a run, and leaves other processors their files", () => {
  const config = `
    const notes = { preprocess: (text) => [{ text, filename: "block.js" }], postprocess: (lists) => lists.flat() };
    module.exports = [
      { files: ["**/*.notes"], processor: notes },
      { rules: { "no-undef": "error", "no-unused-expressions": "error" } },
      require("above-below/eslint").configs.recommended,
    ];`;
  const files = {
    "other.cjs": config,
    "src/a.b.js": VALID,
    "src/c.ts": "let a: 1;",
    "src/d.notes": `${VALID}missing();`,
  };
  expect(project(files, "eslint-9").reports("--config=other.cjs", "src")).toEqual({
    "a.b.js": [],
    "d.notes": ["6 no-undef"],
  });
});

test("another processor for the same scripts keeps its blocks, in either order, and fixes stay safe", () => {
  const config = (list) => `
    const preprocess = (text) => [text, { text: "inner();", filename: "part.mjs" }];
    const inline = { files: ["**/*.js"], processor: { preprocess, postprocess: (lists) => lists.flat(), supportsAutofix: true } };
    const ours = require("above-below/eslint").configs.recommended;
    module.exports = [{ rules: { "no-undef": 2, "arrow-body-style": 2 } }, ${list}];`;
  const source = withImport("export default thread(() => {\n  return missing;\n});\n");
  const { reports, read } = project({
    "first.cjs": config("ours, inline"),
    "last.cjs": config("inline, ours"),
    "a.js": source,
  });
  for (const name of ["first.cjs", "last.cjs"]) {
    expect(reports("--fix", `--config=${name}`, "a.js")).toEqual({
      "a.js": ["1 arrow-body-style", "1 no-undef", "2 no-undef"],
    });
    expect(read("a.js")).toBe(source);
  }
});

describe.each([9, 10])("in ESLint %i, a configuration by hand keeps fixes safe", (version) => {
  const source = withImport("export default thread(() => {\n  return 1;\n});\n");
  const through = (block) => ({
    processor: { preprocess: (text) => [block(text)], postprocess: (lists) => lists.flat(), supportsAutofix: true },
  });

  test.each([
    ["that names the processor", ({ plugins, rules, processor }) => [{ plugins, rules, processor }]],
    ["with a copy of the plugin", (ours) => [{ ...ours, plugins: { "above-below": { ...aboveBelow } } }]],
    ["for a script with no extension", (ours) => [{ ...ours, files: ["bin/cli"], ignores: [] }], "bin/cli"],
    ["whose processor changes the text", (ours) => [through((text) => `${text}\n`), ours]],
    ["whose processor names the text", (ours) => [through((text) => ({ text, filename: "0.js" })), ours]],
  ])("%s", (...[, configure, filename = "a.js"]) => {
    const config = [{ rules: { "arrow-body-style": 2 } }, ...configure(aboveBelow.configs.recommended)];
    expect(new versions[version].Linter().verifyAndFix(source, config, filename)).toMatchObject({
      output: source,
      messages: [{ ruleId: "arrow-body-style" }],
    });
  });

  test("and reading the processor does not make it replace an earlier one", () => {
    const { recommended } = aboveBelow.configs;
    expect(recommended.processor.supportsAutofix).toBe(true);
    const config = [{ rules: { "no-debugger": 2 } }, through(() => "debugger;"), recommended];
    expect(summary(new versions[version].Linter().verify("", config, "a.js"))).toEqual(["1 no-debugger"]);
  });
});

test("no-use-before-define copes with a name from an earlier step in CommonJS", () => {
  const source = `const { thread, below } = require("above-below");
    module.exports = thread(use((a) => below), a + late);
    const late = 1; // eslint-disable-line no-debugger
    use(early);
    const early = 1;`;
  const reports = lint(source, { filename: "a.cjs", rules: { "no-use-before-define": 2, "no-useless-assignment": 0 } });
  expect(summary(reports.filter(({ ruleId }) => ruleId))).toEqual(["2 no-use-before-define", "4 no-use-before-define"]);
});

test("where there is no ESLint to hook into, the configuration has the processor, and leaves out components", () => {
  const script = `
    const { recommended } = require("above-below/eslint").configs;
    const { Linter } = require("eslint");
    // The plugin looks for ESLint in this list.
    for (const file of Object.keys(require.cache)) if (file.endsWith("linter.js")) delete require.cache[file];
    const config = [{ files: ["*.js", "*.vue"], rules: { "no-constant-condition": 2 } }, recommended];
    const lint = (name) => new Linter().verify(process.argv[1], config, name).map((it) => it.ruleId);
    console.log(JSON.stringify([lint("a.js"), lint("a.vue")]));`;
  // Only the twin has a constant condition.
  const { stdout } = project({}).node(["-e", script, withImport("thread(true, above ? 1 : 2);")]);
  expect(JSON.parse(stdout)).toEqual([["no-constant-condition"], []]);
});

test("a rule that judges the twin sees the user's text only if it has a fix to make there", () => {
  const seen = [];
  const ruleThat = (reports) => ({
    meta: { fixable: "code" },
    create: ({ id, sourceCode, report }) => ({
      Literal(node) {
        if (node.value !== 1) return;
        seen.push(`${id} ${sourceCode.text.includes("thread(") ? "text" : "twin"}`);
        if (reports) report({ node, message: "No.", fix: (fixer) => fixer.replaceText(node, "2") });
      },
    }),
  });
  const rules = { "no-undef": ruleThat(false), "no-var": ruleThat(true) };
  const config = { plugins: { p: { rules } }, rules: { "p/no-undef": 2, "p/no-var": 2 } };
  const source = withImport("thread(1, String(above));");
  expect(new Linter().verify(source, [config, aboveBelow.configs.recommended])).toMatchObject([{ fix: { text: "2" } }]);
  expect(seen).toEqual(["p/no-undef twin", "p/no-var twin", "p/no-var text"]);
});

test("a second run gives the same reports without loading Babel's parser, until the file changes", () => {
  const script = `
    const { Linter } = require("eslint");
    const config = [{ rules: { "no-undef": 2 } }, require("above-below/eslint").configs.recommended];
    const reports = new Linter().verify(process.argv[1], config, "a.js").map((it) => it.message);
    console.log(reports.join(), Object.keys(require.cache).some((file) => /@babel.parser/.test(file)));`;
  const { node } = project({});
  const run = (name) => node(["-e", script, withImport(`define.a = 1;\nthread(a, above + ${name});`)]).stdout.trim();
  expect(["b", "b", "c"].map(run)).toEqual([
    "'b' is not defined. true",
    "'b' is not defined. false",
    "'c' is not defined. true",
  ]);
});

test("a second run withholds the same fixes without Babel's parser, and tries those of another rule", () => {
  const script = `
    const { Linter } = require("eslint");
    const config = [{ rules: { [process.argv[2]]: 2 } }, require("above-below/eslint").configs.recommended];
    const fixes = new Linter().verify(process.argv[1], config, "a.js").map((it) => !!it.fix);
    console.log(fixes.join(), Object.keys(require.cache).some((file) => /@babel.parser/.test(file)));`;
  const { node } = project({});
  const source = withImport("thread(() => { return a; });\nthread(b, above.map((c) => { return c['d']; }));");
  const run = (rule) => node(["-e", script, source, rule]).stdout.trim();
  expect(["arrow-body-style", "arrow-body-style", "dot-notation"].map(run)).toEqual([
    "false,true true",
    "false,true false",
    "true true",
  ]);
});

test("the configuration sets only the plugin's own rules", () => {
  expect(aboveBelow.configs.recommended.rules).toEqual({
    "above-below/no-compile-error": "error",
    "above-below/no-compile-warning": "warn",
    "above-below/no-unused-define": "warn",
  });
});

test("the user's options and levels hold", () => {
  const source = withImport("thread(() => {\n  use((_a, b) => below);\n  use() && use();\n  typeof c;\n});");
  const rules = {
    "no-unused-vars": ["warn", { args: "all", argsIgnorePattern: "^_" }],
    "no-unused-expressions": ["error", { allowShortCircuit: true }],
    "no-undef": ["error", { typeof: true }],
  };
  expect(lint(source, { rules })).toMatchObject([
    { ruleId: "no-unused-vars", severity: 1, message: expect.stringContaining("'b'") },
    { ruleId: "no-undef", severity: 2 },
  ]);
});

test("comments disable rules and declare globals, and a needless one is reported", () => {
  const source = withImport(`/* global given */
    define.a = 1; // eslint-disable-line above-below/no-unused-define
    thread(
      use((b) => below),
      use(b, given), // eslint-disable-line no-undef
      above + missing, // eslint-disable-line no-undef
    );`);
  expect(lint(source)).toMatchObject([{ line: 5, message: expect.stringContaining("Unused eslint-disable") }]);
});

test("a syntax error is the parser's to report", () => {
  expect(lint(withImport("thread(1, above +);"))).toMatchObject([{ fatal: true }]);
});

test("a file that only ESLint's parser accepts is reported, not passed in silence", () => {
  const source = withImport("export const n: number = thread(1, above satisfies number);");
  expect(lint(source, { ts: true })).toMatchObject([
    { ruleId: "above-below/no-compile-error", messageId: "unreadable" },
  ]);
});

test("a thread and a chain of defines at the compiler's limits", () => {
  const steps = "above + 1, ".repeat(4500) + "use((a) => [a, below]), ".repeat(199);
  const source = withImport(`define.x = 0; ${"define.x = x + 1; ".repeat(2000)} thread(x, ${steps} above + missing);`);
  expect(lint(source)).toMatchObject([{ message: "'missing' is not defined." }]);
});

test("a rule against mutation, by the name of React's, spares a define and nothing else", () => {
  const immutability = {
    create: (context) => ({
      AssignmentExpression: ({ left }) => context.report({ node: left.object, message: "No." }),
    }),
  };
  const config = { plugins: { hooks: { rules: { immutability } } }, rules: { "hooks/immutability": "error" } };
  const source = withImport("define.a = {};\na.b = 1;");
  expect(summary(new Linter().verify(source, [config, aboveBelow.configs.recommended]))).toEqual(["2 immutability"]);
});

test("without the processor, names are still understood", () => {
  const source = withImport("let a = 1;\ndefine.b = a;\nthread(use((c) => below), (a = b + c + d));\nuse(a);");
  const rules = { "above-below/no-compile-error": 2, "no-undef": 2, "no-unused-vars": 2, "prefer-const": 2 };
  const config = { plugins: { "above-below": aboveBelow }, languageOptions: { globals: { use: false } }, rules };
  expect(new Linter().verify(source, [config])).toMatchObject([{ message: "'d' is not defined." }]);
});

test("a report that names a second place names it in the user's text", () => {
  const source = withImport("thread(\n  use((a) => below),\n  use(a, (a) => a),\n);");
  expect(lint(source, { rules: { "no-shadow": 2 } })).toMatchObject([
    { line: 3, column: 11, message: expect.stringContaining("on line 2 column 8") },
  ]);
});
