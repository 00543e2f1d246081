// The oldest Next.js checks types itself, and passes over some files. ../web/loader runs the newest.
const fs = require("node:fs");
const path = require("node:path");
const { bothEnds } = require("../../support/versions.js");
const { makeHostProject } = require("../web/project.js");
const { OLDEST } = require("./project.js");

function nextCases() {
  const [{ version, folder }] = bothEnds("next", OLDEST, path.join(__dirname, "../web/loader"));

  test(`Next.js ${version} builds beside wrong tests and stale types, and still checks the rest`, () => {
    const app = makeHostProject(OLDEST, "next", {
      "package.json": { scripts: { build: "next build" }, dependencies: { next: "*", "above-below": "*" } },
      "next.config.js": `module.exports = { experimental: { cpus: 1 }, turbopack: { root: ${JSON.stringify(OLDEST)} } };`,
      ".next/dev/types/validator.ts": `import "./gone.js";\nexport const stale: string = 1;`,
    });
    const build = () => app.run([path.join(folder, "dist/bin/next"), "build"]);
    expect(app.cli(["init", "--yes"]).stdout).toContain("The project can ship macros.");
    expect(build()).toMatchObject({ status: 0 });
    expect(app.read(".next/server/app/index.html")).toContain("<p>SIZE</p>");

    // A test that does not parse must not hide the error.
    app.write({ "app/page.tsx": app.read("app/page.tsx").replace("toUpperCase", "toFixed"), "a.spec.ts": "let (" });
    const { status, stdout } = build();
    expect([status, stdout.match(/^\S+(?=\(.*error)/gm)]).toEqual([1, ["app/page.tsx"]]);
    expect(fs.readdirSync(app.path(".")).filter((name) => name.startsWith(".tsconfig"))).toEqual([]);
  });
}

module.exports = { nextCases };
