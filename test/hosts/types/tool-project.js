const path = require("node:path");
const { makeProject } = require("../../support/project.js");

const installed = (name) => path.join(__dirname, "node_modules", name);

/** A project with some of this folder's packages. Its commands run on a Node that is new enough for all of them. */
function toolProject(files, names) {
  const packages = ["typescript", ...names].map((name) => [name, installed(name)]);
  const project = makeProject({ "package.json": { name: "example", type: "module" }, ...files }, { packages });
  const env = { ASTRO_TELEMETRY_DISABLED: "1" };
  const node = (script, ...args) => project.exec(installed("node/bin/node"), [script, ...args], { env });
  return {
    ...project,
    run: (script, ...args) => node(installed(script), ...args),
    check: (line) => node(project.bin, "check", ...line.split(" ")),
  };
}

module.exports = { toolProject };
