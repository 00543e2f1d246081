// `adopt` and `eject` among a project's other tools, the way out of a whole project, and what no run may lose.
const { spawn } = require("node:child_process");
const { once } = require("node:events");
const fs = require("node:fs");
const { ejectSource } = require("../../dist/refactor/index.js");
const { makeProject } = require("../support/project.js");
const { casesIn } = require("./cases.js");

const NESTED = `import { a, b, c } from "./letters.js";

export function f(text) {
  return a(b(c(text)));
}
`;
const IMPORT = 'import { thread, above, tap } from "above-below";\n';

test.each(casesIn("directives.txt"))("$name", ({ source, options, expected }) => {
  expect(ejectSource(source, options).code).toBe(expected);
});

describe("with Prettier and ESLint", () => {
  const project = makeProject(
    {
      "package.json": {
        type: "module",
        scripts: { lint: "eslint src", format: "prettier --check src" },
        devDependencies: { eslint: "*", prettier: "*" },
      },
      ".prettierrc": { printWidth: 44, plugins: ["above-below/prettier"] },
      "eslint.config.js": `import aboveBelow from "above-below/eslint";
        export default [
          aboveBelow.configs.recommended,
          { rules: { "sort-imports": ["error", { ignoreDeclarationSort: true }], "no-sequences": ["error", { allowInParentheses: false }] } },
          { files: ["**/short.js"], rules: { "max-lines": ["error", 5] } },
        ];`,
    },
    { packages: ["eslint", "prettier"] },
  );
  const passes = (...args) => project.node(args).status === 0;

  test("both pass after adopt and after eject, and a file that one would complain of is skipped", () => {
    const ragged = NESTED.replace("f(text)", "f( text )");
    project.write({ "src/a.js": NESTED, "src/short.js": NESTED, "other/ragged.js": ragged });
    const { stdout } = project.cli(["adopt", "src", "other"]);
    expect(stdout).toBe(
      "Skipped src/short.js: ESLint would report max-lines.\nChanged 2 of 3 files: 2 threads and 0 variables with `define`.\n",
    );
    expect(project.read("src/a.js")).toContain('import { above, thread } from "above-below";');
    expect(project.read("other/ragged.js")).toContain("f( text )");
    expect(passes("node_modules/eslint/bin/eslint.js", "src")).toBe(true);
    expect(passes("node_modules/prettier/bin/prettier.cjs", "--check", "src")).toBe(true);
    project.cli(["eject", "src"]);
    expect([project.read("src/a.js"), project.read("src/short.js")]).toEqual([NESTED, NESTED]);
  });

  test("eject lists what the linter will report, since it cannot leave the macros", () => {
    const head = 'import { above, thread } from "above-below";\n';
    project.write({
      "late/short.js": `${head}export function f(g) {\n  return thread(g(), above.x, [above, above], [above, above], [above, above], [above, above]);\n}\n`,
    });
    expect(project.cli(["eject", "late"]).stdout).toMatch(
      /^late\/short.js:6:1: ESLint will report this: .*\(max-lines\)\nChanged 1/,
    );
  });
});

test("Prettier gets the options that a script gives it", () => {
  const project = makeProject(
    {
      "package.json": {
        type: "module",
        scripts: { format: "prettier --check --config c/p.json --tab-width=4 --no-semi ." },
      },
      "c/p.json": { singleQuote: true },
      "a.js": NESTED.replaceAll(";", "").replaceAll('"', "'").replace("  return", "    return"),
    },
    { packages: ["prettier"] },
  );
  project.cli(["adopt", "a.js"]);
  expect(project.read("a.js")).toContain("\n    return thread(c(text), b(above), a(above))\n");
});

