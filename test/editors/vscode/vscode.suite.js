// The package's extension in code-server, driven in Chromium. `SCREENSHOT=docs/editors.png` takes the manual's picture.
const { execFileSync, spawn } = require("node:child_process");
const { once } = require("node:events");
const fs = require("node:fs");
const path = require("node:path");
const { zipSync } = require("fflate");
const { chromium } = require("playwright-core");
const { eventually } = require("../../support/processes.js");
const { makeProject } = require("../../support/project.js");
const { findChromium } = require("../../web/browser/chromium.js");
const { installEditor } = require("../conda.js");
const { sampleProject, STEP_TYPES } = require("../sample.js");

/** None of these concerns TypeScript or the extension. */
const SETTINGS = {
  "workbench.startupEditor": "none",
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "chat.disableAIFeatures": true,
  "editor.minimap.enabled": false,
  "editor.quickSuggestions": { other: false },
  "extensions.autoCheckUpdates": false,
  "telemetry.telemetryLevel": "off",
  "workbench.enableExperiments": false,
  "files.autoSave": "off",
  "js/ts.tsserver.automaticTypeAcquisition.enabled": false,
  "typescript.disableAutomaticTypeAcquisition": true,
};

/** The other built-in extensions take time to start, and some would use the network. */
const BUILT_IN = /^(?:typescript-.*|javascript|theme-defaults|theme-seti|node_modules|package\.json)$/;

function keepOffline(builtIn) {
  for (const name of fs.readdirSync(builtIn)) {
    if (!BUILT_IN.test(name)) fs.rmSync(path.join(builtIn, name), { recursive: true });
  }
  // With its key, the extension sends telemetry in spite of `--disable-telemetry`. The file is a link into conda's cache.
  const manifest = path.join(builtIn, "typescript-language-features/package.json");
  const text = fs.readFileSync(manifest, "utf8");
  fs.rmSync(manifest);
  fs.writeFileSync(manifest, JSON.stringify({ ...JSON.parse(text), aiKey: undefined }));
}

const TERMINAL = "data:text/javascript,process.stdin.isTTY = process.stdout.isTTY = true";

/** Microsoft's extension is on no registry that CI reaches. VS Code turns tsserver off for any with its name. */
const NATIVE_EXTENSION = zipSync({
  "extension/package.json": Buffer.from(
    JSON.stringify({ publisher: "TypeScriptTeam", name: "native-preview", version: "1.0.0", engines: { vscode: "*" } }),
  ),
});

let [server, browser, page, address, project, init] = [];

beforeAll(async () => {
  const prefix = installEditor("code-server", "4.114");
  keepOffline(path.join(prefix, "share/code-server/lib/vscode/extensions"));
  const home = makeProject({ "code-server/User/settings.json": SETTINGS }, { self: false });
  const node = path.join(prefix, "bin/node");
  const args = [path.join(prefix, "share/code-server/out/node/entry.js")];
  const env = { ...process.env, XDG_DATA_HOME: home.folder, XDG_CONFIG_HOME: home.folder, EXTENSIONS_GALLERY: "{}" };

  // As a user does it: `init` asks in a terminal. Only this editor is on the PATH, by a launcher that keeps
  // extensions in `home`. Conda's would keep them in the installation.
  home.write({ "bin/code-server": `#!/bin/sh\nexec "${node}" "${args[0]}" "$@"\n` });
  fs.chmodSync(home.path("bin/code-server"), 0o755);
  project = sampleProject();
  project.cli(["init", "--yes"]);
  const options = { env: { ...env, PATH: home.path("bin") }, input: "y\n" };
  init = () => project.node(["--import", TERMINAL, project.bin, "init"], options).stdout;
  expect(init()).toMatch(/Install the editor extension in `code-server`\?[^]*successfully installed/);
  home.write({ "native.vsix": NATIVE_EXTENSION });
  execFileSync(node, [...args, "--install-extension", home.path("native.vsix")], { env });

  args.push("--auth", "none", "--bind-addr", "127.0.0.1:0");
  args.push("--disable-telemetry", "--disable-update-check", "--disable-workspace-trust");
  server = spawn(node, args, { env, detached: true, stdio: ["ignore", "pipe", "ignore"] });
  let output = "";
  server.stdout.on("data", (text) => (output += text));
  [, address] = await eventually(
    () => /listening on (http:\S+)/.exec(output),
    () => output,
  );
  browser = await chromium.launch({ executablePath: findChromium() });
  page = await browser.newPage({ viewport: { width: 1000, height: 480 }, deviceScaleFactor: 2 });
  page.setDefaultTimeout(90_000);
  await page.route(
    (url) => url.hostname !== "127.0.0.1",
    (route) => route.abort(),
  );
});

afterAll(async () => {
  await browser?.close();
  if (!server) return;
  process.kill(-server.pid, "SIGKILL");
  await once(server, "exit");
});

async function openWords(name = "words.ts") {
  const file = `vscode-remote://${new URL(address).host}${project.path(name)}`;
  await page.goto(`${address}?folder=${project.folder}&payload=${JSON.stringify([["openFile", file]])}`);
  await page.locator(".view-line", { hasText: "commonest" }).waitFor();
}

