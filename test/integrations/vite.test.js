const fs = require("node:fs");
const { TraceMap, originalPositionFor } = require("@jridgewell/trace-mapping");
const aboveBelow = require("above-below/vite");
const { listFixtures } = require("../support/fixtures.js");
const { snippet } = require("../support/markdown.js");
const { eventually, startNode } = require("../support/processes.js");
const { makeProject } = require("../support/project.js");

const IMPORT = `import { thread, above, define } from "above-below";\n`;
const VITE = "node_modules/vite/bin/vite.js";
const APP = `${IMPORT}import { title } from "./title";
export function App({ name }: { name: string }) {
  return thread(
    name.trim(),
    above.padEnd(9),
    <h1 title={title}>{above}</h1>,
  );
}`;

const project = makeProject(
  {
    "vite.config.mjs": snippet("docs/setup.md", "vite.config.mjs"),
    "index.html": `<script type="module" src="/main.ts"></script>
      <script type="module">${IMPORT}console.log(thread("inline", above.repeat(2)));</script>`,
    "main.ts": `import { App } from "./App"; import text from "./worker.ts?raw"; import Job from "./worker.ts?worker";
      import { version } from "react-dom"; console.log(App, text, new Job(), version);`,
    "App.tsx": APP,
    "title.js": `${IMPORT}define.title = "hello";\nexport { title };`,
    "worker.ts": `${IMPORT}postMessage(thread("job" as string, above.normalize()));`,
  },
  { packages: ["vite", "@vitejs/plugin-react", "react", "react-dom"] },
);

function originalLine(code, map, text) {
  const before = code.slice(0, code.indexOf(text)).split("\n");
  return originalPositionFor(new TraceMap(map), { line: before.length, column: before.at(-1).length }).line;
}

test("a script that was expanded before needs no parser, warns again, and is expanded anew once edited", () => {
  project.write({
    "once.cjs": `const { handler } = require("above-below/vite")().transform;
      const warnings = [];
      const warn = ({ message }) => warnings.push(message);
      const result = handler.call({ warn }, process.argv[2], require("node:path").resolve("kept.js"));
      const parsed = Object.keys(require.cache).some((file) => /@babel.parser/.test(file));
      console.log(JSON.stringify({ ...result, warnings, parsed }));`,
  });
  const run = (code) => JSON.parse(project.node(["once.cjs", IMPORT + code]).stdout);
  const plain = run("f(thread(1, above + 1));");
  expect(plain).toMatchObject({ code: expect.stringContaining("f(1 + 1)"), parsed: true });
  expect(run("f(thread(1, above + 1));")).toEqual({ ...plain, parsed: false });

  const warned = run("if (a) { define.x = 2; }");
  expect(warned).toMatchObject({
    code: expect.stringContaining("x = 2"),
    warnings: [expect.stringContaining("unused")],
  });
  expect(run("if (a) { define.x = 2; }")).toEqual({ ...warned, parsed: expect.any(Boolean) });
});

test("a build expands components, inline scripts and workers, and keeps source maps", () => {
  expect(project.node([VITE, "build", "--sourcemap", "--minify=false"])).toMatchObject({ status: 0, stderr: "" });
  const asset = (pattern) => fs.readdirSync(project.path("dist/assets")).find((name) => pattern.test(name));
  const read = (pattern) => project.read(`dist/assets/${asset(pattern)}`);
  const code = read(/^index.*js$/);

  expect(code).toContain(`"inline".repeat(2)`);
  expect(code).toContain(String.raw`postMessage(thread(\"job\" as string`);
  expect(code).not.toContain("is a macro");
  expect(read(/^worker.*js$/)).toContain(`postMessage("job".normalize())`);
  expect(originalLine(code, read(/^index.*map$/), "padEnd(9)")).toBe(6);
});

test("a build follows a thread to a worker, and prints a warning with its place", () => {
  const job = 'thread(new URL("./job.js", import.meta.url), new Worker(above, { type: "module" }));';
  project.write({
    "other/index.html": '<script type="module" src="/start.js"></script>',
    "other/start.js": `import { thread, above, tap } from "above-below";\n${job}\nthread(1, tap(alert));`,
    "other/job.js": `${IMPORT}postMessage(thread("far", above.repeat(3)));`,
  });
  const { status, stderr } = project.node([VITE, "build", "other", "--config", "vite.config.mjs", "--minify=false"]);
  expect([status, stderr]).toEqual([0, expect.stringMatching(/\[idle-tap\][^]*--> other\/start\.js:3:15\n/)]);
  const worker = fs.readdirSync(project.path("other/dist/assets")).find((name) => name.startsWith("job"));
  expect(project.read(`other/dist/assets/${worker}`)).toContain('"far".repeat(3)');
});

