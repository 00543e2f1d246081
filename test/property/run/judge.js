// Decides whether the compiler is right about one program.
const babel = require("@babel/core");
const { inspectExpansion } = require("../../support/invariants");
const { header } = require("../generate/header");
const { isSameProgram, layOut } = require("../generate/layout");
const { Invalid, Unknown, reference } = require("../reference");
const { parses } = require("../syntax");
const cachedBabel = require("./babel");
const { lowering, toSource } = require("./dialects");
const { execute } = require("./execute");
const { hasEnumInLoop, inspect, mayReadAsCall, nests } = require("./inspect");
const { throughText } = require("./text");

const ES5 = [[require.resolve("@babel/preset-env"), { targets: "ie 11", modules: false }]];

/** Babel, set up for one program. */
function hostFor({ sourceType }, mode) {
  const typed = mode === "typescript";
  const parserOpts = {
    createParenthesizedExpressions: mode === "parentheses",
    plugins: typed ? ["jsx", "typescript", "explicitResourceManagement"] : ["jsx", "explicitResourceManagement"],
  };
  const transform = (code, options) => cachedBabel.transform(code, { sourceType, parserOpts, ...options });
  function runnable(code, hasTypes = typed) {
    const plugins = lowering(code, hasTypes);
    return plugins.length > 0 ? transform(code, { plugins, parserOpts: undefined, comments: false }).code : code;
  }
  /** A failure to compile or to parse is an event like any other. */
  function attempt(makeCode) {
    try {
      return execute(makeCode(), sourceType);
    } catch (error) {
      return { events: [`${error.name}: ${error.message.split("\n")[0]}`] };
    }
  }
  return { typed, sourceType, parserOpts: { ...parserOpts, sourceType }, transform, runnable, attempt };
}

/** The first difference between two runs, with the events around it. */
function difference({ events: expected }, { events: actual }) {
  const index = [...expected, undefined].findIndex((event, index) => event !== actual[index]);
  if (index < 0) return undefined;
  const show = (events) => events.slice(Math.max(0, index - 2), index + 3).join(" | ");
  return `expected: ${show(expected)}\nactual:   ${show(actual)}`;
}

