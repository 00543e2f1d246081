const fs = require("node:fs");
const path = require("node:path");
const { setTimeout: sleep } = require("node:timers/promises");
const { TraceMap, originalPositionFor } = require("@jridgewell/trace-mapping");
const { chromium } = require("playwright-core");
const { snippet } = require("../../../support/markdown.js");
const { eventually } = require("../../../support/processes.js");
const { findChromium } = require("../../../web/browser/chromium.js");
const { makeHostProject } = require("../project.js");

const VITE = path.join(__dirname, "node_modules/vite/bin/vite.js");
const CONFIG = snippet("docs/frameworks.md", "vite.config.mjs");

/** What each component shows at first, and after its prop has changed and its text has been clicked. */
const SHOWN = {
  "vue/Assigned.vue": ["1 1", "2 1"],
  "vue/Defaults.vue": ["9 16", "9 16"],
  "vue/LastDefine.vue": ["OLD 3", "OLD 3"],
  "vue/PatternDefaults.vue": ["9", "9"],
  "vue/PropIsKept.vue": ["old old", "old new"],
  "vue/PropIsNotHidden.vue": ["old 9", "new 9"],
  "vue/Prose.vue": ["thread(s) above x prop 3 11", "thread(s) above x prop 3 11"],
  "vue/TwoScripts.vue": ["AAouter 1", "AAouter 1"],
  "svelte/Derived.svelte": ["oldold old old", "newnew old old"],
  "svelte/LastDefine.svelte": ["OLD 4", "NEW 5"],
  "svelte/Legacy.svelte": ["oldold old 0", "newnew old 0"],
  "svelte/Module.svelte": ["4 3 4 3 4", "4 3 4 3 4"],
  "svelte/Prose.svelte": ["thread(s) above, it's x 2", "thread(s) above, it's x 2"],
  "svelte/TwoScripts.svelte": ["AA store 1", "AA store 1"],
};

const WRONG = {
  "wrong/Script.vue": ["hole-outside-thread", 4, 18],
  "wrong/Template.vue": ["macro-in-template", 4, 34],
  "wrong/Hole.vue": ["macro-in-template", 4, 34],
  "wrong/Script.svelte": ["hole-outside-thread", 2, 55],
  "wrong/Template.svelte": ["macro-in-template", 4, 23],
};

