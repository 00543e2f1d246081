const { compile, evaluate, find, plugin } = require("../support/babel.js");
const { listFixtures } = require("../support/fixtures.js");

const es5 = [find("@babel/preset-env"), { targets: "ie 11", modules: "commonjs" }];
const istanbul = [find("babel-plugin-istanbul"), { coverageVariable: "__fixtureCoverage__" }];

const SETUPS = [
  ["before preset-env", { presets: [es5] }],
  ["after preset-env", { plugins: [], presets: [{ plugins: [plugin] }, es5] }],
  ["before istanbul", { plugins: [plugin, istanbul] }],
  ["after istanbul", { plugins: [istanbul, plugin] }],
];

describe.each(SETUPS)("%s", (_, options) => {
  test.each(listFixtures().filter(({ fails }) => !fails))("$name", async ({ source, filename, stored }) => {
    expect(await evaluate(compile(source, filename, options))).toBe(stored["result.txt"]);
  });
});
