// RUNS and SEED in the environment give a longer run.
const { promiseHooks } = require("node:v8");
const fc = require("fast-check");
const { transform } = require("above-below/compiler");
const babel = require("@babel/core");
const { adoptSource, ejectSource } = require("../../dist/refactor/index.js");
const { programs } = require("../property/generate/index.js");
const { header } = require("../property/generate/header.js");
const { execute } = require("../property/run/execute.js");
const { nestedPrograms } = require("./nested-programs.js");

const settings = { numRuns: Number(process.env.RUNS ?? 400), seed: Number(process.env.SEED ?? 1) };
const options = { filename: "program.js", commonJs: true };
const compiled = (source) => transform(source, options)?.code ?? source;

function eventsOf(code) {
  const events = [];
  const log = (...items) => void events.push(JSON.stringify(items));
  try {
    new Function("log", code)(log);
  } catch (error) {
    events.push(error.name);
  }
  return events;
}

/** Printed without the layout. */
function shapeOf(code) {
  return babel.transformSync(code, {
    configFile: false,
    babelrc: false,
    sourceType: "script",
    compact: true,
    comments: false,
  }).code;
}

function parses(code) {
  try {
    return !!new Function(code);
  } catch {
    return false;
  }
}

test("nested code does the same once adopted, and is itself again once ejected", () => {
  const seen = { threads: 0, defines: 0, blocks: 0, wrappers: 0, identical: 0 };
  const property = fc.property(nestedPrograms.filter(parses), (source) => {
    const adopted = adoptSource(source, options, { takesAll: true });
    const ejected = ejectSource(adopted.code, options).code;
    const events = eventsOf(source);
    expect(eventsOf(compiled(adopted.code))).toEqual(events);
    expect(eventsOf(ejected)).toEqual(events);
    expect(adoptSource(adopted.code, options, { takesAll: true }).code).toBe(adopted.code);
    expect(ejected).not.toContain("above-below");
    for (const code of [adopted.code, ejected]) expect(code.split("note").length).toBe(source.split("note").length);
    if (adopted.threads > 0 && adopted.defines === 0) {
      expect(shapeOf(ejected)).toBe(shapeOf(source));
      seen.identical++;
    }
    seen.threads += adopted.threads;
    seen.defines += adopted.defines;
    if (/thread_?\(\(\) => \{/.test(adopted.code)) seen.blocks++;
    if (adopted.code.includes("=> below")) seen.wrappers++;
  });
  fc.assert(property, settings);
  expect(Object.entries(seen).filter(([, count]) => count < settings.numRuns / 50)).toEqual([]);
});

/** A generated program may leave a rejected promise behind, which would end the test's process. */
function quietly(run) {
  const promises = [];
  const stop = promiseHooks.onInit((promise) => promises.push(promise));
  try {
    return run();
  } finally {
    stop();
    for (const promise of promises) promise.catch(() => {});
  }
}

test("code with macros does the same once ejected, and again once adopted", () => {
  let compared = 0;
  const property = fc.property(programs, fc.boolean(), fc.constantFrom("js", "ts"), (program, isSpread, extension) => {
    const source = header(program) + (isSpread ? program.text.replace(/(?<=\bthread\()/g, "\n") : program.text);
    const file = { ...options, filename: `program.${extension}` };
    // `thread.debug` prints its own line numbers.
    if (/debug|\busing /.test(source)) return;
    const run = (code) => quietly(() => execute(code.replace(/^export \{\};?$/m, ""), program.sourceType).events);
    let expected;
    try {
      expected = run(transform(source, file)?.code ?? source);
    } catch (error) {
      // Some programs are wrong on purpose.
      if (error.name === "SyntaxError") return;
      throw error;
    }
    const ejected = ejectSource(source, file).code;
    expect(run(ejected)).toEqual(expected);
    const adopted = adoptSource(ejected, file, { takesAll: true }).code;
    expect(run(transform(adopted, file)?.code ?? adopted)).toEqual(expected);
    compared++;
  });
  fc.assert(property, settings);
  expect(compared).toBeGreaterThan(settings.numRuns / 2);
});
