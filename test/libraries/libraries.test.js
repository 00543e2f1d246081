// Published libraries are rewritten into threads and defines, compiled back, and compared with the originals.
const { readSource } = require("../../dist/compiler/index.js");
const { babel, transform } = require("../support/babel.js");
const { makeProject } = require("../support/project.js");
const { compare } = require("./compare.js");
const { copyLibrary, LIBRARY_NAMES } = require("./libraries.js");
const { rewrite } = require("./rewriter/index.js");

/** The least that the rewriter must make of each library: a rule that stopped matching would leave nothing to test. */
const LEAST_MADE = {
  thread: 250,
  pipe: 40,
  back: 10,
  "branch wrapper": 100,
  "callback wrapper": 1,
  "block thread": 70,
  "loop wrapper": 10,
  "if wrapper": 40,
  "guard wrapper": 15,
  define: 100,
  "shadowing define": 5,
};

const project = makeProject({}, { self: false });

function countFunctions(code) {
  let count = 0;
  const tree = babel.parseSync(code, { configFile: false, sourceType: "script" });
  babel.types.traverseFast(tree, (node) => void (babel.types.isFunction(node) && count++));
  return count;
}

function roundTrip(name, folder, tamper = (code) => code) {
  const made = {};
  const warnings = [];
  let output = "";
  let addedFunctions = 0;
  const main = copyLibrary(name, project.path(folder), (source) => {
    const rewritten = rewrite(source);
    for (const [form, count] of Object.entries(rewritten.made)) made[form] = (made[form] ?? 0) + count;
    warnings.push(...readSource(rewritten.code, "library.cjs").model.warnings.map(({ message }) => message));
    const { code } = transform(tamper(rewritten.code), "library.cjs");
    addedFunctions += countFunctions(code) - countFunctions(source);
    output += code;
    return code;
  });
  return { made, warnings, output, addedFunctions, main };
}

describe.each(LIBRARY_NAMES)("%s", (name) => {
  let result;
  beforeAll(() => {
    result = roundTrip(name, name);
  });

  test("is rewritten into many of every form", () => {
    const scarce = Object.keys(LEAST_MADE).filter((form) => !(result.made[form] >= LEAST_MADE[form]));
    expect(scarce).toEqual([]);
  });

  test("compiles to code with no import and no added function", () => {
    expect(result.output.includes("above-below")).toBe(false);
    expect(result.addedFunctions).toBe(0);
  });

  test("gets no warning", () => expect(result.warnings).toEqual([]));

  test("behaves as the original does", () => {
    const { returned, differences } = compare(name, require(result.main));
    expect(differences.slice(0, 3)).toEqual([]);
    expect(returned).toBeGreaterThan(250);
  });
});

test("the comparison notices a fault", () => {
  const { main } = roundTrip("semver", "faulty", (code) => code.replaceAll("back(2) < above", "above < back(2)"));
  expect(compare("semver", require(main)).differences.length).toBeGreaterThan(0);
});
