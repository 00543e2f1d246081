// The programs run in a process of their own, where they may leave promises rejected.
const path = require("node:path");
const { ROOT, makeProject } = require("../support/project");
const expressions = require("./generate/expressions");
const statements = require("./generate/statements");

const FUZZ = require.resolve("./fuzz");
const project = makeProject({}, { self: false });

function fuzz(...args) {
  const { stdout, stderr } = project.node([FUZZ, "--json", ...args], { timeout: 600_000 });
  if (!stdout) throw new Error(stderr);
  return JSON.parse(stdout);
}

const prefixed = (prefix, names) => names.split(", ").map((name) => `${prefix}${name}`);

const CONSTRUCTS = [
  ...prefixed("", "module, script, thread, thread.maybe, thread.debug, block thread.debug, nested thread, back"),
  ...prefixed("", "pipe, flow, mutation, position: export default, below as a statement, suspension in an operand"),
  ...prefixed("block thread: ", "arrow, function, named, async, generator, async generator"),
  ...prefixed("step: ", "value, wrapper, define, tap"),
  ...prefixed("block step: ", "value, wrapper, define, tap, statement, const, let, var, function, class, using"),
  ...prefixed("define: ", "name, array, object, sequence"),
  ...prefixed("define in a ", "module, body, block, list"),
  ...prefixed("pipe step: ", "fixed, changing, curried, arrow, block arrow, async arrow, function, flow, spread"),
  ...prefixed("atom: ", "changing, context, super, recurse, await, yield"),
];

/** Every operand of every form. */
const POSITIONS = [expressions, statements]
  .flatMap(({ groups }) => Object.values(groups).flatMap(Object.entries))
  .flatMap(([name, form]) => Array.from({ length: form.length - 1 }, (_, index) => `position: ${name} ${index + 1}`));

const RUNS = 2500;
const total = (table) => Object.values(table).reduce((sum, count) => sum + count, 0);

describe("generated programs", () => {
  let statistics, failures;
  beforeAll(() => void ({ statistics, failures } = fuzz("--runs", `${RUNS}`, "--seed", "1")), 600_000);

  test("do what the reference does, or are refused for a reason", () => {
    expect(failures).toEqual([]);
    expect(statistics.programs).toBe(RUNS);
  });

  test("have every construct, and a macro in every position", () => {
    expect([...CONSTRUCTS, ...POSITIONS].filter((name) => !statistics.constructs[name])).toEqual([]);
  });

  test("are mostly compared, get past their first step, and often nest", () => {
    const { compared, refused, skipped, threw, trivial, nested, effects } = statistics;
    expect(compared / RUNS).toBeGreaterThan(0.88);
    expect(total(refused) / RUNS).toBeLessThan(0.05);
    expect(total(skipped) / RUNS).toBeLessThan(0.03);
    expect(threw / compared).toBeLessThan(0.15);
    expect(trivial / compared).toBeLessThan(0.03);
    expect(nested / compared).toBeGreaterThan(0.04);
    expect(statistics.laidOut / compared).toBeGreaterThan(0.8);
    expect(statistics.typed / compared).toBeGreaterThan(0.08);
    expect(effects / compared).toBeGreaterThan(10);
  });

  test("make many kinds of mistake", () => {
    expect(Object.keys(statistics.invalid).length).toBeGreaterThan(7);
  });

  test("mostly survive preset-env, so that it is a fair judge", () => {
    expect(statistics.es5.same).toBeGreaterThan(total(statistics.es5) / 2);
  });
});

test("generated programs do the same in the debugging mode", () => {
  const { statistics, failures } = fuzz("--runs", "700", "--seed", "2", "--debugging");
  expect(failures).toEqual([]);
  expect(statistics.compared).toBeGreaterThan(600);
  expect(statistics.nested / statistics.compared).toBeLessThan(0.02);
}, 600_000);

test("a run that is stopped still gives its counts", () => {
  project.write({ "stop.js": 'setTimeout(() => process.emit("SIGTERM"), 0);' });
  const { stdout, status } = project.node(["-r", "./stop.js", FUZZ, "--json", "--runs", "1000000", "--seed", "1"]);
  expect(JSON.parse(stdout)).toMatchObject({ stoppedBy: "SIGTERM", statistics: { failed: 0 } });
  expect(status).toBe(143);
});

describe("a compiler that is broken on purpose is caught, with a small program", () => {
  const compiler = (file) => JSON.stringify(path.join(ROOT, "dist/compiler", file));

  test.each([
    ["nesting trusts every variable", "plan/trust.js", "isSteady", '(model, node) => node.type === "Identifier"'],
    ["a variable that changes is copied", "plan/trust.js", "isFixed", "() => true"],
    ["a hole keeps its receiver and takes a name", "expand/roles.js", "asValue", "(e, node) => node"],
    ["operands wait for the statements pasted after them", "place/hold.js", "holdOperand", "(s, node) => node"],
    ["a renamed define renames its function", "expand/rename.js", "keepFunctionName", "(e, value) => value"],
    ["moved text gets no parentheses", "print/parentheses.js", "needsParentheses", "() => false"],
    ["a line may go on with the one before", "print/terminators.js", "needsTerminator", "() => false"],
  ])(
    "%s",
    (_, file, name, replacement) => {
      // The function is replaced only in the memory of the process that loads this plugin.
      project.write({
        "broken.js": `const part = require(${compiler(file)});
        if (!part.${name}) throw new Error("${file} has no ${name} to break.");
        part.${name} = ${replacement};
        // The printer's own check would mend its faults.
        require(${compiler("print/verify.js")}).findMisread = () => [];
        module.exports = require(${compiler("../babel-plugin/index.js")});`,
      });
      const { failures } = fuzz("--runs", `${RUNS}`, "--seed", "1", "--plugin", "broken.js");
      expect(failures).toMatchObject([{ fault: expect.stringMatching(/^wrong behaviour/) }]);
      expect(failures[0].source.trim().split("\n").at(-1).length).toBeLessThan(120);
    },
    600_000,
  );
});
