// Where `init` cannot make the edit, doing what it prints makes the project work.
const { ROOT } = require("../../support/project.js");
const { MAIN, TYPESCRIPT } = require("./both-ends.js");
const { NEWEST, folderOf, toolProject } = require("./project.js");

/** Gives the lines of code under the first piece of advice. */
function start(script, files, names, manifest) {
  const packages = Object.fromEntries(names.map((name) => [name, folderOf(name, [NEWEST, ROOT])]));
  const app = toolProject({
    files: { "src/index.js": MAIN, ...files },
    scripts: { build: script },
    packages,
    manifest,
  });
  const said = app.init();
  expect(said).not.toMatch(/docs\//);
  const lines = said.split("Left for you:")[1].match(/(?<=^ {6}).*/gm);
  return { ...app, said, lines };
}

function expectMended(app) {
  expect(app.init()).toMatch(/^(?![^]*Left for you)[^]*The project can ship macros\.\n$/);
  expect(app.accepts("build")).toContain("size 2");
}

function adviceCases() {
  test.each([
    ["vite.config.js", "export default"],
    ["vite.config.cjs", "module.exports ="],
  ])("for a list that only running %s would give", (file, exporting) => {
    const text = `const list = () => [];\n${exporting} { plugins: list() };`;
    const app = start("vite build --ssr src/index.js && node dist/index.js", { [file]: text }, ["vite"]);
    expect(app.said).toContain("cannot ship macros yet");
    const [line, setting] = app.lines;
    app.write({ [file]: `${line}\n${text.replace("plugins: list()", setting.replace("...", "...list()"))}` });
    expectMended(app);
  });

  test("for the esbuild command", () => {
    const app = start("esbuild src/index.js --outdir=dist && node dist/index.js", {}, ["esbuild"]);
    app.write({ "build.mjs": app.lines.join("\n").replace("...", `entryPoints: ["src/index.js"], outdir: "dist"`) });
    app.replace("package.json", /esbuild src\S+ \S+/, "node build.mjs");
    expectMended(app);
  });

  test("for a webpack configuration that a function makes", () => {
    const text = `const make = (it) => it;\nmodule.exports = make({ mode: "development", output: { filename: "a.cjs" }, module: { rules: [] } });`;
    const app = start("webpack && node dist/a.cjs", { "webpack.config.cjs": text }, ["webpack", "webpack-cli"]);
    app.replace("webpack.config.cjs", "[]", () => `[${app.lines[0]}]`);
    expectMended(app);
  });

  test("for a CommonJS next.config.js that exports twice", () => {
    const text = "module.exports = { a: 1 };\nmodule.exports = { ...module.exports, b: 2 };\n";
    const app = start("next build", { "next.config.js": text }, [], { type: "commonjs" });
    app.write({ "next.config.js": text + app.lines.join("\n") });
    expect(app.init()).not.toContain("Left for you");
    expect(app.node(["-p", `Object.keys(require("./next.config.js")).join()`]).stdout).toMatch(/^a,b,turbopack/);
  });

  test("for a hook that runs tsc on its own project", () => {
    const files = {
      ...TYPESCRIPT,
      "own.json": TYPESCRIPT["tsconfig.json"],
      "tsconfig.json": { files: ["missing.ts"] },
    };
    const app = start("true", { ...files, ".husky/pre-push": "tsc -p own.json --noEmit\n" }, ["typescript"]);
    app.replace("package.json", '"true"', JSON.stringify(app.lines[0]));
    app.accepts("build");
    app.replace("src/index.ts", "above.split", "above.toFixed");
    app.rejects("build", /'toFixed' does not exist/);
  });

  test("for oxfmt, which also lays out the edits", () => {
    const config = `export default { plugins: [${"a".repeat(60)}()] };\n`;
    const app = start("oxfmt --check vite.config.js && oxfmt a.js", { "vite.config.js": config }, ["oxfmt"]);
    const steps = `${/`(\/\/.*?)`/.exec(app.said)[1]}\nthread(\n  a,\n  above.b,\n);\n`;
    app.write({ "a.js": steps });
    app.accepts("build");
    expect(app.read("a.js")).toBe(steps);
  });
}

module.exports = { adviceCases };
