// The cache of twins and expansions that all tools share.
const fs = require("node:fs");
const { dirname } = require("node:path");
const { bundle } = require("../../bundle.js");
const { transform } = require("../../dist/compiler/index.js");
const { Mirror } = require("../../dist/exec/linters/mirror.js");
const { Expansions } = require("../../dist/expansions/index.js");
const { Cache } = require("../../dist/host/cache.js");
const { translate } = require("../../dist/twin/index.js");
const { ROOT, makeProject } = require("../support/project.js");

const SOURCE = `import { thread, above } from "above-below";\nthread(f(), g(), h(above));\nthread(f(), [g(), above]);`;
const GOOD = SOURCE.replace("g(), h", "g(above), h");
const FOLDER = "node_modules/.cache/above-below/expansions";

function place() {
  const project = makeProject({ "node_modules/.keep": "" }, { self: false });
  const entries = () => fs.readdirSync(project.path(FOLDER)).map((name) => project.path(`${FOLDER}/${name}`));
  return { project, entries, cache: new Expansions(project.folder), file: project.path("a.ts") };
}

test("a hit equals what the compiler gives, for each source and set of options", () => {
  const { cache, file } = place();
  for (const source of [SOURCE, SOURCE, GOOD, GOOD, "", ""]) {
    for (const keepsOrder of [false, true]) {
      expect({ ...cache.twin(source, file, keepsOrder) }).toEqual({ ...translate(source, file, keepsOrder) });
    }
  }
  const all = [{ filename: "a.ts" }, { filename: "b.ts" }, { filename: "a.ts", keepLines: false }];
  for (const options of [...all, ...all])
    expect(cache.transform(GOOD, file, options)).toEqual(transform(GOOD, options));
  expect(() => cache.transform(SOURCE, file, all[0])).toThrow(/^a\.ts: \[/);
});

test("another process has a hit, and loads no parser and no compiler for it", () => {
  const { project, cache, file } = place();
  cache.twin(GOOD, file);
  const { code } = cache.transform(GOOD, file, { filename: "a.ts" });
  const script = `const cache = new (require(${JSON.stringify(require.resolve("../../dist/expansions/index.js"))}).Expansions)();
    cache.twin(${JSON.stringify(GOOD)}, "a.ts");
    const { code } = cache.transform(${JSON.stringify(GOOD)}, "a.ts", { filename: "a.ts" });
    console.log(JSON.stringify([code, Object.keys(require.cache).filter((it) => /@babel|dist.compiler/.test(it))]));`;
  expect(JSON.parse(project.node(["-e", script]).stdout)).toEqual([code, []]);
});

test.each([
  ["a changed value", (entry) => fs.writeFileSync(entry, fs.readFileSync(entry, "utf8").replace("first", "wrong"))],
  ["an empty file", (entry) => fs.truncateSync(entry)],
  ["a folder", (entry) => (fs.rmSync(entry), fs.mkdirSync(entry))],
  [
    "a file for a folder",
    (entry) => (fs.rmSync(dirname(entry), { recursive: true }), fs.writeFileSync(dirname(entry), "")),
  ],
])("%s in place of an entry is a miss", (_, spoil) => {
  const { cache, file, entries } = place();
  const ask = (answer) => cache.derive("test", file, 1, () => answer);
  expect([ask("first"), ask("second")]).toEqual(["first", "first"]);
  spoil(entries()[0]);
  expect(ask("third")).toBe("third");
});

test("inputs that differ have different keys, however their parts join or encode", () => {
  const { cache, file } = place();
  const inputs = ["a", ["a"], [["a"]], 1, [1], "1", ["a", "bc"], ["ab", "c"], ["abc"], "\ud800", "\udc00", "\ufffd"];
  for (const first of inputs) {
    for (const second of inputs) {
      cache.derive("test", file, first, () => first);
      expect(cache.derive("test", file, second, () => second)).toEqual(second);
    }
  }
});

test("a cache that writes later follows each edit, and finds what an earlier process kept", () => {
  const { project, cache, file } = place();
  cache.derive("test", file, "old", () => "kept");
  const later = new Expansions(project.folder, { writesLater: true });
  const answers = ["old", "old", "new", "old"].map((text) => later.derive("test", file, text, () => `made ${text}`));
  expect(answers).toEqual(["kept", "kept", "made new", "made old"]);
});

test.each(["", "a", "abc", "ac"])("a linter's resting copy that has become '%s' is made again", (damaged) => {
  const { project } = place();
  const file = project.path("a.js");
  const entries = new Map([
    [project.folder, { kind: "folder" }],
    [file, { kind: "text", text: "ab" }],
  ]);
  const texts = [0, 1].map(() => {
    const mirror = new Mirror(project.path("homes/one"));
    mirror.lay(entries);
    const text = mirror.read(file);
    fs.writeFileSync(mirror.inside(file), damaged);
    mirror.close();
    return text;
  });
  expect(texts).toEqual(["ab", "ab"]);
});

test("old entries go, and so do those beyond the limit, but not what cannot be made again", () => {
  const { project, cache, entries } = place();
  const age = (path, days) => fs.utimesSync(path, 0, Date.now() / 1000 - days * 86400);
  const add = (name) => {
    const before = fs.existsSync(project.path(FOLDER)) ? entries() : [];
    cache.derive("test", name, 1, () => name);
    return entries().find((it) => !before.includes(it));
  };
  const [old, large, recent] = ["old", "large", "recent"].map(add);
  fs.truncateSync(large, 600e6);
  [31, 3, 2].forEach((days, index) => age([old, large, recent][index], days));
  age(project.path(`${FOLDER}.swept`), 2);
  const fresh = add("fresh");
  expect(entries().sort()).toEqual([recent, fresh].sort());

  age(recent, 31);
  age(project.path(`${FOLDER}.swept`), 2);
  new Cache("expansions", project.folder, { isLasting: true }).find("original", 1).keep(1);
  expect(entries()).toContain(recent);
});

test("a linter's copies go once they have rested for 30 days", () => {
  const { project } = place();
  project.write({ "homes/old/a.js": "", "homes/recent/a.js": "", "homes/.gitignore": "*\n" });
  for (const name of ["old", ".gitignore"]) fs.utimesSync(project.path("homes", name), 0, 0);
  new Mirror(project.path("homes/new")).close();
  expect(fs.readdirSync(project.path("homes")).sort()).toEqual([".gitignore", "new", "recent"]);
});

test("another build has another stamp, even if its files have the same sizes and times", () => {
  const { project } = place();
  const stampWith = (value) => {
    const sources = ["cache", "files", "packages", "sweep", "write"].map((name) => `host/${name}.js`);
    const read = (name) => fs.readFileSync(`${ROOT}/dist/.tsc/${name}`, "utf8");
    const files = new Map([...sources.map((name) => [name, read(name)]), ["compiler/a.js", `exports.a = ${value};`]]);
    for (const [name, text] of bundle(files).set("node_modules/@babel/parser/index.js", "")) {
      project.write({ [name]: text });
      fs.utimesSync(project.path(name), 1, 1);
    }
    return project.node(["-p", `require("./host/cache.js").buildStamp()`]).stdout;
  };
  const [first, second, third] = [1, 2, 1].map(stampWith);
  expect(second).not.toBe(first);
  expect(third).toBe(first);
});
