// Runs under Node 22, and prints what Babel 8 makes of each fixture.
const { babelIn, evaluate } = require("../support/babel.js");
const { expectations, listFixtures } = require("../support/fixtures.js");
const { inspectExpansion, inspectTiming } = require("../support/invariants.js");

async function main() {
  const host = babelIn(__dirname);
  const presets = [[host.find("@babel/preset-env"), { targets: "ie 11", modules: "commonjs" }]];
  const fixtures = {};
  for (const fixture of listFixtures()) {
    const { name, source, filename, fails } = fixture;
    fixtures[name] = { files: await expectations(fixture, host) };
    if (fails) continue;
    const es5 = await evaluate(host.compile(source, filename, { presets }));
    Object.assign(fixtures[name], { es5, ...inspectExpansion(host, source, filename) });
  }
  console.log(JSON.stringify({ version: host.babel.version, timing: inspectTiming(host), fixtures }));
}

main();