describe("the dev server", () => {
  let server, origin;
  const get = async (path) => (await fetch(origin + path)).text();

  beforeAll(async () => {
    server = startNode([VITE, "--host", "127.0.0.1", "--port", "0"], { cwd: project.folder });
    [origin] = await server.next(/http:\/\/127\.0\.0\.1:\d+/);
  });
  afterAll(() => server.stop());

  test("its search for dependencies gets past a file that exports what it defines", async () => {
    const metadata = "node_modules/.vite/deps/_metadata.json";
    await eventually(() => fs.existsSync(project.path(metadata)), server.output);
    const bundled = Object.keys(JSON.parse(project.read(metadata)).optimized);
    expect(bundled).toContain("react-dom");
    expect(server.output()).not.toMatch(/fail/i);
  });

  test("serves expanded modules, with React's refresh and a source map", async () => {
    const code = await get("/App.tsx?t=1700000000000");
    expect(code).toContain("$RefreshReg$");
    expect(code).not.toContain("thread(");
    const map = Buffer.from(/base64,(.*)/.exec(code)[1], "base64").toString();
    expect(originalLine(code, map, "padEnd(9)")).toBe(6);
    expect(await get("/worker.ts?worker_file&type=module")).toContain("above = value.normalize()");
  });

  test("hands a compile error to the overlay", async () => {
    project.write({ "bad.ts": `${IMPORT}export const a: number = above;` });
    // The page that answers a failed request holds what the overlay is to show.
    const error = JSON.parse(/const error = (.*)/.exec(await get("/bad.ts"))[1]);
    expect(error).toMatchObject({
      plugin: "above-below",
      message: expect.stringMatching(/^\[hole-outside-thread\] .*\nFix: .*$/),
      loc: { file: project.path("bad.ts"), line: 2, column: 25 },
      frame: expect.stringContaining("> 2 | export const a: number = above;"),
      stack: "",
    });
  });

  test("prints a warning, at its place in a page", async () => {
    const script = `import { thread, tap } from "above-below";\nthread(1, tap(alert));`;
    project.write({ "doubtful.html": `<p>Text</p>\n<script type="module">${script}</script>` });
    const [, url] = /src="([^"]*html-proxy[^"]*)"/.exec(await get("/doubtful.html"));
    expect(await get(url.replace("&amp;", "&"))).not.toContain("thread(");
    await server.next(/\[idle-tap\][^]*doubtful\.html[^\n]*:3:\d+[^]*1 \| <p>Text/);
  });
});

describe("the fixtures, through one server", () => {
  let outcomes;
  beforeAll(() => {
    const { status, stdout, stderr } = project.node([require.resolve("./vite-fixtures.js")]);
    expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
    outcomes = JSON.parse(stdout);
  });

  // A fault without a code is one of plain JavaScript, which the host may let pass.
  const fixtures = listFixtures().filter(({ fails, stored }) => !fails || stored["error.txt"].startsWith("["));

  test.each(fixtures)("$name", ({ name, fails, stored }) => {
    if (!fails) return expect(outcomes[name]).toEqual({ result: stored["result.txt"] });
    const [, message, line, column] = /^(\[.*?)\n--> [^\n]*:(\d+):(\d+)\n/s.exec(stored["error.txt"]);
    expect(outcomes[name]).toMatchObject({ plugin: "above-below", message, loc: { line: +line, column: column - 1 } });
  });
});

test("the compiler is not loaded until a file names the package", () => {
  const script = `const { handler } = require("above-below/vite")().transform;
    const isLoaded = () => Object.keys(require.cache).some((file) => /@babel|dist.compiler/.test(file));
    handler("1;", "/a.js");
    console.log(isLoaded());
    handler(${JSON.stringify(IMPORT)}, "/a.js");
    console.log(isLoaded());`;
  expect(project.node(["-e", script]).stdout).toBe("false\ntrue\n");
});

describe("which modules are expanded", () => {
  const { handler } = aboveBelow().transform;
  const source = `${IMPORT}thread(f(), above.g());`;

  test.each(["/a.js?v=1", "\0virtual:routes", "\0virtual.ts", "/A.vue?vue&type=script&lang.ts"])("%j is", (id) => {
    expect(handler(source, id).code).toMatch(/\nf\(\)\.g\(\);$/);
  });

  test.each(["/a.ts?raw", "/a.ts?t=1&url", "/A.vue?vue&type=style&lang.css", "/a.md", "/node_modules/a/a.js"])(
    "%j is not",
    (id) => {
      expect(handler(source, id)).toBeUndefined();
    },
  );

  test("one that names the package but has no macro is not", () => {
    expect(handler(`export const n = <number>("above-below".length + 1) * 2;`, "/a.ts")).toBeUndefined();
  });

  test("one that does not name the package is not even parsed", () => {
    expect(handler(`} import "/home/above-below/a.js"`, "/a.js")).toBeUndefined();
  });
});

test("warns of a service worker that SvelteKit would build without it", () => {
  const { folder } = makeProject({ "src/service-worker.ts": IMPORT }, { self: false });
  const warningsBeside = (name) => {
    const warnings = [];
    aboveBelow().configResolved({ root: folder, plugins: [{ name }], logger: { warn: (it) => warnings.push(it) } });
    return warnings;
  };
  expect(warningsBeside("vite-plugin-sveltekit-compile")).toEqual([expect.stringContaining("src/service-worker.ts")]);
  expect(warningsBeside("vite-plugin-svelte")).toEqual([]);
});
