// Projects for the real tools of a suite. They lie inside its install, since Turbopack follows no link out of a project.
const fs = require("node:fs");
const path = require("node:path");
const { startNode } = require("../../support/processes.js");
const { makeProject } = require("../../support/project.js");

/** No tool may report usage or look for updates. */
const OFFLINE = { NEXT_TELEMETRY_DISABLED: "1", ASTRO_TELEMETRY_DISABLED: "1", ASTRO_DISABLE_UPDATE_CHECK: "true" };

/** As `makeProject`, with a copy of the folder `data` of `install`, and then `files`. `run` and `start` run Node. */
function makeHostProject(install, data, files) {
  const project = makeProject({ "package.json": { private: true, type: "module" }, "tsconfig.json": {} });
  const folder = path.join(install, ".scratch", data);
  fs.rmSync(folder, { recursive: true, force: true });
  fs.cpSync(project.folder, folder, { recursive: true });
  fs.cpSync(path.join(install, "data", data), folder, { recursive: true });
  project.remove();
  fs.symlinkSync(folder, project.folder, "junction");
  project.write(files);

  const env = { ...OFFLINE, NODE_ENV: undefined };
  return {
    ...project,
    path: (name) => path.join(folder, name),
    run: (args, node = process.execPath) => project.exec(node, args, { env, timeout: 280_000 }),
    start: (args) => startNode(args, { cwd: folder, env }),
  };
}

module.exports = { makeHostProject };
