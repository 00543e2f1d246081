const path = require("node:path");
const { gzipSync } = require("node:zlib");
const { buildSync } = require("esbuild");

function bundle(contents) {
  const stdin = { contents, resolveDir: path.join(__dirname, "../..") };
  return buildSync({ stdin, bundle: true, minify: true, format: "esm", write: false }).outputFiles[0].text;
}

test("pipe, flow and all the steps stay under 1,500 bytes minified and gzipped", () => {
  const code = bundle(`export { pipe, flow } from "above-below"; export * from "above-below/steps";`);
  expect(code).toContain("normalizeSpaces");
  expect(code).not.toContain("above-below init");
  expect(gzipSync(code).length).toBeLessThan(1500);
});

test("unused imports leave nothing", () => {
  expect(bundle(`import * as macros from "above-below"; import * as steps from "above-below/steps";`)).toBe("");
});

test("one macro does not keep the others", () => {
  const code = bundle(`export { tap } from "above-below";`);
  expect(code).toContain('"tap"');
  expect(code).not.toMatch(/Proxy|thread/);
});

test("one step does not keep the others", () => {
  const code = bundle(`export { best } from "above-below/steps";`);
  expect(code).toContain('"best"');
  expect(code).not.toMatch(/RegExp|indexOf|bestEntry/);
});
