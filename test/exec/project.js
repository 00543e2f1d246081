// A scratch project for `above-below exec`, with its commands in node_modules/.bin.
const fs = require("node:fs");
const path = require("node:path");
const { startNode } = require("../support/processes.js");
const { makeProject } = require("../support/project.js");

const HEADER = 'import { thread, above, below, define } from "above-below";\n';

/** Prints `n + 1`. */
const printing = (n) => `${HEADER}console.log("got", thread( ${n}, above + 1 ));\n`;

function execProject(files, options) {
  const project = makeProject({ "package.json": { type: "module" }, ...files }, options);
  fs.mkdirSync(project.path("node_modules/.bin"));
  for (const entry of ["above-below", ...(options?.packages ?? [])]) {
    const [name] = [entry].flat();
    const { bin = {} } = JSON.parse(project.read(`node_modules/${name}/package.json`));
    for (const [command, script] of Object.entries(typeof bin === "string" ? { [path.basename(name)]: bin } : bin)) {
      fs.symlinkSync(path.join("..", name, script), project.path("node_modules/.bin", command));
    }
  }
  // A temporary folder of its own shows what a run leaves behind.
  const env = { TMPDIR: makeProject({}, { self: false }).folder };
  return {
    ...project,
    has: (name) => fs.existsSync(project.path(name)),
    run: (args, more) => project.cli(["exec", ...args], { ...more, env: { ...env, ...more?.env } }),
    start: (args, more) => startNode([project.bin, "exec", ...args], { cwd: project.folder, env, ...more }),
    temporaries: () => fs.readdirSync(env.TMPDIR).filter((name) => name.startsWith("above-below")),
    /** As many editors do. */
    saveByRename(name, text) {
      project.write({ [`${name}.next`]: text });
      fs.renameSync(project.path(`${name}.next`), project.path(name));
    },
  };
}

module.exports = { HEADER, execProject, printing };
