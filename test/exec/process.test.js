// Arguments, streams, exit codes and signals pass through `exec`, with and without a mirror.
const { spawn } = require("node:child_process");
const { once } = require("node:events");
const fs = require("node:fs");
const { execProject, printing } = require("./project.js");

/** Counts its SIGINTs until a SIGTERM ends it. */
const COUNTER = `let count = 0;
process.on("SIGINT", () => console.log(++count));
process.on("SIGTERM", () => process.exit(40 + count));
console.log("ready"); setInterval(() => {}, 1000);`;

const project = execProject({ "a.js": printing(20), "counter.js": COUNTER });

describe.each([[[]], [["--mirror"]]])("exec %j", (flags) => {
  test("passes on arguments, streams and the exit code", () => {
    const code =
      "console.log(process.argv.slice(1), fs.readFileSync(0, 'utf8')); console.error('é'); process.exitCode = 7";
    const result = project.run([...flags, "node", "-e", code, "--", "a b", "$HOME", "--help"], { input: "in" });
    expect(result).toEqual({ status: 7, signal: null, stdout: "[ 'a b', '$HOME', '--help' ] in\n", stderr: "é\n" });
  });

  test("dies of the tool's signal, and leaves nothing behind", () => {
    const { signal } = project.run([
      ...flags,
      "node",
      "-e",
      "import('./a.js').then(() => process.kill(process.pid, 'SIGKILL'))",
    ]);
    expect([signal, project.temporaries(), project.read("a.js")]).toEqual(["SIGKILL", [], printing(20)]);
    expect(fs.readdirSync(project.folder)).toEqual(["a.js", "counter.js", "node_modules", "package.json"]);
  });

  test("the tool gets a signal once, be it sent to us or, like Ctrl-C, to the group", async () => {
    const child = spawn(process.execPath, [project.bin, "exec", ...flags, "node", "counter.js"], {
      cwd: project.folder,
      detached: true,
    });
    await once(child.stdout, "data");
    for (const target of [child.pid, -child.pid]) {
      process.kill(target, "SIGINT");
      await once(child.stdout, "data");
    }
    child.kill("SIGTERM");
    expect(await once(child, "exit")).toEqual([42, null]);
  });
});

test.each([
  [[], 2, "`exec` needs a tool."],
  [["--nope", "node"], 2, "Unknown option '--nope'."],
  [["no-such-tool"], 127, "cannot find `no-such-tool`"],
  [["./package.json"], 1, "package.json: permission denied"],
])("exec %j is refused", (args, status, words) => {
  expect(project.run(args)).toMatchObject({ status, stderr: expect.stringContaining(words) });
});

test("a launcher like pnpm's is known to start Node, so the tool runs in the project itself", () => {
  const launched = execProject({
    "node_modules/tool/cli.js": "#!/usr/bin/env node\nconsole.log(process.cwd().length)",
  });
  const launcher = '#!/bin/sh\nbasedir=$(dirname "$0")\n  exec node  "$basedir/../tool/cli.js" "$@"\n';
  fs.writeFileSync(launched.path("node_modules/.bin/tool"), launcher, { mode: 0o755 });
  expect(launched.run(["tool"]).stdout).toBe(`${launched.folder.length}\n`);
});