module.exports = () => {
  let project, browser;

  beforeAll(async () => {
    project = makeHostProject(__dirname, "app", {
      "vite.config.mjs": CONFIG,
      "last.config.mjs": CONFIG.replace("aboveBelow(), vue(), svelte()", "vue(), svelte(), aboveBelow()"),
      "Title.vue": snippet("docs/frameworks.md", "Title.vue"),
    });
    const args = ["--disable-background-networking", "--disable-component-update", "--disable-quic"];
    browser = await chromium.launch({ executablePath: findChromium(), args });
  });
  afterAll(() => browser?.close());

  /** Starts Vite, opens its page and calls `visit`. */
  async function withPage(args, visit) {
    const server = project.start([VITE, ...args, "--host", "127.0.0.1", "--port", "0"]);
    const page = await browser.newPage();
    const errors = [];
    page.on("pageerror", (error) => errors.push(error.message));
    page.setDefaultTimeout(120_000);
    const textOf = async (file) => (await page.locator(`[data-file="${file}"] p`).innerText()).trim();
    try {
      const [origin] = await server.next(/http:\/\/127\.0\.0\.1:\d+/);
      await page.goto(origin);
      const isShown = async () => (await page.locator("section p").count()) === Object.keys(SHOWN).length;
      await eventually(isShown, () => errors.join("\n") + server.output());
      await visit({ page, origin, server, textOf });
      expect(errors).toEqual([]);
    } finally {
      await page.close();
      await server.stop();
    }
  }

  async function expectComponents({ page, textOf }) {
    const shown = {};
    for (const file of Object.keys(SHOWN)) {
      const first = await textOf(file);
      for (const part of [".prop", "p"]) await page.locator(`[data-file="${file}"] ${part}`).dispatchEvent("click");
      shown[file] = [first, await textOf(file)];
    }
    expect(shown).toEqual(SHOWN);
  }

  function expectFailures(failures) {
    for (const [file, [code, line, column]] of Object.entries(WRONG)) {
      expect(failures[file]).toMatchObject({
        plugin: expect.stringMatching(/^above-below/),
        message: expect.stringContaining(`[${code}]`),
        loc: { file: project.path(file), line, column },
      });
    }
  }

  describe.each(["vite.config.mjs", "last.config.mjs"])("with %s", (config) => {
    test("components work in the dev server, and wrong ones are refused", () =>
      withPage(["--config", config], async (visit) => {
        await expectComponents(visit);
        expect(visit.server.output()).not.toMatch(/failed to (?:scan|run dependency)/i);
        const failures = {};
        for (const file of Object.keys(WRONG)) {
          const answer = await (await fetch(`${visit.origin}/${file}?import`)).text();
          failures[file] = JSON.parse(/const error = (.*)/.exec(answer)?.[1] ?? "null");
        }
        expectFailures(failures);
      }));

    test("components work in a build, whose source map leads into them", async () => {
      expect(project.run([VITE, "build", "--config", config, "--sourcemap"])).toMatchObject({ status: 0 });
      await withPage(["preview"], expectComponents);
      const name = fs.readdirSync(project.path("dist/assets")).find((file) => file.endsWith(".js"));
      const map = new TraceMap(project.read(`dist/assets/${name}.map`));
      const places = project
        .read(`dist/assets/${name}`)
        .split("\n")
        .flatMap((text, index) =>
          [...text.matchAll(/toUpperCase/g)].map((it) => ({ line: index + 1, column: it.index })),
        )
        .map((place) => originalPositionFor(map, place))
        .map(({ source, line }) => `${source}:${line}`);
      const expected = ["vue/LastDefine.vue:5", "vue/TwoScripts.vue:7", "svelte/LastDefine.svelte:5"];
      expect(places).toEqual(expect.arrayContaining(expected.map((place) => `../../${place}`)));
    });
  });

  test("a build refuses wrong components", () => {
    expectFailures(JSON.parse(project.run(["failures.js", ...Object.keys(WRONG)]).stdout));
  });

  test("the manual's component renders on the server", () => {
    project.write({
      "server.js": `import { createSSRApp } from "vue"; import { renderToString } from "vue/server-renderer";
        import Title from "./Title.vue"; console.log(await renderToString(createSSRApp(Title, { title: " a " })));`,
    });
    expect(project.run([VITE, "build", "--ssr", "server.js"])).toMatchObject({ status: 0 });
    expect(project.run(["dist/server.js"]).stdout).toBe("<h1>A</h1>\n");
  });

  test("an edit is a hot update, and a compile error shows in the overlay until it is mended", () =>
    withPage([], async ({ page, server, textOf }) => {
      const shows = (file, text) => eventually(async () => (await textOf(file)) === text, server.output);
      const edit = async (file, from, to) => {
        // Vite's watcher drops a change that comes within 50 ms of the last one to that file.
        await sleep(250);
        project.write({ [file]: project.read(file).replace(from, to) });
      };
      const overlay = page.locator("vite-error-overlay");
      // A reload would undo this click.
      await page.locator(`[data-file="vue/Assigned.vue"] p`).click();

      await edit("svelte/LastDefine.svelte", "above.toUpperCase()", "above.repeat(2)");
      await shows("svelte/LastDefine.svelte", "oldold 4");
      await edit("vue/LastDefine.vue", "above.toUpperCase()", "above.repeat(2)");
      await shows("vue/LastDefine.vue", "oldold 6");
      // Vue keeps a component's state if only its template has changed.
      await edit("vue/Assigned.vue", "{{ count }}", "Count: {{ count }}");
      await shows("vue/Assigned.vue", "Count: 2 1");

      await edit("vue/LastDefine.vue", "above.repeat(2)", "value.repeat(3)");
      expect(await overlay.locator(".message-body").innerText()).toMatch(/^\[unused-step\] .*\nFix: /);
      expect(await overlay.locator(".file").innerText()).toBe(`${project.path("vue/LastDefine.vue")}:5:22`);
      expect(await overlay.locator(".frame").innerText()).toContain(
        "> 5 | define.value = thread(value, value.repeat(3));",
      );

      await edit("vue/LastDefine.vue", "value.repeat(3)", "above.repeat(3)");
      await shows("vue/LastDefine.vue", "oldoldold 9");
      expect(await overlay.count()).toBe(0);
      expect(await textOf("vue/Assigned.vue")).toBe("Count: 2 1");
    }));
};
