const { execFileSync } = require("node:child_process");
const { install } = require("../support/babel-8.js");
const { transform } = require("../support/babel.js");
const { listFixtures } = require("../support/fixtures.js");

let report;

beforeAll(() => {
  const script = require.resolve("../babel-8/report.js");
  report = JSON.parse(execFileSync(install().node, [script], { encoding: "utf8", maxBuffer: Infinity }));
}, 300_000);

test("the host is Babel 8", () => expect(report.version).toMatch(/^8\./));

test("a transform expands before the crawl, and a parse never does", () => {
  expect(report.timing).toEqual({ isEarly: true, parsesSource: true });
});

test.each(listFixtures())("$name", ({ name, filename, fails, stored }) => {
  const { files, es5, seen, fresh, shared } = report.fixtures[name];
  if (fails) {
    // The code frame is the host's.
    const withoutFrame = (text) => text.replace(/^[> ] +\d* *\|.*\n/gm, "").trim();
    expect(withoutFrame(files["error.txt"])).toBe(withoutFrame(stored["error.txt"]));
    return;
  }
  // So is the layout.
  const output = filename.replace("input", "output");
  const print = (code) => transform(code, filename, { plugins: [], compact: true, comments: false }).code;
  expect(print(files[output])).toBe(print(stored[output]));
  expect([files["result.txt"], es5]).toEqual([stored["result.txt"], stored["result.txt"]]);
  expect(seen).toEqual(fresh);
  expect(shared).toEqual([]);
});
