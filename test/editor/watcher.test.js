// The way of watching that Windows and macOS get. `life-cases.js` has the other at work.
const fs = require("node:fs");
const { pathToFileURL } = require("node:url");
const { Watcher } = require("../../dist/editor/server/watcher.js");
const { eventually } = require("../support/processes.js");
const { makeProject } = require("../support/project.js");

afterEach(() => jest.restoreAllMocks());

test("watches only the packages that it knows of, through a new install too", async () => {
  const project = makeProject({ "package.json": {}, "node_modules/other/deep/index.js": "" }, { self: false });
  const watch = jest.spyOn(fs, "watch").mockReturnValue({ on() {}, close() {} });
  const heard = [];
  new Watcher([project.folder], (changes) => heard.push(...changes), false).expect(project.path("a.ts"), "late/sub");

  project.write({ "node_modules/late/index.d.ts": "" });
  const notice = (folder, name) => watch.mock.calls.findLast(([it]) => it === project.path(folder))[2]("rename", name);
  notice("node_modules", "other");
  notice(".", "node_modules");
  await eventually(() => heard.length > 0);
  expect(heard).toContainEqual({ uri: pathToFileURL(project.path("node_modules/late/index.d.ts")).href, type: 1 });
  expect(watch.mock.calls.filter(([folder]) => folder.includes("other"))).toEqual([]);
});

test("holds no folder below the workspace's, which would block renames, and reports a renamed one", async () => {
  const project = makeProject({ "a/b/one.ts": "", "c/two.ts": "" }, { self: false });
  const watch = jest.spyOn(fs, "watch").mockReturnValue({ on() {}, close() {} });
  const heard = [];
  const watcher = new Watcher([project.folder], (changes) => heard.push(...changes), true);
  for (const name of ["a/b/one.ts", "c/two.ts"]) watcher.add(project.path(name));

  fs.renameSync(project.path("a"), project.path("d"));
  for (const name of ["a", "d", "node_modules/x/index.js", ".git/x.json"]) watch.mock.calls[0][2]("rename", name);
  await eventually(() => heard.length > 0);
  const change = (name, type) => ({ uri: pathToFileURL(project.path(name)).href, type });
  expect(heard).toEqual([change("a/b/one.ts", 3), change("d/b/one.ts", 2), change("d/b/one.ts", 1)]);
  expect(watch.mock.calls).toEqual([[project.folder, { persistent: false, recursive: true }, expect.any(Function)]]);
});
