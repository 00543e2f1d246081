// Chromium's debugger on a page that Vite's dev server serves.
const { chromium } = require("playwright-core");
const { programOf } = require("../../debugging/programs.js");
const { createDebugger } = require("../../debugging/protocol.js");
const { snippet } = require("../../support/markdown.js");
const { startNode } = require("../../support/processes.js");
const { makeProject } = require("../../support/project.js");
const { findChromium } = require("../../web/browser/chromium.js");

const { source, seen } = programOf();
let [server, browser, address] = [];

beforeAll(async () => {
  const files = { "package.json": { type: "module" }, "vite.config.mjs": snippet("docs/setup.md", "vite.config.mjs") };
  for (const name of ["js", "ts"]) files[`program.${name}`] = `debugger; // The breakpoints are set here.\n${source}`;
  const project = makeProject(
    { ...files, "index.html": "<!doctype html>" },
    { packages: ["vite", "@vitejs/plugin-react", "react", "react-dom"] },
  );
  const args = ["node_modules/vite/bin/vite.js", "--host", "127.0.0.1", "--port", "0"];
  server = startNode(args, { cwd: project.folder, env: { NODE_ENV: undefined } });
  [address] = await server.next(/http:\/\/127\S+/);
  browser = await chromium.launch({ executablePath: findChromium() });
});

afterAll(async () => {
  await browser?.close();
  await server?.stop();
});

test.each(["program.js", "program.ts"])("%s", async (name) => {
  const page = await browser.newPage();
  await page.goto(address);
  const session = await page.context().newCDPSession(page);
  const debugging = createDebugger(`\n${source}`);
  let queue = Promise.resolve();
  for (const [event, handler] of Object.entries(debugging.handlers)) {
    session.on(event, (params) => {
      queue = queue.then(async () => {
        const requests = handler(params);
        for (let next = requests.next(); !next.done;) next = requests.next(await session.send(...next.value));
      });
    });
  }
  await session.send("Debugger.enable");
  await page.evaluate(`import("/${name}").then(() => {})`);
  await queue;
  expect(debugging.seen).toEqual(seen);
});
