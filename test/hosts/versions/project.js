// Projects in which the real tools run from the scripts of package.json, as they do for a user.
const fs = require("node:fs");
const path = require("node:path");
const { makeProject, ROOT } = require("../../support/project.js");

const OLDEST = path.join(__dirname, "oldest");
const NEWEST = path.join(__dirname, "newest");
const NEW_NODE = path.join(NEWEST, "node_modules/node/bin");

/** The first of the npm projects that has the package. */
function folderOf(name, installs = [NEWEST, ROOT]) {
  return installs.map((it) => path.join(it, "node_modules", name)).find((it) => fs.existsSync(it));
}

/** `packages` gives each dependency's folder by its name. The oldest tools run on this Node, and the newest on a new one. */
function toolProject({ files, scripts, packages, manifest, isOld = false }) {
  const devDependencies = Object.fromEntries([...Object.keys(packages), "above-below"].map((name) => [name, "*"]));
  const project = makeProject(
    { "package.json": { name: "app", type: "module", scripts, devDependencies, ...manifest }, ...files },
    { packages: Object.entries(packages) },
  );
  const bins = project.path("node_modules/.bin");
  fs.mkdirSync(bins);
  for (const name of Object.keys(devDependencies)) {
    const { bin = {} } = JSON.parse(project.read(`node_modules/${name}/package.json`));
    for (const [command, file] of Object.entries(typeof bin === "string" ? { [name]: bin } : bin))
      fs.symlinkSync(path.join("..", name, file), path.join(bins, command));
  }
  const PATH = [bins, ...(isOld ? [] : [NEW_NODE]), process.env.PATH].join(path.delimiter);
  const env = { PATH, NODE_ENV: undefined, JEST_WORKER_ID: undefined, ASTRO_TELEMETRY_DISABLED: "1" };

  function shell(line) {
    const { status, stdout, stderr } = project.exec("sh", ["-c", line], { env });
    return { passed: status === 0, output: stdout + stderr };
  }
  const run = (script) => shell(JSON.parse(project.read("package.json")).scripts[script]);
  /** Gives the output, or throws with it. */
  function passes(result) {
    if (!result.passed) throw new Error(result.output);
    return result.output;
  }
  return {
    ...project,
    env,
    init: () => passes(shell("above-below init --yes")),
    accepts: (script) => passes(run(script)),
    rejects: (script, reason) => expect(run(script)).toEqual({ passed: false, output: expect.stringMatching(reason) }),
    replace: (file, from, to) => project.write({ [file]: project.read(file).replace(from, to) }),
  };
}

module.exports = { NEW_NODE, NEWEST, OLDEST, folderOf, toolProject };
