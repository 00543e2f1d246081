// The fixtures' results are what the language means, so the reference has to give them too.
const { compile, evaluate } = require("../support/babel");
const { listFixtures } = require("../support/fixtures");
const { Invalid, Unknown, reference } = require("./reference");
const { EXPORTS, parse, parses } = require("./syntax");

const SUPPORT = "const $spendFuel = () => {}; class $Awaited { constructor(value) { this.value = value; } }";
const IMPORT = /^(?:import \{([\w\s,]*)\} from "above-below"|const \{([\w\s,]*)\} = require\("above-below"\));/m;

/** The fixture without its import and export, or `undefined` if it has a kind that the reference does not read. */
function asProgram({ filename, source }) {
  const sourceType = filename.endsWith(".cjs") ? "script" : "module";
  const [statement, ...lists] = IMPORT.exec(source) ?? [];
  const names = lists.join("").match(/\w+/g);
  if (!statement || !names?.every((name) => EXPORTS.includes(name)) || !parses(source, sourceType)) return undefined;
  let text = source.replace(statement, (found) => found.replace(/.+/g, ""));
  if (/above-below|globalThis.console/.test(text) || !parses(text, sourceType)) return undefined;
  for (const { type, start, end, declaration } of parse(text, sourceType).body.toReversed()) {
    const inner = text.slice(start, end);
    const put = (by) => (text = text.slice(0, start) + by + text.slice(end));
    if (type === "ExportDefaultDeclaration")
      put(inner.replace("export default", "({ default: module.exports } = { default:").replace(/;?$/, " });"));
    else if (type === "ExportNamedDeclaration" && declaration) put(inner.replace("export ", ""));
    else if (/^(Import|Export)/.test(type)) return undefined;
  }
  return { text, sourceType };
}

/** The `code` to run, if it has a meaning, and the `errors` that the compiler may give. Neither if that is unknown. */
function read(fixture) {
  const program = asProgram(fixture);
  try {
    if (!program) return {};
    const { translation, mayRefuse } = reference(program);
    const code = `${program.sourceType === "module" ? '"use strict";' : ""} ${SUPPORT}
      const { pipe, flow } = require("above-below");
      const $debug = (label, value) => console.error("%s", "${fixture.filename}:" + label, value);
      const $done = (async function () { ${translation} })();`;
    const lowered = /\busing /.test(code) ? compile(code, "reference.cjs", { plugins: [] }) : code;
    return { code: `${lowered}\nawait $done;`, errors: [...mayRefuse] };
  } catch (error) {
    if (error instanceof Unknown) return {};
    if (error instanceof Invalid) return { errors: [error.message] };
    throw error;
  }
}

const fixtures = listFixtures().map((fixture) => ({ ...fixture, ...read(fixture) }));
const valid = fixtures.filter(({ fails, errors }) => !fails && errors);
// The reference does not look for every kind of error.
const invalid = fixtures.filter(({ fails, errors }) => fails && errors?.length > 0);

test.each(valid)("$name has the same result", async ({ code, errors, stored }) => {
  expect(code ? await evaluate(code) : errors).toBe(stored["result.txt"]);
});

test.each(invalid)("$name has the same error", ({ errors, stored }) => {
  expect(errors).toContain(/\[([a-z-]+)\]/.exec(stored["error.txt"])[1]);
});

test("the reference reads most fixtures", () => {
  expect(valid.length / fixtures.filter(({ fails }) => !fails).length).toBeGreaterThan(0.6);
  expect(invalid.length / fixtures.filter(({ fails }) => fails).length).toBeGreaterThan(0.5);
});
