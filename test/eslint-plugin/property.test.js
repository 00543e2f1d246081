// No fix changes what a program does. Every fixable rule is applied to generated programs, and the runs are compared.
// `LINT_PROGRAMS=2000 LINT_SEED=7` runs more of them, or others.
const { builtinRules } = require("eslint/use-at-your-own-risk");
const fc = require("fast-check");
const typescript = require("typescript-eslint");
const { transform } = require("above-below/compiler");
const aboveBelow = require("above-below/eslint");
const { programs } = require("../property/generate");
const { header } = require("../property/generate/header");
const { execute } = require("../property/run/execute");
const { makeProject } = require("../support/project.js");
const { baits } = require("./baits.js");
const { versions } = require("./lint.js");

// Some of the rules undo each other's fixes, of which ESLint warns.
jest.spyOn(process, "emitWarning").mockImplementation(() => {});

const COUNT = Number(process.env.LINT_PROGRAMS ?? 25);
const SEED = Number(process.env.LINT_SEED ?? 1);

const fixable = (rules) => rules.filter(([, { meta }]) => meta.fixable).map(([name]) => name);
const CORE = fixable([...builtinRules]);
const TYPESCRIPT = fixable(Object.entries(typescript.plugin.rules)).map((name) => `@typescript-eslint/${name}`);

const compilerOptions = { allowJs: true, strict: true, module: "preserve", lib: ["es2022"], types: [], noEmit: true };
const project = makeProject({ "tsconfig.json": { compilerOptions }, "program.js": "" });
const parserOptions = { project: true, tsconfigRootDir: project.folder, disallowAutomaticSingleRunInference: true };

/**
 * These change a plain program too, if it is as watchful as a generated one: they move the moment at which a value is
 * converted or read, or change a function's name, or which statements are strict.
 */
const INEXACT = [
  "prefer-template",
  "no-implicit-coercion",
  "operator-assignment",
  "logical-assignment-operators",
  "yoda",
  "sort-vars",
  "strict",
  "sort-imports",
  "prefer-object-spread",
  "prefer-destructuring",
];
// The world that programs run in finds imports by their exact spelling.
const KEPT = /^(?:import .*|const .* = require\("above-below"\);)\n/gm;

/** Other options make other fixes. Types take the most time, so one program in five has them. */
const SETTINGS = [
  {},
  { options: { curly: ["multi"], "arrow-body-style": ["always"], "one-var": ["never"], semi: ["never"] } },
  { options: { curly: ["multi-or-nest"], "wrap-iife": ["inside"] } },
  { options: { "one-var": ["consecutive"], "object-shorthand": ["never"], "comma-dangle": ["always"] } },
  { typed: true },
];

function fixed(source, sourceType, { options = {}, typed }, plugins) {
  const names = [...CORE, ...(typed ? TYPESCRIPT : [])].filter((name) => !INEXACT.includes(name.split("/").at(-1)));
  const config = {
    plugins: { "@typescript-eslint": typescript.plugin },
    languageOptions: { sourceType, ...(typed && { parser: typescript.parser, parserOptions }) },
    rules: Object.fromEntries(names.map((name) => [name, ["error", ...(options[name] ?? [])]])),
  };
  const imports = source.match(KEPT)?.join("") ?? "";
  const guarded = `/* eslint-disable */\n${imports}/* eslint-enable */\n${source.replace(KEPT, "")}`;
  const linter = new versions[10].Linter({ cwd: project.folder });
  return linter.verifyAndFix(guarded, [config, ...plugins], project.path("program.js")).output;
}

const compiled = (source) => transform(source, { filename: "program.js" })?.code ?? source;

function eventsOf(source, sourceType) {
  try {
    const { events, undefinedBecause } = execute(compiled(source), sourceType);
    return undefinedBecause ? undefined : events.join("\n").replace(/function \S*\/\d+/g, "function");
  } catch {
    return undefined;
  }
}

function* samples(arbitrary, count, seed) {
  for (const program of fc.sample(arbitrary, { numRuns: count * 40, seed })) {
    // `thread.debug` prints its source text, which a fix changes. The other words need a compiler of their own.
    if (!/\bbelow\b|thread\((?:async )?(?:\(\)|function)/.test(program.text) || /debug|using |eval/.test(program.text))
      continue;
    const source = header(program) + program.text;
    const events = source.length < 1200 && eventsOf(source, program.sourceType);
    if (!events) continue;
    yield { ...program, source, events };
    if (--count === 0) return;
  }
}

test.each([
  ["small programs made to tempt them", baits, COUNT],
  ["the compiler's test programs", programs, Math.ceil(COUNT / 5)],
])(
  "the fixes of every rule keep the behaviour of %s",
  (_, arbitrary, count) => {
    const faults = [];
    let [tried, changed] = [0, 0];
    for (const { source, sourceType, events } of samples(arbitrary, count, SEED)) {
      const setting = SETTINGS[tried++ % SETTINGS.length];
      const output = fixed(source, sourceType, setting, [aboveBelow.configs.recommended]);
      if (!output.endsWith(source.replace(KEPT, ""))) changed++;
      if (eventsOf(output, sourceType) === events) continue;
      // A rule that breaks the expansion as well is wrong without any macro.
      if (eventsOf(fixed(compiled(source), sourceType, setting, []), sourceType) === events)
        faults.push({ source, output });
    }
    expect(faults).toEqual([]);
    expect(tried).toBe(count);
    expect(changed).toBeGreaterThan(count / 2);
  },
  120_000 + COUNT * 2000,
);

test("the same comparison finds the harm that the fixes do without the plugin", () => {
  const harms = ({ source, sourceType, events }) =>
    eventsOf(fixed(source, sourceType, SETTINGS[0], []), sourceType) !== events;
  expect([...samples(baits, 30, 1)].some(harms)).toBe(true);
});
