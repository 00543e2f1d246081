// Generated programs, with fixed seeds. `npm run fuzz:types` tries more. The rules are in judge.js.
const { Moves } = require("../../dist/twin/plan/moves.js");
const { VERSIONS, headsOf, typedProject } = require("../support/typescript.js");
const { WORLD, generateMany } = require("./generate/index.js");
const { SUBJECTS } = require("./generate/subjects.js");
const { describeFailure, judge } = require("./judge.js");

const programs = generateMany(1, 1000);
const exact = programs.filter(({ isExact }) => isExact);

test("the twin has the nested program's errors and types, and accepts nothing else that throws", async () => {
  const { failures, counts } = await judge(programs);
  expect(failures.map(describeFailure)).toEqual([]);
  // A generator whose programs are nearly all right, or all wrong, would test little.
  expect(counts.exactWithErrors / counts.exact).toBeGreaterThan(0.2);
  expect(counts.run / counts.programs).toBeGreaterThan(0.4);
}, 300_000);

test("the programs have every kind of subject, thread and step", () => {
  const steps = ["value", "tap", "wrapper", "define", "statement"].map((kind) => `${kind} step`);
  const wanted = [...Object.keys(SUBJECTS), "thread", "thread.maybe", "block", ...steps];
  expect(new Set(programs.flatMap(({ used }) => [...used]))).toEqual(new Set(wanted));
});

describe("a broken twin is caught", () => {
  afterEach(() => jest.restoreAllMocks());

  test.each([
    ["if it moves a step past a test", "mayHideError", false, "throws"],
    ["if it makes every step a constant", "keepsMeaning", false, "diagnostics"],
  ])("%s", async (_, method, answer, rule) => {
    jest.spyOn(Moves.prototype, method).mockReturnValue(answer);
    const { failures } = await judge(programs.slice(0, 150));
    expect(failures.map((failure) => failure.rule)).toContain(rule);
  });
});

test.each(VERSIONS)("the command has the nested program's errors with TypeScript %s", (version, dependency) => {
  const chosen = exact.slice(0, parseInt(version) >= 7 ? 200 : 40);
  const files = chosen.flatMap((it) => ["source", "nested"].map((side) => [`${side}${it.seed}.ts`, it[side]]));
  const heads = headsOf(typedProject(dependency, { ...Object.fromEntries(files), "world.ts": WORLD }).check().stdout);
  const errorsOf = (side) =>
    heads.flatMap((head) => head.match(`^${side}(\\d+).*: error (TS\\d+)`)?.slice(1).join(" ") ?? []).sort();
  expect(errorsOf("source")).toEqual(errorsOf("nested"));
  expect(errorsOf("source").length).toBeGreaterThan(5);
});