/** The lines that are drawn, hints included, from the top. */
function linesOf(editor = 0) {
  return page
    .locator(".editor-instance .view-lines")
    .nth(editor)
    .evaluate(({ children }) => {
      const lines = [...children].sort((a, b) => a.offsetTop - b.offsetTop);
      return lines.map((line) => line.textContent.replace(/\s+/g, " ").trim());
    });
}

async function shows(read, expected) {
  let last;
  await eventually(
    async () => expected.test((last = await read())),
    () => `Expected ${expected} in:\n${last}`,
  );
}

/** Types into the box that F1 opens, where `>` starts a command and `:` a place. */
async function quickOpen(text, row) {
  await page.keyboard.press("F1");
  await page.locator(".quick-input-box input").fill(text);
  await page.locator(".quick-input-list .monaco-list-row.focused", { hasText: row }).waitFor();
  await page.keyboard.press("Enter");
}

const run = (command) => quickOpen(`>${command}`, command);
const goTo = (line, column) => quickOpen(`:${line}:${column}`, `${line}`);
const textOf = async (selector) => (await page.locator(selector).allTextContents()).join("\n").replaceAll("\xa0", " ");

async function showsStepTypes() {
  const hints = async () => (await linesOf()).slice(7, 13).map((line) => line.replace(/^.*(?:[)\]]|word), /, ""));
  await shows(hints, /string \| undefined$/);
  expect(await hints()).toEqual(STEP_TYPES);
}

test("`init` does not offer the extension again", () => {
  expect(init()).toContain("`code-server` has the extension.");
});

describe("in a project on TypeScript 7, with no setting", () => {
  beforeAll(async () => {
    project = sampleProject();
    // This shows that it is the project's copy that runs.
    const errors = "node_modules/above-below/dist/compiler/bundle.js";
    project.write({ [errors]: project.read(errors).replace("No later step", "Own copy: no later step") });
    await openWords();
  });

  test("shows the type of each step", async () => {
    await showsStepTypes();
    if (!process.env.SCREENSHOT) return;
    await run("View: Toggle Primary Side Bar Visibility");
    await page.locator(".part.sidebar").waitFor({ state: "hidden" });
    const { x, y, width } = await page.locator(".editor-group-container").boundingBox();
    await page.screenshot({ path: process.env.SCREENSHOT, clip: { x, y, width: width - 20, height: 346 } });
  });

  test("shows the type of a hole", async () => {
    await goTo(10, 11);
    await run("Show or Focus Hover");
    await shows(() => textOf(".monaco-hover"), /const above: Map<string, string\[\]>/);
    await page.keyboard.press("Escape");
  });

  test("completes, and marks a mistake and nothing else", async () => {
    await goTo(13, 22);
    await page.keyboard.type("?.");
    await shows(() => textOf(".suggest-widget .monaco-list-row"), /charAt/);
    await page.keyboard.press("Escape");
    await page.keyboard.type("nope");
    await run("Problems: Focus on Problems View");
    await shows(() => textOf(".marker-message-line"), /^Property 'nope' does not exist on type 'string'[^\n]*$/);
    await run("File: Revert File");
  });

  test("shows the expansion beside the source, and both follow the project's own copy", async () => {
    await run("View: Focus Active Editor Group");
    await run("above-below: Show Expansion");
    await shows(async () => (await linesOf(1)).join("\n"), /return read\(path2, \(text\) =>/);
    await goTo(13, 5);
    await page.keyboard.type("0, 1 + ");
    await shows(async () => (await linesOf(1)).join("\n"), /Own copy/);
    await shows(() => textOf(".marker-message-line"), /Own copy/);
    await run("File: Revert File");
  });
});

test("shows the type of each step in a project that names the plugin too", async () => {
  project = sampleProject();
  const { compilerOptions } = JSON.parse(project.read("tsconfig.json"));
  const plugins = [{ name: "above-below/typescript" }];
  project.write({ "tsconfig.json": { compilerOptions: { ...compilerOptions, plugins } } });
  await openWords();
  await showsStepTypes();
});

test("finds the package in a folder inside the project, when it is installed after the editor has started", async () => {
  project = sampleProject();
  fs.mkdirSync(project.path("app/node_modules"), { recursive: true });
  for (const name of ["words.ts", "files.ts"]) fs.renameSync(project.path(name), project.path("app", name));
  fs.renameSync(project.path("node_modules/above-below"), project.path("node_modules/.aside"));
  await openWords("app/words.ts");
  await run("above-below: Show Expansion");
  await shows(async () => (await linesOf(1)).join("\n"), /does not have above-below/);
  fs.renameSync(project.path("node_modules/.aside"), project.path("app/node_modules/above-below"));
  await goTo(1, 1);
  await page.keyboard.type(" ");
  await shows(async () => (await linesOf(1)).join("\n"), /return read\(path2, \(text\) =>/);
  await run("File: Revert File");
});

test("says when the TypeScript 7 extension's server is on, and switches it off", async () => {
  project = sampleProject();
  project.write({ ".vscode/settings.json": { "js/ts.experimental.useTsgo": true } });
  await openWords();
  await shows(() => textOf(".notification-list-item-message"), /cannot type threads while the TypeScript 7/);
  await page.getByRole("button", { name: "Switch It Off for This Workspace" }).click();
  await showsStepTypes();
  expect(JSON.parse(project.read(".vscode/settings.json"))).toEqual({ "js/ts.experimental.useTsgo": false });
});
