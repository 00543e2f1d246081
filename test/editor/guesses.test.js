// The parts of the editor support that work from the text alone.
const { translate } = require("../../dist/twin/index.js");
const { fixesFor } = require("../../dist/editor/actions/fixes.js");
const { demandsOf } = require("../../dist/editor/server/reach/demands.js");
const { HEAD } = require("./cases.js");

test.each([
  ['import {\n  a, // moved from "old"\n  b } from "./m";', "a"],
  ['const k = "from"; import { a } from "./m";', "a"],
  ['const k = "from"; const { a } = await import("./m");', "*"],
])("no comment or string hides the import in %j", (text, name) => {
  expect(demandsOf(text)).toContainEqual({ specifier: "./m", names: expect.arrayContaining([name]) });
});

test.each([
  ["const a = g(); define.x = 2; use(a);", 1],
  ["const a = g(); use(a); define.x = 2;", 0],
])("an early call moves only if no use of what it declares is passed: %s", (body, count) => {
  const file = translate(`${HEAD}function f(x) { ${body} function g() { return x; } }`, "a.js");
  expect(fixesFor(file, "a.js", file.warnings[0])).toHaveLength(count);
});
