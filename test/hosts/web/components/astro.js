const fs = require("node:fs");
const path = require("node:path");
const { snippet } = require("../../../support/markdown.js");
const { makeHostProject } = require("../project.js");

const ASTRO = path.join(__dirname, "node_modules/astro/bin/astro.mjs");
/** Astro needs a newer Node than the project does. */
const NODE = path.join(__dirname, "node_modules/node/bin/node");
const IMPORT = `import { thread, above } from "above-below";`;
const SHOWN = /<p[^>]*>TWOTWO 3 6<b[^>]*>, see the thread above<\/b><\/p>/;

const WRONG = [
  ["the frontmatter", `---\n${IMPORT}\nconst a = above;\n---\n<p />`, "hole-outside-thread", "3:10"],
  ["the template", `---\n${IMPORT}\n---\n<p>A thread: {thread(1, above + 1)}</p>`, "macro-in-template", "4:14"],
  ["a script", `<p />\n<script>\n  ${IMPORT}\n  const a = above;\n</script>`, "hole-outside-thread", "4:12"],
];

module.exports = () => {
  let project;
  beforeAll(() => {
    const files = { "astro.config.mjs": snippet("docs/frameworks.md", "astro.config.mjs") };
    project = makeHostProject(__dirname, "astro", files);
  });

  test("a build expands the frontmatter and the scripts", () => {
    expect(project.run([ASTRO, "build"], NODE)).toMatchObject({ status: 0 });
    const page = project.read("dist/two/index.html");
    expect(page).toMatch(SHOWN);
    expect(page).toMatch(/document\.title=.client.\.normalize\(\)/);
  });

  test("so does the dev server", () => {
    expect(project.run(["dev.js"], NODE)).toMatchObject({ status: 0 });
    const { page, script } = JSON.parse(project.read("served.json"));
    expect(page).toMatch(SHOWN);
    expect(script).toMatch(/document\.title = .*"client"[^]*\.normalize\(\)/);
  });

  test.each(WRONG)("a fault in %s fails the build at its place", (_, source, code, place) => {
    project.write({ "src/pages/wrong.astro": source });
    const { status, stdout, stderr } = project.run([ASTRO, "build"], NODE);
    fs.rmSync(project.path("src/pages/wrong.astro"));
    expect(stdout + stderr).toContain(`[${code}]`);
    expect(stdout + stderr).toContain(`wrong.astro:${place}`);
    expect(status).toBe(1);
  });
};
