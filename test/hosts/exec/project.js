// A project that uses real tools, and is set up by the real `init`.
const path = require("node:path");
const { execProject } = require("../../exec/project.js");

const NO_TELEMETRY = {
  DO_NOT_TRACK: "1",
  NG_CLI_ANALYTICS: "false",
  NUXT_TELEMETRY_DISABLED: "1",
  WRANGLER_SEND_METRICS: "false",
  WRANGLER_SEND_ERROR_REPORTS: "false",
  // With its banner, Wrangler looks for a newer version.
  WRANGLER_HIDE_BANNER: "true",
  NO_UPDATE_NOTIFIER: "1",
};

/** `tools` is the folder of the npm project that has `names`, and perhaps a newer Node. */
function toolProject(tools, names, scripts, files, manifest = {}) {
  const modules = path.join(tools, "node_modules");
  const devDependencies = Object.fromEntries([...names, "above-below"].map((name) => [name, "*"]));
  const project = execProject(
    { "package.json": { name: "app", type: "module", scripts, devDependencies, ...manifest }, ...files },
    { packages: names.map((name) => [name, path.join(modules, name)]) },
  );
  const PATH = [path.join(modules, "node/bin"), project.path("node_modules/.bin"), process.env.PATH].join(
    path.delimiter,
  );
  const env = {
    ...NO_TELEMETRY,
    PATH,
    NODE_ENV: undefined,
    JEST_WORKER_ID: undefined,
    XDG_CONFIG_HOME: project.path("node_modules/.config"),
  };
  expect(project.cli(["init", "--yes"])).toMatchObject({ status: 0, stderr: "" });
  const written = JSON.parse(project.read("package.json")).scripts;
  const shell = (line) => {
    const { status, stdout, stderr } = project.exec("sh", ["-c", line], { env, timeout: 280_000 });
    return { status, output: stdout + stderr };
  };
  return {
    ...project,
    shell,
    script: (name) => shell(written[name]),
    /** Runs a script that keeps running, for as long as `watch` takes. */
    async watching(name, watch) {
      const watcher = project.start(written[name].split(" ").slice(2), { env });
      await watch(watcher).finally(watcher.stop);
    },
  };
}

/** Shows the output if it fails. */
function succeeds({ status, output }) {
  expect({ status, output }).toEqual({ status: 0, output });
  return output;
}

module.exports = { succeeds, toolProject };
