// Projects in which one release of oxlint or Biome is installed.
const fs = require("node:fs");
const path = require("node:path");
const { snippet } = require("../../support/markdown.js");
const { makeProject } = require("../../support/project.js");
const { bothEnds } = require("../../support/versions.js");

const TOOLS = {
  oxlint: {
    package: "oxlint",
    config: ".oxlintrc.json",
    lint: [],
    json: ["-f", "json"],
    fix: "--fix",
    read: ({ filename, code = "", labels: [{ span }] }) =>
      `${filename}:${span.line}:${span.column} ${code.replace(/.*\((.*)\)/, "$1") || "-"}`,
  },
  biome: {
    package: "@biomejs/biome",
    config: "biome.json",
    lint: ["lint"],
    json: ["--reporter=json"],
    fix: "--write",
    read: ({ location: { path, start }, category }) =>
      `${path}:${start.line}:${start.column} ${category.split("/").at(-1)}`,
  },
};

const endsOf = (name) => bothEnds(TOOLS[name].package, __dirname);

/** The package is copied once for all of a test file's projects, which are folders beside its node_modules. */
function installed(name, { folder }) {
  const tool = TOOLS[name];
  const home = makeProject();
  const bin = path.join(folder, "bin", name);
  fs.mkdirSync(home.path("node_modules/.bin"));
  fs.symlinkSync(bin, home.path("node_modules/.bin", name));
  fs.symlinkSync(
    path.join(__dirname, "node_modules/oxlint-tsgolint/bin/tsgolint.js"),
    home.path("node_modules/.bin/tsgolint"),
  );
  fs.chmodSync(home.bin, 0o755);
  fs.symlinkSync(home.bin, home.path("node_modules/.bin/above-below"));
  const preset = JSON.parse(snippet("docs/eslint.md", tool.config).replace("./node_modules", "../node_modules"));
  let projects = 0;

  /** The configuration also extends the documented preset. */
  return (files, config = {}) => {
    const at = (file) => `p${id}/${file}`;
    const id = projects++;
    const write = (more) =>
      home.write(Object.fromEntries(Object.entries(more).map(([file, text]) => [at(file), text])));
    write({ "package.json": { type: "module" }, [tool.config]: { ...preset, ...config }, ...files });
    if (name === "biome") fs.symlinkSync(home.path("node_modules"), home.path(at("node_modules")), "junction");
    // The tools draw their reports in another way on a CI service.
    const env = { CI: undefined, GITHUB_ACTIONS: undefined };
    const options = (more) => ({ cwd: home.path(at(".")), ...more, env: { ...env, ...more?.env } });
    const exec = (args, more) => home.cli(["exec", name, ...args], options(more));
    function reports(args = [], command = tool.lint) {
      const { stdout, stderr } = exec([...command, ...tool.json, ...args]);
      if (!stdout.startsWith("{")) throw new Error(stdout + stderr);
      return JSON.parse(stdout).diagnostics.map(tool.read).sort();
    }
    return {
      write,
      exec,
      reports,
      path: (file) => home.path(at(file)),
      read: (file) => home.read(at(file)),
      bare: (args) => home.node([bin, ...args], options()),
      run: (program, args) => home.exec(program, args, options()),
      cli: (args) => home.cli(args, options()),
    };
  };
}

module.exports = { TOOLS, endsOf, installed };
