const path = require("node:path");
const { snippet } = require("../../support/markdown.js");
const { makeProject } = require("../../support/project.js");
const { bothEnds } = require("../../support/versions.js");
const { FILES, IMPORT, JSX, OUTPUT } = require("./programs.js");

describe.each(bothEnds("bun", __dirname))("Bun $version", ({ end, folder }) => {
  const project = makeProject({
    ...FILES,
    // Macros in CommonJS need Bun 1.5.
    ...(end === "oldest" && { "old.cjs": `exports.n = require("above-below").pipe(0, (n) => n + 1);` }),
    "macros.cjs": FILES["old.cjs"] + "console.log(exports.n);",
    "tsconfig.json": JSX,
    "bunfig.toml": snippet("docs/setup.md", "bunfig.toml"),
    "none.toml": "",
  });
  const bun = (...args) => project.exec(path.join(folder, "bin/bun.exe"), args, { timeout: 60_000 });
  const bare = (...args) => bun("--config=none.toml", ...args);

  test("runs both formats and JSX", () => {
    expect(bun("main.ts", "argument")).toMatchObject({ status: 0, stdout: OUTPUT, stderr: "" });
  });

  test("runs macros in CommonJS, or says which Bun does", () => {
    const refusal = { status: 1, stderr: expect.stringContaining("need Bun 1.5") };
    expect(bun("macros.cjs")).toMatchObject(end === "oldest" ? refusal : { status: 0, stdout: "1\n" });
  });

  test("finds macros in another package of the workspace, and leaves other files to Bun", () => {
    project.write({
      "repo/package.json": { workspaces: ["*"] },
      "repo/app/package.json": {},
      "repo/app/main.ts": `import { n } from "../lib (1)/n"; import text from "./t.ts" with { type: "text" }; console.log(n, text);`,
      "repo/app/t.ts": "let a: 1",
      "repo/lib (1)/n.ts": `${IMPORT} export const n = thread(1, above + 1);`,
    });
    const args = ["--preload", "above-below/bun", "main.ts"];
    const { stdout } = project.exec(path.join(folder, "bin/bun.exe"), args, { cwd: project.path("repo/app") });
    expect(stdout).toBe("2 let a: 1\n");
  });

  test("runs them by above-below run, and by above-below/register", () => {
    const success = { status: 0, stdout: OUTPUT, stderr: "" };
    expect(bare(project.bin, "run", "main.ts", "argument")).toMatchObject(success);
    expect(bare("--preload", "above-below/register", "main.ts", "argument")).toMatchObject(success);
    expect(bare(project.bin, "run", "throws.ts").status).toBe(1);
  });

  // Bun reads no map, so steps that became one expression have the line on which their thread starts.
  test("gives true stack lines", () => {
    expect(bun("throws.ts").stderr).toMatch(/at .*throws\.ts:3:\d+\)?\n +at .*throws\.ts:13:/);
  });

  test("shows errors and warnings", () => {
    expect(bun("bad.ts")).toMatchObject({ status: 1, stderr: expect.stringMatching(/hole-outside[^]*bad\.ts:2:19/) });
    expect(bun("flow.js")).toMatchObject({ status: 1, stderr: expect.stringContaining("which Bun cannot run") });
    expect(bun("warns.ts")).toMatchObject({ status: 0, stdout: "1\n", stderr: expect.stringContaining("idle-tap") });
  });

  test("tests", () => {
    project.write({
      "a.test.ts": `${IMPORT} import { expect, test } from "bun:test";
        test("passes", () => expect(thread(1 as number, above + 1)).toBe(2));
        test("fails", () => { expect(thread(1 as number, above + 1)).toBe(3); });`,
    });
    expect(bun("test").stderr).toMatch(/a\.test\.ts:3:[^]*1 pass\n 1 fail/);
  });

  test("serves an HTML page's scripts", () => {
    project.write({
      "page.html": `<script type="module" src="./page.ts"></script>`,
      "page.ts": `${IMPORT} document.title = thread(location.hash, above.normalize());`,
      "serve.ts": `import page from "./page.html";
        const { url } = Bun.serve({ hostname: "127.0.0.1", port: 0, routes: { "/": page }, development: false });
        const get = async (path: string) => (await fetch(new URL(path, url))).text();
        console.log(await get(/src="(.*?)"/.exec(await get("/"))![1]!));
        process.exit();`,
    });
    expect(bun("serve.ts").stdout).toContain("document.title=location.hash.normalize()");
  });

  test("builds", () => {
    const script = snippet("docs/setup.md", "bun-build.ts");
    project.write({ "build.ts": script, "build-bad.ts": script.replace("main.ts", "bad.ts") });
    expect(bare("build.ts")).toMatchObject({ status: 0, stderr: "" });
    expect(project.read("out/main.js")).not.toContain("is a macro");
    expect(bare("out/main.js", "argument").stdout).toBe(OUTPUT.replace(".ts", ".js"));
    expect(bare("build-bad.ts")).toMatchObject({ status: 1, stderr: expect.stringContaining("bad.ts:2:19") });
  });
});
