// The file that a path in a linter's report means.
const fs = require("node:fs");
const { fileAt } = require("../../dist/exec/linters/stage.js");
const { makeProject } = require("../support/project.js");

(process.platform === "win32" ? test.skip : test)("every link in a path is followed, and a broken one stays", () => {
  const { path } = makeProject({ "real/a.js": "", "other/b.js": "" }, { self: false });
  const links = { folder: "real", "real/b.js": "../other/b.js", "real/up": "..", broken: "gone", circle: "circle" };
  for (const [link, target] of Object.entries(links)) fs.symlinkSync(target, path(link));
  for (const name of ["real/a.js", "folder/a.js", "folder/b.js", "folder/up/folder/b.js"])
    expect(fileAt(path(name))).toBe(fs.realpathSync(path(name)));
  fs.symlinkSync("../other", path("real/deep"));
  expect(fileAt(`${path("real/deep")}/../real/a.js`)).toBe(path("real/a.js"));
  for (const name of ["broken", "circle", "gone/a.js", "real/a.js/b.js"]) expect(fileAt(path(name))).toBe(path(name));
});
