// VS Code's own debugger on a program under the loader, with the launch.json of docs/debugging.md.
const { spawn } = require("node:child_process");
const { once } = require("node:events");
const fs = require("node:fs");
const path = require("node:path");
const { setTimeout: sleep } = require("node:timers/promises");
const { chromium } = require("playwright-core");
const { CASES, programOf } = require("../../debugging/programs.js");
const { snippet } = require("../../support/markdown.js");
const { eventually } = require("../../support/processes.js");
const { makeProject } = require("../../support/project.js");
const { findChromium } = require("../../web/browser/chromium.js");
const { installEditor } = require("../conda.js");

const SETTINGS = {
  "workbench.startupEditor": "none",
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "workbench.enableExperiments": false,
  "chat.disableAIFeatures": true,
  "extensions.autoCheckUpdates": false,
  "telemetry.telemetryLevel": "off",
  "debug.openDebug": "neverOpen",
  "debug.internalConsoleOptions": "neverOpen",
};

/** The other built-in extensions take time to start, and some would use the network. */
function keepDebugger(builtIn) {
  const kept = /^(?:ms-vscode\.js-debug|typescript-basics|theme-defaults|node_modules|package\.json)$/;
  for (const name of fs.readdirSync(builtIn)) {
    if (!kept.test(name)) fs.rmSync(path.join(builtIn, name), { recursive: true });
  }
  // Without its keys it sends no telemetry. The file is a link into conda's cache.
  const manifest = path.join(builtIn, "ms-vscode.js-debug/package.json");
  const read = JSON.parse(fs.readFileSync(manifest, "utf8"), (key, value) => (key === "aiKey" ? undefined : value));
  fs.rmSync(manifest);
  fs.writeFileSync(manifest, JSON.stringify(read));
}

const { source, seen } = programOf([
  CASES["a thread"],
  CASES["defines of a parameter and a constant"],
  CASES["defines whose old variable lives on"],
]);
let [server, browser, outcome] = [];

beforeAll(async () => {
  const prefix = installEditor("code-server", "4.114", "debugger");
  keepDebugger(path.join(prefix, "share/code-server/lib/vscode/extensions"));
  const home = makeProject({ "data/User/settings.json": SETTINGS }, { self: false });
  fs.cpSync(path.join(__dirname, "data/driver"), home.path("extensions/test.driver-1.0.0"), { recursive: true });
  const args = [path.join(prefix, "share/code-server/out/node/entry.js"), "--config", home.path("config.yaml")];
  args.push("--user-data-dir", home.path("data"), "--extensions-dir", home.path("extensions"));
  args.push("--auth", "none", "--bind-addr", "127.0.0.1:0");
  args.push("--disable-telemetry", "--disable-update-check", "--disable-workspace-trust");
  const RECORD = require.resolve("../../debugging/record.js");
  const env = { ...process.env, XDG_DATA_HOME: home.folder, EXTENSIONS_GALLERY: "{}", RECORD };
  server = spawn(path.join(prefix, "bin/node"), args, { env, detached: true, stdio: ["ignore", "pipe", "ignore"] });
  let output = "";
  server.stdout.on("data", (text) => (output += text));
  const [, address] = await eventually(
    () => /listening on (http:\S+)/.exec(output),
    () => output,
  );

  const project = makeProject({
    "package.json": { type: "module" },
    ".vscode/launch.json": snippet("docs/debugging.md", ".vscode/launch.json"),
    "program.ts": source,
  });
  browser = await chromium.launch({ executablePath: findChromium() });
  const page = await browser.newPage({ viewport: { width: 600, height: 300 } });
  await page.route(
    (url) => url.hostname !== "127.0.0.1",
    (route) => route.abort(),
  );
  await page.goto(`${address}?folder=${project.folder}`, { timeout: 0 });
  while (browser.isConnected() && !fs.existsSync(project.path("seen.json"))) await sleep(100);
  outcome = JSON.parse(project.read("seen.json"));
});

afterAll(async () => {
  await browser?.close();
  if (!server) return;
  process.kill(-server.pid, "SIGKILL");
  await once(server, "exit");
});

test("stops once at each breakpoint, steps in the written order, and watches the names of the source", () => {
  expect(outcome).toMatchObject({ seen });
});

test("shows the same value on hover as among the variables", () => {
  expect(outcome.panes.length).toBeGreaterThan(15);
  expect(outcome.panes.filter(({ hover, pane }) => hover !== pane)).toEqual([]);
});