test("a linter that does not know the macros may not fix what it misreads", () => {
  const source = `import { a, b, c } from "./letters.js";
a(function () {
  b(() => c(() => this.done()));
});
`;
  const project = makeProject(
    {
      "package.json": { type: "module", scripts: { lint: "eslint a.js" }, devDependencies: { eslint: "*" } },
      "eslint.config.js": 'export default [{ rules: { "prefer-arrow-callback": "error" } }];',
      "a.js": source,
    },
    { packages: ["eslint"] },
  );
  expect(project.cli(["adopt", "a.js", "--all"]).stdout).toMatch(/^Skipped a.js: .* prefer-arrow-callback/);
  expect(project.read("a.js")).toBe(source);
});

test("the patch of a whole project deletes a file that init made", () => {
  const manifest = {
    scripts: { build: "babel src -d lib" },
    devDependencies: { "@babel/cli": "*", "@babel/core": "*" },
  };
  const project = makeProject({ "package.json": manifest }, { packages: ["@babel/core"] });
  project.cli(["init", "--yes"]);
  expect(project.cli(["eject", "--diff"]).stdout).toMatch(/^--- a\/\.?babel.*\n\+\+\+ \/dev\/null$/m);
});

describe("eject with no path", () => {
  const FILES = {
    "package.json": JSON.stringify(
      {
        type: "module",
        workspaces: ["packages/*"],
        scripts: { build: "vite build" },
        devDependencies: { vite: "*", "above-below": "*" },
      },
      null,
      2,
    ),
    "pnpm-lock.yaml": "above-below: 1\n",
    "vite.config.js": 'export default {\n  // ours\n  base: "/app/",\n};\n',
    "src/a.js": NESTED.replace("a(b(c(text)))", "a(\n    b(c(text)\n  ))"),
    "packages/lib/package.json":
      '{ "type": "module", "scripts": { "types": "tsc --noEmit" }, "devDependencies": { "typescript": "*" } }\n',
    "packages/lib/b.js": NESTED,
  };
  const project = makeProject(FILES, { packages: ["vite", "typescript"] });
  const changed = () => Object.keys(FILES).filter((name) => project.read(name) !== FILES[name]);

  test("shows its edits, needs a yes, and then gives every byte back", () => {
    expect(project.cli(["init", "--yes"]).status).toBe(0);
    expect(project.cli(["adopt", "src", "packages"]).status).toBe(0);
    const all = ["vite.config.js", "src/a.js", "packages/lib/package.json", "packages/lib/b.js"];
    expect(changed()).toEqual(all);

    expect(project.cli(["eject"])).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/src\/a.js\n[^]*-\s+return thread\([^]*vite.config.js\n/),
      stderr: expect.stringContaining("--yes"),
    });
    expect(project.cli(["eject", "--diff"]).stdout.match(/^\+\+\+ /gm).length).toBeGreaterThanOrEqual(all.length);
    expect(changed()).toEqual(all);

    const { status, stdout } = project.cli(["eject", "--yes"]);
    expect([status, changed()]).toEqual([0, []]);
    expect(stdout).toMatch(/\nTo uninstall the package: pnpm remove above-below\n$/);
  });

  test("names what still mentions the package, and says why it must stay", () => {
    project.write({ "README.md": "Uses above-below check.\n" });
    expect(project.cli(["eject", "--yes"]).stdout).toMatch(/README.md:1: Uses.*\nTo uninstall/);
    project.write({
      "src/options.js": '// Once "above-below".\nexport const loader = "above-below/webpack";\n',
      "src/page.mdx": 'import { pipe } from "above-below";\n',
      "src/quote.mdx": '```js\nimport { pipe } from "above-below";\n```\n',
    });
    expect(project.cli(["eject", "--yes"]).stdout).toMatch(/must stay .* src\/options.js and 1 more\.\n$/);
    project.write({ "src/options.js": '// Once "above-below".\n', "src/page.mdx": "" });
    expect(project.cli(["eject", "--yes"], { cwd: project.path("src") }).stdout).toMatch(/: \(cd \.\. && pnpm remove /);
    project.write({ "src/c.js": 'import { must } from "above-below/steps";\nmust(1);\n' });
    expect(project.cli(["eject", "--yes"]).stdout).toMatch(
      /src\/c.js:1: [^]*\nThe package must stay .* src\/c.js\.\n$/,
    );
  });

  test("leaves the set-up in when a file cannot be ejected", () => {
    project.cli(["init", "--yes"]);
    project.write({ "src/broken.js": `${IMPORT}above;\n` });
    expect(project.cli(["eject", "--yes"]).status).toBe(1);
    expect(project.read("vite.config.js")).toContain("above-below");
  });
});

