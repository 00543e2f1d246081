// `above-below exec oxlint` and `above-below exec biome`, with the real tools.
const fs = require("node:fs");
const path = require("node:path");
const { stripVTControlCharacters } = require("node:util");
const { compile, evaluate } = require("../../support/babel.js");
const { installProject } = require("../../support/install.js");
const { readPrograms, withImport } = require("../../eslint-plugin/lint.js");
const { TOOLS, endsOf, installed } = require("./tools.js");

beforeAll(() => installProject(__dirname));

/** The import has a line of its own, and only the macros that are used. */
const macros = (...lines) => `${withImport(`\n${lines.join("\n")}`).replace("; \n", ";\n")}\n`;
const programs = Object.fromEntries(
  readPrograms(path.join(__dirname, "data/programs.txt")).map(({ name, filename, source }) => [
    `src/${name.replace(/\.\w+$/, "").replaceAll(" ", "-")}${path.extname(filename)}`,
    source,
  ]),
);

const PLAIN = `export function f() {\n  const é = "😀", n = 1;\n  n = 2;\n  debugger;\n  return n < "<&";\n}\n`;
/** Its source has an unused `row`, and its twin has not. */
const MACRO = macros(
  "export function g(rows) {",
  '  const face = "😀", unused = 1;',
  "  return thread(",
  "    rows.map((row) => below),",
  "    row.id + face,",
  "  );",
  "}",
);
/** The same faults at the same places. */
const NESTED = MACRO.replace(/^import.*/, (line) => "// above-below".padEnd(line.length, ".")).replace(
  /thread\([^]*\);/,
  "rows.map((row) => row.id + face);",
);

const CASES = {
  oxlint: {
    formats: ["default", "agent", "unix", "stylish", "github", "gitlab", "checkstyle", "junit", "json", "sarif"],
    format: (name) => ["-f", name, "--threads=1"],
    unused: "no-unused-vars",
    undefinedName: "no-undef",
    unreachable: "no-unreachable",
    idleComment: "-",
    strict: { rules: { "no-undef": "warn" } },
    react: { plugins: ["react", "typescript", "unicorn", "oxc"] },
    everything: {
      categories: Object.fromEntries(
        ["suspicious", "pedantic", "perf", "style", "restriction"].map((it) => [it, "warn"]),
      ),
    },
    fixable: { rules: { "prefer-const": "warn", "no-else-return": "warn", "arrow-body-style": "warn" } },
    denyWarnings: "--deny-warnings",
    ignoring: {
      ignorePatterns: ["src/skip.js"],
      overrides: [{ files: ["src/lax.js"], rules: { "no-unused-vars": "off" } }],
    },
    nested: { rules: { "no-unused-vars": "off" } },
    next: (rule) => `// oxlint-disable-next-line ${rule}`,
    from: (rule) => `/* eslint-disable ${rule} */`,
    until: (rule) => `/* eslint-enable ${rule} */`,
    commentFlags: ["--report-unused-disable-directives"],
  },
  biome: {
    formats: ["default", "summary", "github", "gitlab", "checkstyle", "json", "sarif"],
    format: (name) => ["lint", `--reporter=${name}`],
    unused: "noUnusedVariables",
    undefinedName: "noUndeclaredVariables",
    unreachable: "noUnreachable",
    idleComment: "unused",
    strict: { linter: { rules: { correctness: { noUndeclaredVariables: "warn" }, style: "off", complexity: "off" } } },
    react: { linter: { domains: { react: "recommended" } } },
    everything: { linter: { rules: { preset: "all" } } },
    fixable: { linter: { rules: { style: { useConsistentArrowReturn: { level: "warn", fix: "safe" } } } } },
    denyWarnings: "--error-on-warnings",
    ignoring: {
      files: { includes: ["**", "!src/skip.js"] },
      overrides: [{ includes: ["src/lax.js"], linter: { rules: { correctness: { noUnusedVariables: "off" } } } }],
    },
    nested: { root: false, linter: { rules: { correctness: { noUnusedVariables: "off" } } } },
    next: (rule) => `// biome-ignore lint/correctness/${rule}: a reason`,
    from: (rule) => `// biome-ignore-start lint/correctness/${rule}: a reason`,
    until: (rule) => `// biome-ignore-end lint/correctness/${rule}: a reason`,
    commentFlags: [],
  },
};

