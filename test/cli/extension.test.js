// How `init` offers the VS Code extension. test/editors has a real editor install it.
const fs = require("node:fs");
const { version } = require("../../package.json");
const { makeProject } = require("../support/project.js");

const TERMINAL = "data:text/javascript,process.stdin.isTTY = process.stdout.isTTY = true";
const FILE = "node_modules/above-below/above-below.vsix";
const COMMAND = `code --install-extension ${FILE}`;

let project;
beforeAll(() => (project = makeProject({ "src/a.js": "" })));

/** Runs `init` in a terminal, with one editor on the PATH. Gives the output, and what the editor was told to install. */
function init({ args = [], input = "y\n", has = "", status = 0, cwd = "." }) {
  const editor = `#!/bin/sh\n[ "$1" = --list-extensions ] && echo "${has}" && exit\necho "$2" > installed; exit ${status}`;
  project.write({ "bin/cursor": editor, [`${cwd}/installed`]: "" });
  fs.chmodSync(project.path("bin/cursor"), 0o755);
  const options = { input, env: { PATH: project.path("bin") }, cwd: project.path(cwd) };
  const result = project.node(["--import", TERMINAL, project.bin, "init", ...args], options);
  expect(result.status).toBe(0);
  return { output: result.stderr + result.stdout, installed: project.read(`${cwd}/installed`).trim() };
}

(process.platform === "win32" ? test.skip : test).each([
  ["installs it on a yes", {}, /Install the editor extension in `cursor`\?(?![^]*--install)/, FILE],
  ["finds the file from a folder inside", { cwd: "src" }, "Install", `../${FILE}`],
  ["updates an older one", { has: "above-below.above-below@0.2.0" }, "Update the editor extension", FILE],
  ["leaves this version alone", { has: `above-below.above-below@${version}` }, "`cursor` has the extension.", ""],
  ["leaves a newer one alone", { has: "above-below.above-below@0.100.0" }, "`cursor` has the extension.", ""],
  ["prints the command on a no", { input: "\n" }, COMMAND, ""],
  ["only prints the command under --yes", { args: ["--yes"] }, COMMAND, ""],
  ["only prints the command under --dry-run", { args: ["--dry-run"] }, COMMAND, ""],
  ["says when the editor fails", { status: 1 }, /could not install it[^]*--install-extension/, FILE],
])("%s", (_, given, output, installed) => {
  expect(init(given)).toEqual({ output: expect.stringMatching(output), installed });
});
