// Where `init` cannot make the edit, doing what it prints makes the project work.
const { ROOT } = require("../../support/project.js");
const { MAIN, TYPESCRIPT } = require("./both-ends.js");
const { NEWEST, OLDEST, folderOf, toolProject } = require("./project.js");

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
  const [advice] = said.split("Left for you:")[1].split("\n\n");
  // It must be enough by itself.
  expect(advice).not.toMatch(/docs\//);
  const lines = said.split("Left for you:")[1].match(/(?<=^ {6}).*/gm);
  return { ...app, said, lines };
}

function expectMended(app) {
  expect(app.init()).toMatch(/^(?![^]*Left for you)[^]*The project can ship macros\.\n$/);
  expect(app.accepts("build")).toContain("size 2");
}

/** For advice in words. These tools are among the oldest, whose versions suit each other. */
function startOld(script, files, names) {
  const packages = Object.fromEntries(names.map((name) => [name, folderOf(name, [OLDEST])]));
  const manifest = { type: "commonjs" };
  const app = toolProject({ files, scripts: { build: script }, packages, manifest, isOld: true });
  const said = app.init();
  expect(said).toContain("cannot ship macros yet");
  return { ...app, said };
}

function typeScriptCases() {
  const files = {
    "src/index.ts": TYPESCRIPT["src/index.ts"],
    "tsconfig.json": {
      compilerOptions: { strict: true, types: [], module: "preserve", target: "es2022" },
      include: ["src"],
    },
  };

  test("for ts-loader", () => {
    const rule = String.raw`{ test: /\.ts$/, loader: "ts-loader" }`;
    const config = `module.exports = { mode: "development", entry: "./src/index.ts", module: { rules: [${rule}] } };`;
    const names = ["webpack", "webpack-cli", "ts-loader", "typescript"];
    const app = startOld("webpack && node dist/main.js", { ...files, "webpack.config.js": config }, names);
    const [, option, check] = /Give ts-loader `(.*?)`.*run `(.*?)`/.exec(app.said);
    app.replace("webpack.config.js", '"ts-loader"', `"ts-loader", options: { ${option} }`);
    app.replace("package.json", "webpack &&", () => `${check} && webpack &&`);
    expectMended(app);
  });

  test("for @rollup/plugin-typescript", () => {
    const settings = `{ input: "src/index.ts", output: { dir: "dist", format: "cjs" }, plugins: [strip()] }`;
    const config = `import strip from "@rollup/plugin-typescript";\nexport default ${settings};`;
    const names = ["rollup", "rollup-plugin-esbuild", "esbuild", "typescript"];
    const app = startOld("rollup -c && node dist/index.js", { ...files, "rollup.config.mjs": config }, names);
    app.replace("rollup.config.mjs", "@rollup/plugin-typescript", /such as ([\w-]+)/.exec(app.said)[1]);
    expectMended(app);
  });

  test("for next/jest", () => {
    const start = `const createJestConfig = require("next/jest")();\nconst config = { testEnvironment: "node" };\n`;
    const app = startOld(
      "jest -i",
      {
        "src/index.ts": files["src/index.ts"],
        "a.test.js": `test("loads", () => void require("./src/index.ts"));`,
        "jest.config.js": `${start}module.exports = createJestConfig(config);`,
      },
      ["jest", "next"],
    );
    app.write({
      "jest.config.js":
        start +
        app.said
          .split("Left for you:")[1]
          .match(/(?<=^ {6}).*/gm)
          .join("\n"),
    });
    expectMended(app);
  });
}

function adviceCases() {
  typeScriptCases();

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
