// The language server in Helix, as `init` sets it up. Helix has no headless mode, so tmux types and reads the screen.
const { execFileSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");
const { setTimeout: sleep } = require("node:timers/promises");
const { eventually } = require("../../support/processes.js");
const { ROOT } = require("../../support/project.js");
const { installEditor } = require("../conda.js");
const { sampleProject, STEP_TYPES } = require("../sample.js");

let project, tmux;

const type = (text) => tmux("send-keys", "-l", text);
const press = (key) => tmux("send-keys", key);
const screen = () => tmux("capture-pane", "-p");
const shows = (pattern) => eventually(() => pattern.exec(screen()), screen);

function run(command) {
  type(`:${command}`);
  press("Enter");
}

beforeAll(async () => {
  const [helix, terminal] = [installEditor("helix", "25.07"), installEditor("tmux", "3")];
  project = sampleProject();
  project.write({ "package.json": { type: "module", devDependencies: { "above-below": "*", typescript: "^7.1.0" } } });
  for (const folder of [".helix", "node_modules/.bin"]) fs.mkdirSync(project.path(folder));
  fs.symlinkSync(project.bin, project.path("node_modules/.bin/above-below"));
  expect(project.cli(["init", "--yes"])).toMatchObject({ status: 0 });

  const home = project.path(".home");
  const env = { ...process.env, XDG_CONFIG_HOME: home, XDG_CACHE_HOME: home, npm_config_update_notifier: "false" };
  tmux = (...args) => {
    const own = ["-u", "-f", "/dev/null", "-L", `above-below-${process.pid}`, ...args];
    return execFileSync(path.join(terminal, "bin/tmux"), own, { env, encoding: "utf8" });
  };
  tmux("new-session", "-d", "-x", "140", "-y", "40", "-c", project.folder, path.join(helix, "bin/hx"), "words.ts");
  await shows(/commonest/);
});
afterAll(() => tmux?.("kill-server"));

test("`init` writes the manual's lines", () => {
  const manual = fs.readFileSync(path.join(ROOT, "docs/editors.md"), "utf8");
  expect(project.read(".helix/languages.toml")).toContain(/```toml\n([^]*?)```/.exec(manual)[1]);
});

test("shows the type of each step", async () => {
  run("set lsp.display-inlay-hints true");
  // Helix asks for hints in the pause after a key, and only once the server has started.
  await eventually(async () => {
    press("Escape");
    await sleep(1000);
    return screen().includes("string | undefined");
  }, screen);
  const lines = screen().split("\n").slice(7, 13);
  expect(lines.map((line) => line.replace(/^.*(?:[)\]]|word), /, "").trim())).toEqual(STEP_TYPES);
});

test("stops its spinner", async () => expect(await shows(/^ NOR +words\.ts/m)).toBeTruthy());

test("shows the type of a hole", async () => {
  type("10gg10l k");
  await shows(/const above: Map<string, string\[\]>/);
});

test("completes half-typed code, and marks a mistake", async () => {
  type("13ggA");
  press("Left");
  type("?.cha");
  await shows(/charCodeAt/);
  type("z");
  press("Escape");
  await shows(/Property 'chaz' does not exist on type 'string'/);
});