describe("nothing is lost", () => {
  const project = makeProject({ "package.json": { type: "module" } });

  test("a hard link stays one", () => {
    project.write({ "linked.js": NESTED });
    fs.linkSync(project.path("linked.js"), project.path("other-name.txt"));
    project.cli(["adopt", "linked.js"]);
    expect(project.read("other-name.txt")).toContain("thread(");
    expect(fs.statSync(project.path("linked.js")).nlink).toBe(2);
  });

  test("a read-only file is skipped by adopt, and stops eject", () => {
    const threaded = `${IMPORT}thread(1, tap(log(above)));\n`;
    project.write({ "fixed/a.js": NESTED, "fixed/b.js": threaded, "fixed/c.js": threaded });
    for (const name of ["a.js", "b.js"]) fs.chmodSync(project.path("fixed", name), 0o444);
    expect(project.cli(["adopt", "fixed"])).toMatchObject({
      status: 0,
      stderr: "Skipped fixed/a.js: it is read-only.\n",
    });
    expect(project.cli(["eject", "fixed"])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("b.js: it is read-only"),
    });
    expect(["a", "b", "c"].map((name) => project.read(`fixed/${name}.js`))).toEqual([NESTED, threaded, threaded]);
  });

  test("a name with an escape survives in a Latin-1 file", () => {
    const source = String.raw`import { define } from "above-below";
// café
const caf\u00e9 = 1, \u0101 = 2;
define.caf\u00e9 = caf\u00e9 + 10;
define.\u0101 = \u0101 + 20;
console.log(JSON.stringify({ caf\u00e9, \u0101 }));
`;
    project.write({ "latin.js": Buffer.from(source, "latin1") });
    expect(project.cli(["eject", "latin.js"]).status).toBe(0);
    expect(fs.readFileSync(project.path("latin.js"), "latin1")).toContain("// café\n");
    expect(project.node(["latin.js"]).stdout).toBe('{"café":11,"ā":22}\n');
  });

  // The signal comes from inside the process, so that it arrives at a known point.
  test.each([
    ["readFileSync", /^Interrupted. Nothing was written.\n$/, 0],
    ["mkdtempSync", /^Interrupted. Nothing was written.\n$/, 0],
    ["renameSync", /^Interrupted, but every change was written:\n\w+\/a.js\n\w+\/b.js\n$/, 2],
  ])("a signal during %s leaves no draft, and says what was written", async (call, said, count) => {
    project.write({
      [`${call}/a.js`]: NESTED,
      [`${call}/b.js`]: NESTED,
      "signal.cjs": `const fs = require("node:fs"), real = fs.${call};
        fs.${call} = (...args) => (/${call}.a.js|above-below-git-/.test(args.join()) && process.kill(process.pid, "SIGINT"), real(...args));`,
    });
    const child = spawn(process.execPath, ["--require", "./signal.cjs", project.bin, "adopt", call], {
      cwd: project.folder,
    });
    const [[, signal], stderr] = await Promise.all([once(child, "exit"), child.stderr.toArray()]);
    expect([signal, stderr.join("")]).toEqual(["SIGINT", expect.stringMatching(said)]);
    const names = fs.readdirSync(project.path(call));
    expect(names).toEqual(["a.js", "b.js"]);
    expect(names.filter((name) => project.read(`${call}/${name}`) !== NESTED)).toHaveLength(count);
  });
});
