// Serves the built site under a sub-path, as a static host might, and opens it in the browser of this Jest project.
const fs = require("node:fs");
const http = require("node:http");
const path = require("node:path");
const puppeteer = require("puppeteer-core");
const { ROOT } = require("../../support/markdown.js");
const { Visit, countRunners } = require("./visit.js");

const SITE = path.join(ROOT, "playground/web/dist");
const BASE = "/some/sub-path/";
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".txt": "text/plain" };

const isFirefox = globalThis.BROWSER === "firefox";
/** For what only Chromium can emulate, and what no browser has a say in. */
const onlyInChromium = (define) => isFirefox || define();
const PHONE = { width: 375, height: 667, ...(isFirefox ? {} : { isMobile: true, hasTouch: true }) };

function serve(requests, missing) {
  const server = http.createServer(({ url }, response) => {
    requests.push(url);
    const name = url === BASE ? "index.html" : fs.readdirSync(SITE).find((file) => url === BASE + file);
    if (!name || missing.has(name)) return response.writeHead(404).end();
    response.writeHead(200, { "content-type": TYPES[path.extname(name)] }).end(fs.readFileSync(path.join(SITE, name)));
  });
  return new Promise((resolve) => server.listen(0, "127.0.0.1", () => resolve(server)));
}

/** Registers the hooks of a test file. Any exception in a page fails the test during which it happened. */
function usePlayground() {
  const requests = [];
  /** The files that the server pretends not to have. */
  const missing = new Set();
  const errors = [];
  let server, browser, context;

  beforeAll(async () => {
    server = await serve(requests, missing);
    browser = await puppeteer.connect({
      browserWSEndpoint: process.env[`${globalThis.BROWSER.toUpperCase()}_ENDPOINT`],
      defaultViewport: null,
      protocol: isFirefox ? "webDriverBiDi" : "cdp",
    });
  });
  afterEach(() => expect(errors.splice(0)).toEqual([]));
  afterAll(async () => {
    await context?.close();
    await browser?.disconnect();
    server?.close();
  });

  /** A first visit: nothing is stored, and the page before it is closed. `prepare` runs in the page, first of all. */
  async function open(fragment = "", { viewport = { width: 1280, height: 900 }, prepare } = {}) {
    await context?.close();
    context = await browser.createBrowserContext();
    const origin = `http://127.0.0.1:${server.address().port}`;
    if (!isFirefox) await context.overridePermissions(origin, ["clipboard-read", "clipboard-sanitized-write"]);
    const page = await context.newPage();
    page.setDefaultTimeout(60_000);
    for (const script of [countRunners, prepare].filter(Boolean)) await page.evaluateOnNewDocument(script);
    await page.exposeFunction("reportFault", (message) => void errors.push(message));
    await page.evaluateOnNewDocument(() => {
      addEventListener("error", ({ message }) => globalThis.reportFault(message));
      addEventListener("unhandledrejection", ({ reason }) => globalThis.reportFault(String(reason)));
    });
    const visit = new Visit(page, origin + BASE);
    await visit.resize(viewport);
    await page.goto(visit.url + (fragment && `#${fragment}`));
    await visit.settled();
    return visit;
  }

  return { open, requests, missing };
}

module.exports = { BASE, PHONE, SITE, isFirefox, onlyInChromium, usePlayground };