const releases = Object.keys(TOOLS).flatMap((name) => endsOf(name).map((release) => ({ name, ...release })));

describe.each(releases)("$name $version", ({ name, end, ...release }) => {
  const [tool, cases] = [TOOLS[name], CASES[name]];
  let project;
  beforeAll(() => void (project = installed(name, release)));
  /** Our own code does not depend on the release. */
  const onNewest = end === "newest" ? test : () => {};

  test("after `init` the script reports what the tool did on nested code", () => {
    const scripts = { lint: [name, ...tool.lint, ...tool.json, "src"].join(" ") };
    const it = project({ "package.json": { type: "module", scripts }, "src/plain.js": PLAIN, "src/macro.js": NESTED });
    fs.rmSync(it.path(tool.config));
    const lint = () => {
      const { status, stdout } = it.run("npm", ["run", "-s", "lint"]);
      return [status, JSON.parse(stdout).diagnostics.map(tool.read).sort()];
    };
    const before = lint();
    expect(before[1]).toContainEqual(expect.stringMatching(`src/macro.js:3:\\d+ ${cases.unused}`));
    it.write({ "src/macro.js": MACRO });
    it.cli(["init", "--yes"]);
    expect(it.read(tool.config)).toContain("above-below");
    expect(lint()).toEqual(before);
  });

  describe("prints as the tool does", () => {
    let ours, theirs;
    beforeAll(() => {
      const files = { "src/plain.js": PLAIN, "src/wrong.js": "let x = ;\n" };
      ours = project({ ...files, "src/macro.js": MACRO });
      theirs = project({ ...files, "src/macro.js": NESTED, [tool.config]: {} });
    });

    test("on a CI service", () => {
      const reported = ({ status, stdout, stderr }) => [
        status,
        stripVTControlCharacters(stdout + stderr)
          .match(/src\/\w+\.js:\d+:\d+/g)
          .sort(),
      ];
      const [args, options] = [cases.format("default"), { env: { CI: "true" } }];
      expect(reported(ours.exec(args, options))).toEqual(reported(theirs.bare(args)));
    });

    /** The files come in any order, and the frames of `macro.js` show another text. */
    function essence({ status, stdout, stderr }, format) {
      const steady = (text) =>
        text
          .replace(/\/p\d+\//g, "/")
          .replace(/ ?(?=<file name|<\/checkstyle)/g, "\n")
          .replace(/\d+(?:\.\d+)?[mµ]?s\b|time="[\d.]+"/g, "");
      const rows = (text) =>
        steady(text)
          .split("\n")
          .filter((row) => !/^The `json/.test(row))
          .sort();
      if (format === "default") {
        const isShared = (row) =>
          !/above-below|thread|rows|row\.id|unused ?·?=|\);$|}$|fix: .*unused|^ *$|[|:│] *(?:[|^]+|`--.*|\^+ .*)$/.test(
            row,
          );
        return [
          status,
          ...[stdout, stderr].map((text) =>
            rows(text.replaceAll("  FIXABLE ", "").replace(/━+/g, "")).filter(isShared),
          ),
        ];
      }
      if (!/json|gitlab|sarif/.test(format)) return [status, rows(stdout), rows(stderr)];
      const varying =
        /^(?:start_time|duration|scannerDuration|fingerprint|suggestions|index|ruleIndex|rules|artifacts)$/;
      const sorted = (list) => list.toSorted((a, b) => JSON.stringify(a).localeCompare(JSON.stringify(b)));
      return [
        status,
        JSON.parse(steady(stdout), (key, it) => (varying.test(key) ? undefined : Array.isArray(it) ? sorted(it) : it)),
      ];
    }

    // Biome's oldest has other attributes in the last two, where it gets those of its newest.
    test.each(name === "biome" && end === "newest" ? [...cases.formats, "concise", "junit", "rdjson"] : cases.formats)(
      "%s",
      (format) => {
        const args = [...cases.format(format), "src"];
        const expected = theirs.bare(args);
        expect(expected.stdout + expected.stderr).toContain("macro.js");
        expect(essence(ours.exec(args), format)).toEqual(essence(expected, format));
      },
    );
  });

  test("right programs get no false report", () => {
    // Only the test's own JSX calls that program's `h`.
    expect(project(programs, cases.react).reports(["src"])).toEqual([`src/a-tag.jsx:1:45 ${cases.unused}`]);
  });

  test("faults that only the twin shows are at the user's places", () => {
    const source = macros(
      "export const a = (rows) => thread(",
      "  rows.map((row) => below),",
      '  "😀" + row + missing,',
      ");",
      "export const b = (ready) => thread(() => {",
      "  { below; ready(); }",
      "  return 1;",
      "});",
    );
    const it = project({ "a.js": source }, cases.strict);
    const column = name === "oxlint" ? 18 : 15;
    expect(it.reports(["a.js"])).toEqual([`a.js:4:${column} ${cases.undefinedName}`, `a.js:7:12 ${cases.unreachable}`]);
    const { stdout, stderr } = it.exec([...cases.format("default"), "a.js"]);
    expect(stdout + stderr).toMatch(/7 [|│] {3}\{ below; ready\(\); \}\n +[:│] {12}\^{8}/);
  });

  // Biome 2.5.0 by itself mixes the rules of a nested file with those of the root.
  (name === "biome" ? onNewest : test)(
    "the configuration's ignores, overrides and nested files hold, also for macro errors",
    () => {
      const wrong = macros("export default thread(1, 2);");
      const files = {
        "src/a.js": MACRO,
        "src/lax.js": MACRO,
        "src/inner/a.js": MACRO,
        "src/skip.js": wrong,
        "src/wrong.js": wrong,
      };
      const it = project(
        { ...files, "other/wrong.js": wrong, [`src/inner/${tool.config}`]: cases.nested },
        cases.ignoring,
      );
      const expected = [expect.stringMatching(`src/a.js:3:\\d+ ${cases.unused}`), "src/wrong.js:2:23 no-compile-error"];
      expect(it.reports(["src"])).toEqual(expected);
      expect(it.reports([it.path("src")]).map((row) => row.replace(`${it.path(".")}/`, ""))).toEqual(expected);
      expect(it.exec([...tool.lint, "src/wrong.js"]).status).toBe(1);
    },
  );

  test("comments disable rules at the user's lines", () => {
    const { next, from, until, undefinedName: rule } = cases;
    const source = macros(
      "export const a = thread(",
      `  ${next(rule)}`,
      "  first(),",
      "  second(above),",
      ");",
      next(rule),
      "export const b = third();",
      from(rule),
      "export const c = thread(fourth(),",
      until(rule),
      "  fifth(above));",
      next(rule),
      "export const d = 1;",
      "export const e = thread(() => {",
      `  ${next(cases.unreachable)}`,
      "  { below; a(); }",
      "  return 1;",
      "});",
    );
    expect(project({ "a.js": source }, cases.strict).reports([...cases.commentFlags, "a.js"])).toEqual([
      `a.js:12:3 ${rule}`,
      `a.js:13:1 ${cases.idleComment}`,
      `a.js:5:3 ${rule}`,
    ]);
  });

  onNewest("a later run sees each change, though it starts from the copies of the last", () => {
    const [right, wrong] = ["a", "b"].map((word) => macros(`export const f = (a) => thread(a, above + ${word});`));
    const it = project({ "src/macro.js": right, "src/plain.js": "export default -b;\n" }, cases.strict);
    const files = () => it.reports(["src"]).map((row) => row.split(":")[0]);
    const keepingTime = (file, text) => {
      fs.writeFileSync(it.path(file), text);
      fs.utimesSync(it.path(file), 1e9, 1e9);
    };
    keepingTime("src/macro.js", right);
    keepingTime("src/plain.js", "export default -b;\n");
    expect(files()).toEqual(["src/plain.js"]);
    keepingTime("src/macro.js", wrong);
    keepingTime("src/plain.js", "export default -1;\n");
    expect(files()).toEqual(["src/macro.js"]);

    const homes = it.path("../node_modules/.cache/above-below/lint");
    const rested = fs.readdirSync(homes, { recursive: true, withFileTypes: true });
    expect(rested.filter((entry) => entry.isSymbolicLink())).toEqual([]);
    const copies = rested.filter(({ name, parentPath }) => name === "plain.js" && parentPath.endsWith(it.path("src")));
    expect(copies).toHaveLength(1);
    fs.writeFileSync(path.join(copies[0].parentPath, "plain.js"), "export default -c;\n");
    expect(files()).toEqual(["src/macro.js"]);

    // A folder takes the place of a file.
    fs.rmSync(it.path("src/macro.js"));
    it.write({ "src/macro.js/inner.js": wrong });
    expect(files()).toEqual(["src/macro.js/inner.js"]);
    it.write({ [tool.config]: {} });
    expect(it.reports(["src"]).join()).not.toContain(name === "oxlint" ? cases.undefinedName : "macro.js:");
  });

  onNewest("a path with `..` after a link stays in the mirror", () => {
    const text = macros("export const f = (a) => thread(a, above + b);");
    const it = project({ "src/a.js": "", "lib/real/c.js": text }, cases.strict);
    fs.symlinkSync("../lib/real", it.path("src/linked"));
    const reports = it.reports([`${it.path("src/linked")}/../real/c.js`]);
    expect(reports).toEqual([expect.stringContaining("lib/real/c.js:2:")]);
    expect(it.exec([...tool.lint, "src/linked/../real/c.js"]).stderr).not.toContain("ENOENT");
  });

  if (name === "oxlint") {
    onNewest("a rule about several files sees them all, however the configuration is named", () => {
      const it = project({
        "lint.json": { plugins: ["import"], rules: { "import/no-cycle": "error" } },
        "src/a.js": macros('import { g } from "./b.js";', "export const f = (a) => thread(a, g(above));"),
        "src/b.js": 'import { f } from "./a.js";\nexport const g = f;\n',
      });
      expect(it.reports(["-clint.json", "src"])).toEqual(["src/a.js:2:19 no-cycle", "src/b.js:1:19 no-cycle"]);
    });
  }

  test("only true warnings fail a run that denies them", () => {
    const it = project({ "right.js": MACRO.replace(", unused = 1", ""), "warned.js": MACRO });
    const status = (...args) => it.exec([...tool.lint, ...args]).status;
    expect([
      status("warned.js"),
      status(cases.denyWarnings, "warned.js"),
      status(cases.denyWarnings, "right.js"),
    ]).toEqual([0, 1, 0]);
    if (name === "biome") return;
    expect([status("--max-warnings", "1", "warned.js"), status("--max-warnings=0", "--quiet", "warned.js")]).toEqual([
      0, 1,
    ]);
    it.write({ [tool.config]: { options: { denyWarnings: true } } });
    expect([status("warned.js"), status("right.js")]).toEqual([1, 0]);
  });

  test("fixes are made in plain files, and in the others where they are safe", () => {
    const plain = "let a = 1;\nexport const f = () => { return a; };\n";
    const source = macros(
      "let a = 1;",
      "export const b = thread(() => { return a; });",
      "export const c = thread(() => {",
      "  for (let word of [a]) below;",
      "  word += 1;",
      "});",
      "export const d = thread([a], above.map((n) => { let m = n; return m + 1; }));",
      cases
        .next("useConst")
        .replace("correctness", "style")
        .replace(/line useConst/, "line prefer-const"),
      "let e = thread(1, above + 1);",
      "export default e;",
    );
    const it = project({ "src/plain.js": plain, "src/macro.js": source, "left.js": plain }, cases.fixable);
    it.exec([...tool.lint, tool.fix, "src"]);
    expect(it.read("src/plain.js")).toMatch(/^const a = 1;\nexport const f = \(\) => +a ?;/);
    expect(it.read("src/macro.js")).toBe(source.replace("let a", "const a").replace("let m", "const m"));
    expect(it.read("left.js")).toBe(plain);
  });

  onNewest("no fix does harm, with every rule on", async () => {
    const bait = "\nlet bait = 1;\nconsole.log(bait);\n";
    const changed = Object.keys(programs).filter((file) => !file.includes("hooks"));
    const it = project(Object.fromEntries(changed.map((file) => [file, programs[file] + bait])), cases.everything);
    it.exec([...tool.lint, tool.fix, name === "biome" ? "--unsafe" : "--fix-suggestions", "src"]);
    expect(changed.filter((file) => it.read(file).includes("let bait"))).toEqual([]);
    for (const file of changed) {
      const run = async (source) => [file, await evaluate(compile(source, path.basename(file)))];
      expect(await run(it.read(file))).toEqual(await run(programs[file] + bait));
    }
  });

  onNewest("a component's script is judged by its twin", () => {
    const script = macros("export const a = thread([1].map((n) => below), n + missing);");
    const it = project({ "a.vue": `<template><p /></template>\n<script>\n${script}</script>\n` }, cases.strict);
    expect(it.reports(["a.vue"]).filter((row) => !row.includes("useVue"))).toEqual([
      `a.vue:4:52 ${cases.undefinedName}`,
    ]);
  });

  onNewest("no fix harms a page or a component", () => {
    const script = macros(
      "export const a = Math.pow(x, 2);",
      "thread(() => {",
      "  for (let n of [a]) below;",
      "  n += 1;",
      "});",
      "thread(() => { return a; });",
    );
    const files = {
      "a.html": `<script type="module">\n${script}</script>\n`,
      "a.astro": `---\n---\n<script>\n${script}</script>\n`,
      "a.vue": `<template><p>${"text ".repeat(30)}</p></template>\n<script>\n${script}</script>\n`,
    };
    const config = name === "biome" ? { html: { experimentalFullSupportEnabled: true } } : cases.fixable;
    const it = project(files, config);
    const { stdout, stderr } = it.exec([...tool.lint, tool.fix, ...Object.keys(files)]);
    expect(stdout + stderr).toContain("a.vue");
    for (const [file, text] of Object.entries(files)) expect(it.read(file)).toBe(text);
  });

  onNewest("wrong arguments and configurations get the tool's own answer", () => {
    const it = project({ "a.js": MACRO });
    for (const args of [["--nope"], ["nope"], cases.format("nope").slice(tool.lint.length)]) {
      const steady = ({ status, stdout, stderr }) => [status, (stdout + stderr).replace(/in \d.*/, "")];
      expect(steady(it.exec([...tool.lint, ...args]))).toEqual(steady(it.bare([...tool.lint, ...args])));
    }
    it.write({ [tool.config]: "{ nope" });
    expect(it.exec([...tool.lint, tool.fix, "a.js"]).status).toBe(1);
    expect(it.read("a.js")).toBe(MACRO);
  });

  onNewest("types and imports come from the twins, in a plain file too", () => {
    const files = {
      "tsconfig.json": { compilerOptions: { strict: true, module: "nodenext", types: [] } },
      "src/save.ts": macros(
        'import "./main.js";',
        "async function write(text: string): Promise<void> { await Promise.resolve(text); }",
        "export const save = (text: string) => thread(text.trim(), write(above));",
        'thread("a", write(above));',
      ),
      "src/main.ts": 'import { save } from "./save.js";\nsave("a");\n',
    };
    const config =
      name === "oxlint"
        ? { plugins: ["import", "typescript"], rules: { "import/no-cycle": "warn" }, options: { typeAware: true } }
        : { linter: { rules: { nursery: { noFloatingPromises: "warn" }, suspicious: { noImportCycles: "warn" } } } };
    const found = project(files, config)
      .reports(["src"])
      .map((row) => row.replace(/:\d+ .*(cycle|floating).*/i, " $1").toLowerCase());
    expect(found).toEqual([
      "src/main.ts:1 cycle",
      "src/main.ts:2 floating",
      "src/save.ts:2 cycle",
      "src/save.ts:5 floating",
    ]);
  });

  if (name === "biome") {
    test("the format that is judged and mended is the source's", () => {
      const tidy =
        'import { above, thread } from "above-below";\n\nexport const a = thread(\n\t// One.\n\t[1].join(),\n\tabove + above,\n);\n';
      const it = project({
        "tidy.js": tidy,
        "untidy.js": tidy.replace("above, thread", "thread,  above").replace("const a", "const  a"),
      });
      expect(it.reports(["tidy.js", "untidy.js"], ["ci"])).toEqual([
        "untidy.js:0:0 format",
        "untidy.js:1:1 organizeImports",
      ]);
      expect(it.exec(["format", "tidy.js"]).status).toBe(0);
      expect(it.exec(["check", "--write", "untidy.js"]).status).toBe(0);
      expect(it.read("untidy.js")).toBe(tidy);
    });

    test("formatting brings no rule's fix, where an override or a nested file turns the linter on", () => {
      const source = macros("export const c = thread(() => {", "\tfor (let n of [1]) below;", "\tn  += 1;", "});");
      const it = project(
        { "a.js": source, "inner/a.js": source, "inner/biome.json": { root: false } },
        { overrides: [{ includes: ["a.js"], linter: { enabled: true, rules: { style: { useConst: "error" } } } }] },
      );
      it.exec(["check", "--write"]);
      for (const file of ["a.js", "inner/a.js"]) expect(it.read(file)).toContain("(let n of [1]) below;\n\tn += 1;");
    });

    onNewest("notes on the configuration, and the report of a run with no files, are kept", () => {
      const it = project({ "a.js": MACRO }, { $schema: "https://biomejs.dev/schemas/2.0.0/schema.json" });
      expect(it.exec(["lint", "a.js"]).stderr).toMatch(/^\S*biome.json:\S+ deserialize/);
      it.write({ "empty/a.txt": "" });
      it.exec(["lint", "empty", "--no-errors-on-unmatched", "--reporter=gitlab", "--reporter-file=out.json"]);
      expect(JSON.parse(it.read("out.json"))).toEqual([]);
    });

    onNewest("a folder that Git and `files.includes` both leave out is not copied", () => {
      const { biome } = require("../../../dist/exec/linters/biome/index.js");
      const leavesOut = (folder, ...includes) =>
        biome.leavesOut(folder, [], new Map([["/p/biome.json", JSON.stringify({ files: { includes } }, null, 2)]]));
      expect(leavesOut("/p/a/.next", "**", "!!**/.next")).toBe(true);
      expect(leavesOut("/p/dist", "**", "!x", "!dist/**")).toBe(true);
      expect(leavesOut("/p/a/dist", "**", "!dist", "!**/st")).toBe(false);
      expect(leavesOut("/p/dist", "**", "!dist", "dist/a.js")).toBe(false);
    });

    onNewest("a dependency's types are seen, through pnpm's links too", () => {
      const store = "node_modules/.pnpm/dep@1/node_modules/dep";
      const it = project(
        { "a.ts": macros('import { go } from "dep";', "go();", "thread(1, go(above));") },
        { linter: { rules: { nursery: { noFloatingPromises: "warn" } } } },
      );
      const ours = fs.realpathSync(it.path("node_modules/above-below"));
      fs.unlinkSync(it.path("node_modules"));
      it.write({
        [`${store}/package.json`]: { name: "dep", types: "types/index.d.ts" },
        [`${store}/types/index.d.ts`]: "export declare function go(n?: number): Promise<void>;",
      });
      fs.symlinkSync(it.path(store), it.path("node_modules/dep"));
      fs.symlinkSync(ours, it.path("node_modules/above-below"));
      expect(it.reports(["a.ts"]).map((row) => row.replace(/:\d+ /, " "))).toEqual([
        "a.ts:3 noFloatingPromises",
        "a.ts:4 noFloatingPromises",
      ]);
    });

    onNewest("`--staged` and `.gitignore` choose the files", () => {
      const vcs = { enabled: true, clientKind: "git", useIgnoreFile: true };
      const it = project(
        { "a.js": MACRO, "b.js": MACRO, "dist/c.js": MACRO, ".gitignore": "dist/\nnode_modules\n" },
        { vcs },
      );
      it.run("git", ["init", "-q"]);
      it.run("git", ["add", "a.js"]);
      const files = (...args) => it.reports(args).map((row) => row.split(":")[0]);
      expect([files("--staged"), files()]).toEqual([["a.js"], ["a.js", "b.js"]]);
    });
  } else {
    onNewest("`oxlint-suppressions.json` counts the reports that are shown", () => {
      const rules = { "no-unused-vars": "error", "no-var": "error" };
      const it = project({ "macro.js": MACRO, "plain.js": "var a = 1;\nexport default a;\n" }, { rules });
      const status = (...args) => it.exec(args).status;
      const entries = () => JSON.parse(it.read("oxlint-suppressions.json"));
      const ofMacro = { "macro.js": { "no-unused-vars": { count: 1 } } };
      expect([status(), status("--suppress-all"), status()]).toEqual([1, 0, 0]);
      expect(entries()).toEqual({ ...ofMacro, "plain.js": { "no-var": { count: 1 } } });
      expect([status("--fix"), entries()]).toEqual([0, ofMacro]);
      it.write({ "macro.js": MACRO.replace("unused = 1", "unused = 1, more = 2") });
      expect(it.exec(["-f", "unix"]).stdout.match(/^macro.js:3:/gm)).toHaveLength(2);
      it.write({ "macro.js": MACRO.replace(", unused = 1", "") });
      expect([status("plain.js"), status(), status("--prune-suppressions"), entries()]).toEqual([0, 1, 0, {}]);
    });

    onNewest("our rules run with no plugin, and follow a configuration that names them", () => {
      const files = {
        "a.js": macros("define.a = 1;", "define.b = 2;", "export { b };"),
        "b.js": macros("export default thread(1, tap(String));"),
      };
      const all = ["a.js:2:8 no-unused-define", "b.js:2:30 no-compile-warning", "b.js:2:30 no-unused-expressions"];
      expect(project(files).reports()).toEqual(all);
      expect(project(files, { rules: { "above-below/no-unused-define": "off" } }).reports()).toEqual(all.slice(1));
    });

    onNewest("a workspace's link leads to the twins, and no fix gets through it", () => {
      const source = macros("export const save = (text: string) => thread(() => { return Promise.resolve(text); });");
      const it = project(
        {
          "lib/package.json": { name: "lib", type: "module", exports: "./index.ts" },
          "lib/index.ts": source,
          "app/package.json": { type: "module", dependencies: { lib: "*" } },
          "app/tsconfig.json": { compilerOptions: { strict: true, module: "nodenext", types: [] } },
          "app/main.ts": 'import { save } from "lib";\nsave("a");\n',
        },
        cases.fixable,
      );
      fs.mkdirSync(it.path("node_modules"));
      fs.symlinkSync("../lib", it.path("node_modules/lib"));
      const { stdout } = it.exec(["--type-aware", "-f", "unix"], { cwd: it.path("app") });
      expect(stdout).toMatch(/^main.ts:2:1: .*no-floating-promises/);
      it.exec(["--fix"]);
      expect(it.read("lib/index.ts")).toBe(source);
    });

    onNewest("`--type-check` gives the twin's errors", () => {
      const source = macros("export const a = thread(", "  [1].map((n) => below),", "  n.trim(),", ");");
      const it = project({
        "a.ts": source,
        "tsconfig.json": { compilerOptions: { strict: true, module: "nodenext", types: [] } },
      });
      expect(it.reports(["--type-aware", "--type-check"])).toEqual(["a.ts:4:5 TS2339"]);
    });
  }
});
