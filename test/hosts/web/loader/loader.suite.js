// `above-below/loader` in webpack and Rspack, and through `above-below/next` in Turbopack and Next's webpack.
const fs = require("node:fs");
const path = require("node:path");
const { installProject } = require("../../../support/install.js");
const { snippet } = require("../../../support/markdown.js");
const { makeHostProject } = require("../project.js");

const NEXT = path.join(__dirname, "node_modules/next/dist/bin/next");

beforeAll(() => installProject(__dirname));

describe.each(["webpack", "@rspack/core"])("%s", (bundler) => {
  let project;
  const build = (entry) => JSON.parse(project.run(["build.js", bundler, entry]).stdout);
  beforeAll(() => {
    const files = { "webpack.config.cjs": snippet("docs/frameworks.md", "webpack.config.cjs") };
    project = makeHostProject(__dirname, "bundlers", files);
  });

  test("builds, and the map has true lines, also after another loader", () => {
    expect(build("./main.ts")).toEqual({ errors: [], warnings: [] });
    expect(project.run(["--enable-source-maps", "dist/out.cjs"]).stdout).toBe("42 6 2 8\n");
  });

  test("shows an error with its place and frame, and no stack", () => {
    const { errors } = build("./wrong.js");
    expect(errors).toEqual([expect.stringMatching(/\[hole-outside-thread\][^]*wrong\.js:2:13[^]*> 2 \| console/)]);
    expect(errors[0]).not.toMatch(/\bat .*:\d+/);
  });

  test("shows a warning, and still builds", () => {
    expect(build("./doubtful.js")).toEqual({
      errors: [],
      warnings: [expect.stringMatching(/Fix: [^]*doubtful\.js:2:/)],
    });
    expect(project.run(["dist/out.cjs"]).stdout).toBe("2\n");
  });
});

describe("Next.js", () => {
  let project;
  const edit = (file, from, to) => project.write({ [file]: project.read(file).replace(from, to) });
  function build(...flags) {
    const { status, stdout, stderr } = project.run([NEXT, "build", ...flags]);
    return { status, output: stdout + stderr };
  }

  beforeEach(() => {
    // `agentUpgrade` would ask a server about new versions.
    const settings = `reactCompiler: true, experimental: { agentUpgrade: false, cpus: 1 }, turbopack: { root: ${JSON.stringify(__dirname)} },`;
    const config = snippet("docs/frameworks.md", "next.config.mjs").replace("reactStrictMode", `${settings} $&`);
    project = makeHostProject(__dirname, "next", { "next.config.mjs": config });
  });

  test.each(["--turbopack", "--webpack"])("%s builds server and client components from a fresh checkout", (flag) => {
    expect(build(flag)).toEqual({ status: 0, output: expect.not.stringMatching(/invalid|warning/i) });
    expect(project.read(".next/server/app/index.html")).toContain("<li>A</li><li>B</li><li>count 9</li>");
    const client = fs
      .readdirSync(project.path(".next/static"), { recursive: true })
      .filter((name) => name.endsWith(".js"))
      .map((name) => project.read(`.next/static/${name}`));
    expect(client.join()).not.toContain("is a macro");
    // React Compiler has seen the expansion, and has given the component its cache.
    expect(client.join()).toMatch(/\.c\)\(\d+\)[^]{0,150}useState\)\(2\)/);
  });

  test("a wrong type in a step fails the build", () => {
    edit("app/page.tsx", "toUpperCase", "toFixed");
    expect(build()).toEqual({
      status: 1,
      output: expect.stringMatching(/page\.tsx\(11,10\).*'toFixed' does not exist/),
    });
  });

  test("Turbopack shows a compile error", () => {
    edit("app/counter.tsx", "above * above", "2");
    expect(build()).toEqual({ status: 1, output: expect.stringMatching(/\[unused-step\][^]*counter\.tsx:8:17/) });
  });
});
