// How `init` edits a configuration, whatever the tool.
const { expectEdit, planFor } = require("./plan.js");

const IMPORT = `«import aboveBelow from "above-below/vite";\n\n»`;

describe("finds the list in", () => {
  test.each([
    `export default { plugins: [«aboveBelow(), »a()] };`,
    `export default defineConfig({ "plugins": [«aboveBelow()»] });`,
    `export default { plugins: [«aboveBelow(), »a()] as Plugin[] } satisfies Config;`,
    `const config = { plugins: [«aboveBelow(), »a()] };\nexport { config as default };`,
    `const plugins = [«aboveBelow(), »a()];\nexport default [{ plugins }, { plugins }];`,
    `export default defineConfig(({ mode }) => ({ mode«, plugins: [aboveBelow()]» }));`,
    `export default async function () {\n  const f = () => { return 1; };\n  if (a) return { plugins: [«aboveBelow()»] };\n  return { b«, plugins: [aboveBelow()]» };\n}`,
    `export default a ? { plugins: [«aboveBelow()»] } : { plugins: b ? [«aboveBelow()»] : [«aboveBelow(), »c] };`,
    `export default { plugins: [«aboveBelow(), »a && b()].filter(Boolean) };`,
    `export default { ...base, plugins: [«aboveBelow(), »...base.plugins] };`,
    `export default { plugins: [«aboveBelow()»], ...(a && { base: "/" }) };`,
    `export default mergeConfig(base, defineConfig({ test«, plugins: [aboveBelow()]» }));`,
    `export default { worker: { plugins: [] }«, plugins: [aboveBelow()]» }; // "above-below/vite"`,
  ])("%j", (text) => expectEdit("vite.config.ts", IMPORT + text));
});

describe("keeps", () => {
  test.each(
    Object.entries({
      "quotes, and no semicolons": `«import aboveBelow from 'above-below/vite'\n»import a from 'a'\nexport default { plugins: [«aboveBelow()»] }\n`,
      "a byte-order mark, CRLF and tabs": `\uFEFF«import aboveBelow from "above-below/vite";\r\n\r\n»export default {\r\n\ta: 1,«\r\n\tplugins: [aboveBelow()],»\r\n};\r\n`,
      "comments with their lines": `${IMPORT}export default {\n  plugins: [ // All.«\n    aboveBelow(),»\n    // First.\n    a(),\n  ],\n};`,
      "a comma out of a comment": `${IMPORT}export default {\n    a: 1«,» // One, two.«\n    plugins: [aboveBelow()]»\n};`,
      "a comment in an empty object": `${IMPORT}export default {\n  // Settings\n«  plugins: [aboveBelow()],\n»};`,
      "a type comment on its statement": `#!/usr/bin/env node\n// @ts-check\n${IMPORT}/** @type {Config} */\nexport default { plugins: [«aboveBelow()»] };`,
      "a directive on its import": `/// <reference types="a" />\n«import aboveBelow from "above-below/vite";\n»// @ts-expect-error\nimport a from "a";\nexport default { plugins: [«aboveBelow()»] };`,
      "imports sorted": `import a from "@a/a"; // A.\n«import aboveBelow from "above-below/vite";\n»import b from "b";\nexport default { plugins: [«aboveBelow()»] };`,
      CommonJS: `"use strict";\n«const aboveBelow = require("above-below/vite");\n»const a = require("a");\nmodule.exports = { plugins: [«aboveBelow()»] };`,
      "a name that is taken": `«import aboveBelow2 from "above-below/vite";\n»import aboveBelow from "a";\nexport default { plugins: [«aboveBelow2()»] };`,
      "an import that is there": `import macros from "above-below/vite";\nexport default { plugins: [«macros()»] };`,
    }),
  )("%s", (_, text) => expectEdit("vite.config.js", text));

  test("comments and trailing commas in JSON", () => {
    expectEdit(".babelrc", `// Top\n{\n  "presets": [], /* a, b */«\n  "plugins": ["above-below/babel"],»\n}\n`);
  });
});

describe("prints the lines, and leaves the file, for", () => {
  test.each([
    [`export default wrap({ plugins: [] });`, "`wrap({ plugins: [] })` holds"],
    [`export default { ...base };`, "`...base` holds"],
    [`export default { plugins: [], ...base };`, "`...base` holds"],
    [`const base = { plugins: [a] };\nexport default { ...base };`, "`...base` holds"],
    [`export default { [key]: 1 };`, "`[key]: 1` holds"],
    [`export default { plugins: list() };`, "`list()` holds"],
    [`export default { plugins: [a].slice(1) };`, "`[a].slice(1)` holds"],
    [`export default { get plugins() { return []; } };`, "holds"],
    [`export default [{}, other];`, "`other` holds"],
    [`let config = {};\nconfig = other;\nexport default config;`, "`config` holds"],
    [`const config = {};\nexport default (config) => config;`, "`config` holds"],
    [`const config = {};\nconfig.plugins = [];\nexport default config;`, "it assigns to `plugins`"],
    [
      `const config = {};\nObject.assign(config, other);\nexport default config;`,
      "`Object.assign(config, other)` holds",
    ],
    [`import merge from "lodash/merge";\nexport default merge(base, {});`, "`merge(base, {})` holds"],
    [`const config = { plugins: [a] };\nconfig.plugins[0] = b;\nexport default config;`, "places in the list"],
    [`const all = [a];\nall.at(0).b = 1;\nexport default { plugins: all };`, "`all.at` depends"],
    [`const plugins = [a], [first] = plugins;\nexport default { plugins };`, "places in the list"],
    [`const a = b, b = a;\nexport default a;`, "it refers to itself"],
    [`export { default } from "./other.js";`, "holds"],
    [`export const config = {};`, "no default export"],
    [`export default {`, "cannot be parsed"],
    [Buffer.from("\uFEFFexport default {};", "utf16le"), "not in UTF-8"],
    [Buffer.from("export default {}; // \xe9", "latin1"), "not in UTF-8"],
  ])("case %#", (text, reason) => {
    const { changed, advice } = planFor({ "vite.config.js": text });
    expect(changed).toEqual({});
    expect(advice).toContain(reason);
    expect(advice).toContain(`import aboveBelow from "above-below/vite";\nplugins: [aboveBelow(), ...]`);
  });

  test("nothing, once the user has added them", () => {
    const text = `import macros from "above-below/vite";\nexport default wrap(macros());`;
    expect(planFor({ "vite.config.js": text })).toMatchObject({ changed: {}, advice: "" });
  });
});
