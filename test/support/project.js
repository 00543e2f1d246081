// Scratch projects outside the checkout, for tests that use the package as a user would.
const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");

const ROOT = path.join(__dirname, "../..");
const manifest = require("../../package.json");

const folders = [];
// Outside Jest, the caller removes its projects.
globalThis.afterAll?.(() => folders.splice(0).forEach(remove));

function remove(folder) {
  fs.rmSync(folder, { recursive: true, force: true });
}

function link(target, place) {
  fs.mkdirSync(path.dirname(place), { recursive: true });
  fs.symlinkSync(target, place, "junction");
}

/** Tools treat a linked package as the project's own source, so this one is copied. Its dependencies are linked. */
function installSelf(modules) {
  const self = path.join(modules, manifest.name);
  const filter = (file) => !manifest.files.includes(`!${path.relative(ROOT, file).replaceAll(path.sep, "/")}`);
  for (const name of ["package.json", ...manifest.files.filter((entry) => !entry.startsWith("!"))]) {
    fs.cpSync(path.join(ROOT, name), path.join(self, name), { recursive: true, filter });
  }
  for (const name of [...Object.keys(manifest.dependencies), "@esbuild"]) {
    link(path.join(ROOT, "node_modules", name), path.join(self, "node_modules", name));
  }
}

/**
 * Makes a project from `files`, a map from relative path to text, bytes or JSON data. It is removed after the test
 * file. Its node_modules has this package (unless `self` is false) and `packages`: each the name of a development
 * dependency, or `[name, dependency]` to install one under another name, as in `["typescript", "typescript-7"]`.
 */
function makeProject(files = {}, { packages = [], self = true } = {}) {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "scratch-project-")));
  folders.push(folder);
  const at = (...names) => path.join(folder, ...names);

  if (self) installSelf(at("node_modules"));
  for (const entry of packages) {
    const [name, dependency = name] = [entry].flat();
    link(path.resolve(ROOT, "node_modules", dependency), at("node_modules", name));
  }

  function write(contents) {
    for (const [name, content] of Object.entries(contents)) {
      const isData = typeof content !== "string" && !ArrayBuffer.isView(content);
      fs.mkdirSync(path.dirname(at(name)), { recursive: true });
      fs.writeFileSync(at(name), isData ? JSON.stringify(content, null, 2) : content);
    }
  }

  /** Runs a program in the project to its end. `options` are `spawnSync`'s, but `env` adds to the environment. */
  function exec(program, args, options = {}) {
    const env = { ...process.env, FORCE_COLOR: undefined, NO_COLOR: "1", ...options.env };
    const result = spawnSync(program, args, { cwd: folder, encoding: "utf8", timeout: 110_000, ...options, env });
    if (result.error) throw result.error;
    return { status: result.status, signal: result.signal, stdout: result.stdout, stderr: result.stderr };
  }

  const bin = at("node_modules", manifest.name, manifest.bin[manifest.name]);
  write({ "package.json": { private: true }, ...files });
  return {
    folder,
    bin,
    path: at,
    write,
    read: (name) => fs.readFileSync(at(name), "utf8"),
    exec,
    node: (args, options) => exec(process.execPath, args, options),
    /** Runs the `above-below` command. */
    cli: (args, options) => exec(process.execPath, [bin, ...args], options),
    remove: () => remove(folder),
  };
}

module.exports = { ROOT, makeProject };
