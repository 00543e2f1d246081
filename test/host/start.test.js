// What makes a command start sooner: the build's lazy imports, and the wait before V8 optimises.
const fs = require("node:fs");
const { bundle } = require("../../bundle.js");
const { ROOT, makeProject } = require("../support/project.js");

test.each([
  ["checker", "loaded,b runs,1,2"],
  ["loader", "b runs,loaded,1,2"],
])("an import in %s/ runs once, in the order %s", (folder, expected) => {
  const project = makeProject({}, { self: false });
  const files = new Map([
    [`${folder}/a.js`, 'const b_js_1 = require("./b.js");\nexports.f = () => [b_js_1.one, new b_js_1.Two().n];'],
    [`${folder}/b.js`, 'said.push("b runs");\nexports.one = 1;\nexports.Two = class { n = 2; };'],
  ]);
  project.write(Object.fromEntries(bundle(files)));
  const script = `said = []; const { f } = require("./${folder}/a.js"); said.push("loaded"); f(); said.concat(f()).join()`;
  expect(project.node(["-p", script]).stdout.trim()).toBe(expected);
});

test("no lazy import is named without one of its members, which would be undefined", () => {
  const scripts = fs.readFileSync(`${ROOT}/dist/host/scripts.txt`, "utf8").match(/^.*\.js$/gm);
  const modules = scripts.flatMap((name) => fs.readFileSync(`${ROOT}/dist/${name}`, "utf8").split(/^"use strict";/m));
  const lazy = modules.flatMap((text) => Array.from(text.matchAll(/^let (\w+_\d+);$/gm), ([, name]) => [name, text]));
  expect(lazy.length).toBeGreaterThan(100);
  expect(lazy.flatMap(([name, text]) => text.match(`(?<!^let )\\b${name}\\b(?! \\?\\?=|;\\n)`) ?? [])).toEqual([]);
});

describe("the optimiser's delay", () => {
  /** The tag is a hash of V8's flags. */
  function changesFlags(before, ...flags) {
    const script = `${before}; const { cachedDataVersionTag } = require("node:v8"), tag = cachedDataVersionTag();
      require(${JSON.stringify(`${ROOT}/dist/host/optimiser.js`)}).delayOptimiser(); cachedDataVersionTag() !== tag`;
    const { stdout, stderr } = makeProject({}, { self: false }).node([...flags, "-p", script]);
    expect(stderr).toBe("");
    return JSON.parse(stdout);
  }
  const [major, isNode20] = [parseInt(process.versions.v8), process.version.startsWith("v20.")];
  const pretend = (name, value) => `Object.defineProperty(process.versions, "${name}", { value: "${value}" })`;

  test("is a flag that V8 knows", () => expect(changesFlags("")).toBe(isNode20 || (major >= 12 && major <= 14)));

  test.each([
    ["v8", "99.1.0"],
    ["v8", "11.8.172"],
    ["electron", "40"],
  ])("is left out for %s %s", (name, version) => expect(changesFlags(pretend(name, version))).toBe(false));

  test.each([isNode20 ? "--interrupt-budget=9000" : "--invocation-count-for-turbofan=9", "--freeze-flags-after-init"])(
    "gives way to the user's %s",
    (flag) => expect(changesFlags("", flag)).toBe(false),
  );
});
