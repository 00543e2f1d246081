const fs = require("node:fs");
const { Cache } = require("../../dist/host/cache.js");
const { findPackage, scriptOf } = require("../../dist/host/packages.js");
const { writeDraft, writeWhole } = require("../../dist/host/write.js");
const { makeProject } = require("../support/project.js");

const project = makeProject(
  {
    "node_modules/tool/package.json": { name: "tool", version: "1.2.3", exports: {}, bin: { run: "bin/run.js" } },
    "deep/down/a.txt": "old",
  },
  { self: false },
);

test("the cache keeps the work of two runs that overlap, and one entry for each name", () => {
  const [one, other, later] = [1, 2, 3].map(() => new Cache("test", project.path("deep")));
  const entries = [one.find("a", 1), other.find("b", 1), other.find("a", 2)];
  entries.forEach((entry, index) => entry.keep(index));
  expect([later.find("a", 1).value, later.find("b", 1).value, later.find("a", 2).value]).toEqual([undefined, 1, 2]);
  expect(fs.readdirSync(project.path("node_modules/.cache/above-below/test"))).toHaveLength(2);
});

test("a cache that writes later does not write at once, and then writes the last value", async () => {
  const cache = new Cache("later", project.folder, { writesLater: true });
  for (const input of [1, 2]) cache.find("a", input).keep(input);
  expect(fs.existsSync(project.path("node_modules/.cache/above-below/later"))).toBe(false);
  while (!cache.find("a", 2).value) await new Promise((resolve) => setTimeout(resolve, 20));
  expect([cache.find("a", 1).value, cache.find("a", 2).value]).toEqual([undefined, 2]);
});

test("a package is found from a folder further in, though it hides its package.json", () => {
  const tool = findPackage("tool", project.path("deep/down"));
  expect([tool.manifest.version, scriptOf(tool, "run")]).toEqual([
    "1.2.3",
    project.path("node_modules/tool/bin/run.js"),
  ]);
  expect([findPackage("missing", project.folder), scriptOf(tool, "walk")]).toEqual([undefined, undefined]);
});

test("a draft changes nothing until it is committed, and a link and a mode survive", () => {
  const [file, link] = [project.path("deep/down/a.txt"), project.path("link.txt")];
  fs.symlinkSync(file, link);
  fs.chmodSync(file, 0o750);
  writeDraft(link, "never").discard();
  expect([fs.readFileSync(file, "utf8"), fs.readdirSync(project.path("deep/down"))]).toEqual(["old", ["a.txt"]]);
  writeWhole(link, "new");
  expect([fs.readFileSync(file, "utf8"), fs.statSync(file).mode & 0o777]).toEqual(["new", 0o750]);
  expect(fs.lstatSync(link).isSymbolicLink()).toBe(true);
});