/** What the program should do, or `{ invalid }`, or `{ skipped }` with the reason why nothing is promised. */
function expectation(program, host) {
  if (/using /.test(program.text) && /use strict/.test(program.text))
    return { skipped: 'Babel drops "use strict" beside `using`' };
  let code;
  try {
    const { translation, mayRefuse } = reference(program);
    code = `${header(program, ["pipe", "flow"])}(async function () { ${translation} })().catch($uncaught);`;
    const record = execute(host.runnable(code, false), program.sourceType, { ends: true });
    return record.undefinedBecause ? { skipped: record.undefinedBecause } : { record, mayRefuse, code };
  } catch (error) {
    if (error instanceof Invalid) return { invalid: error.message };
    if (error instanceof Unknown) return { skipped: error.message };
    if (error.name !== "SyntaxError") throw error;
    if (!code || !parses(header(program) + program.text, program.sourceType)) return { skipped: "syntax error" };
    // The reference can only read a name past a `case`, and does not see a pasted step assign it.
    if (/\(fell\$\d+ \? /.test(code)) return { skipped: "more than a read of a name that an earlier case defines" };
    // The steps parsed where they were written, but not where they were pasted.
    return parses(code, program.sourceType) ? { skipped: "Node cannot parse it" } : { invalid: "lost-context" };
  }
}

/** The preset does not keep the `name` and `length` of functions. */
const withoutNames = ({ events }) => ({
  events: events.map((event) => event.replace(/function \S*\/\d+/g, "function")),
});

/**
 * The preset has faults of its own. It is to blame if it also breaks the reference, or if it breaks
 * our output, already known to be right, when it gets that as text in a second pass.
 */
function judgeES5({ source, output, plugin, expected }, { transform, attempt }) {
  const differenceFor = (code, ...plugins) =>
    difference(
      withoutNames(expected.record),
      withoutNames(attempt(() => transform(code, { plugins: [...plugins, ...lowering(code)], presets: ES5 }).code)),
    );
  const detail = differenceFor(source, plugin);
  if (!detail) return { es5: "same" };
  if (differenceFor(output) || differenceFor(expected.code)) return { es5: "broken by the preset" };
  return { fault: "wrong with preset-env", detail };
}

/** The scopes that the next plugin sees must be those of the output, freshly parsed. */
function judgeScopes({ source }, { transform }) {
  const { seen, fresh } = inspectExpansion(
    { babel, transform: (code, _, options) => transform(code, { ...options, anew: true }) },
    source,
  );
  const detail = difference({ events: fresh }, { events: seen });
  return detail && { fault: "wrong scope information", detail };
}

/** The further checks of each mode. Two modes only change how the program is parsed. */
const MODES = { es5: judgeES5, scopes: judgeScopes, typescript: undefined, parentheses: undefined };

function judgeError(error, { source, expected }, { transform }) {
  const [, code] = /\[([a-z-]+)\]/.exec(error.message.split("\n")[0]) ?? [];
  // A program may break several rules, and then either error is right.
  if (code && expected.invalid) return { invalid: code };
  if (expected.mayRefuse?.has(code)) return { refused: code };
  // A blind change may put a `tap` in a cast, which the reference does not see.
  const [, line, column] = /^--> .*:(\d+):(\d+)$/m.exec(error.message) ?? [];
  const rest = line ? source.split(/\r?\n/)[line - 1].slice(column - 1) : "";
  if (code === "bad-step" && /^tap\([^()]*\)(?:!| as any)/.test(rest)) return { refused: code };
  if (code) return { source, fault: `refused with [${code}]`, detail: error.message };
  try {
    transform(source);
  } catch {
    return { skipped: "Babel cannot parse it" };
  }
  return { source, fault: "crashed", detail: error.stack };
}

function judgeRun(verdict, { sourceType }, host) {
  const { output, record } = verdict;
  const detail = difference(
    record,
    host.attempt(() => host.runnable(output)),
  );
  // V8 takes `f({ ...a }, [b] = c)` for a mistake, and Babel drops the parentheses that would help it.
  if (
    /SyntaxError: (Invalid destructuring|Rest element|`...` must)/.test(detail) &&
    parses(host.runnable(output), sourceType)
  ) {
    return { skipped: "Node cannot parse it" };
  }
  // Babel's plugin for TypeScript crashes on `for (const x of a) { enum E { A = x } }`, which has no macro.
  if (/^actual: +TypeError: .*program\.js: Cannot read properties of null/m.test(detail) && hasEnumInLoop(output)) {
    return { skipped: "Babel cannot lower an enum that reads a loop's constant" };
  }
  return detail && { ...verdict, fault: "wrong behaviour", detail };
}

function judgeText(source, { record }, program, host, proven) {
  const { output, flaw, error } = throughText(source, host);
  const fault = error ? "failed" : record ? flaw : "compiled";
  if (fault) return { source, output, fault: `${fault}, as text`, error, detail: error?.stack ?? "" };
  // Comparing two trees costs less than lowering one, though more than running it.
  const isProven = proven && lowering(output, host.typed).length > 0 && isSameProgram(output, proven, host.parserOpts);
  const wrong = !isProven && judgeRun({ source, output, record }, program, host);
  return wrong?.fault ? { ...wrong, fault: `${wrong.fault}, as text` } : wrong || {};
}

function judgeTextAlone(source, expected, program, host) {
  const outcome = judgeText(source, expected, program, host);
  if (outcome.error) return judgeError(outcome.error, { source, expected }, host);
  return expected.invalid
    ? { ...outcome, fault: `accepted despite [${expected.invalid}]` }
    : { record: expected.record, ...outcome };
}

/** Babel gets `source`, and the other way in gets `text`. They differ in layout at most. */
function judgeSources({ source, text }, expected, program, host, { plugin, mode, way }) {
  if (way === "text") return judgeTextAlone(text, expected, program, host);
  let compiled;
  try {
    compiled = host.transform(source, { plugins: [plugin], ast: true });
  } catch (error) {
    return judgeError(error, { source, expected }, host);
  }
  const output = compiled.code;
  const verdict = { source, output, record: expected.record };
  if (expected.invalid) return { ...verdict, fault: `accepted despite [${expected.invalid}]`, detail: "" };
  // Without the plugin, nothing declares the `x` of `define.x = 1; export { x };`.
  const parserOpts = { ...host.parserOpts, allowUndeclaredExports: true };
  const flaw = inspect(program, source, compiled, () => host.transform(source, { parserOpts }).code);
  if (flaw) return { ...verdict, ...flaw };
  const ran = judgeRun(verdict, program, host);
  // Where the types stay, Babel prints `f((a < b), c > (d as T))` as a call of `a`, with or without the plugin.
  if (ran?.fault && host.typed && mayReadAsCall(output)) {
    const inOnePass = () => host.transform(source, { plugins: [plugin, ...lowering(source, true)] }).code;
    if (!difference(expected.record, host.attempt(inOnePass)))
      return { skipped: "Babel prints a comparison as a call" };
  }
  const outcome = ran ?? (way ? {} : judgeText(text, expected, program, host, output));
  if (outcome.fault || outcome.skipped) return outcome;
  const further = MODES[mode]?.({ source, output, plugin, expected }, host);
  return { ...verdict, nested: source.endsWith(program.text) && nests(program, compiled), ...further };
}

/** Gives `{ skipped }`, `{ invalid }`, `{ refused }`, `{ fault, detail }`, or the record that both runs agree on. */
function judge(program, options) {
  // Left to the garbage collector, Babel's weak maps take a large share of the time.
  babel.traverse.cache.clear();
  const host = { ...hostFor(program, options.mode), debugging: options.debugging ? {} : undefined };
  const expected = expectation(program, host);
  if (expected.skipped) return expected;
  const plain = header(program) + toSource(program, host.typed);
  let text;
  try {
    text = layOut(plain, host.parserOpts);
  } catch (error) {
    if (!error.reasonCode) throw error;
    text = plain;
  }
  const source = text.length % 3 === 0 ? text : plain;
  const verdict = judgeSources({ source, text }, expected, program, host, options);
  // Only a bad verdict is worth asking whether the layout has changed the program.
  if ((verdict.record && !verdict.fault) || text === plain || isSameProgram(plain, text, host.parserOpts))
    return { ...verdict, isLaidOut: text !== plain };
  return judgeSources({ source: plain, text: plain }, expected, program, host, options);
}

module.exports = { MODES: Object.keys(MODES), judge };
