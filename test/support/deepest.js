// For each kind of nesting, finds the depth that Babel survives alone and tries the plugin there; for each kind of
// wrapper, finds what stops it. Run it as `node --no-opt deepest.js`: the stack must be a user's, without Jest's frames,
// and optimised code has smaller frames, so the depth would depend on what the engine has compiled so far.
const { IMPORT, transform } = require("./babel.js");

const nest = (open, inner, close) => (n) => open.repeat(n) + inner + close.repeat(n);
const wrap = (before, make, after) => (n) => before + make(n) + after;
const steps = (count) => "f(above), ".repeat(count);
const THREAD = `thread(f(), ${steps(80)} [above, above])`;

const SHAPES = {
  "a sum": nest("", THREAD, " + 1"),
  "a method chain": nest("", THREAD, ".m()"),
  calls: nest("f(", THREAD, ")"),
  arrays: nest("[", THREAD, "]"),
  arrows: nest("() => ", THREAD, ""),
  conditionals: nest("f ? 1 : ", THREAD, ""),
  blocks: nest("{", `define.x = ${THREAD};`, "}"),
  "else if": nest("if (f) f(); else ", `${THREAD};`, ""),
  "a deep step": wrap("thread(f(), ", nest("", "above", ".m()"), `, ${steps(80)})`),
  "threads in first steps": nest("thread(", "f()", `, ${steps(3)})`),
  "threads in last steps": nest("thread(f(), [above, ", "above", "])"),
  "threads in taps": nest("thread(f(), tap(", "above", "), above)"),
  "block threads": nest("thread(() => { if (f) below; ", "f()", "; })"),
  "block threads as operands": nest("f(f(), thread(() => { if (f) below; ", "f()", "; }))"),
  pipes: nest("pipe(", "f()", ", f, f, f)"),
  flows: nest("flow(", "f", ", f)"),
};

const WRAPPERS = [
  "f(f(below)),",
  "new f(new f(below)),",
  "({ a: [below] }),",
  "() => () => below,",
  "f(() => { return f(below); }),",
  "f(function () { try { if (f) { return below; } } finally {} }),",
  "new (class { m() { return below; } })().m(),",
  "(define.x = f()), f(() => below),",
  "f(), f(f(), above, above, below),",
  "f(() => { below; });",
  "if (f) { f(); f(f(), below); } for (const x of f) below;",
  "for (;;) { switch (f) { case 1: below; } }",
];

function attempt(code, options) {
  try {
    transform(`${IMPORT}import { pipe, flow } from "above-below"; function f() {}\n${code}`, "input.js", options);
    return "compiled";
  } catch (error) {
    return error.message.split("\n")[0];
  }
}

/** The largest size that compiles, to within 5%, and what went wrong just past it. */
function limitOf(make, options) {
  let [size, tooLarge, failure] = [40, 4000];
  while (tooLarge > size * 1.05) {
    const middle = Math.round(Math.sqrt(size * tooLarge));
    const outcome = attempt(make(middle), options);
    if (outcome === "compiled") size = middle;
    else [tooLarge, failure] = [middle, outcome];
  }
  return { size, failure };
}

const outcomes = { nested: {}, pasted: {} };
for (const [name, make] of Object.entries(SHAPES)) {
  const { size } = limitOf(make, { plugins: [() => ({ visitor: {} })], compact: true });
  // The search has run Babel's functions once. The first call of one takes more stack, so run those that an
  // expansion needs too, in a tree so deep that the thread does not nest.
  attempt(make(Math.round(size * 0.8)), { compact: true });
  // A few levels are left for the expansion of the innermost thread.
  outcomes.nested[name] = size > 100 ? attempt(make(size - 5), { compact: true }) : "Babel alone fails";
}
for (const step of WRAPPERS) {
  // Threads in one another get past the limit on one thread's levels.
  const [open, close] = step.endsWith(",") ? ["thread(", ")"] : ["thread(() => {", "})"];
  const make = (n) => (n <= 0 ? "0" : `${open}${step.repeat(Math.min(n, 200))} ${make(n - 200)}${close}`);
  outcomes.pasted[step] = limitOf(make, { compact: true, sourceMaps: true }).failure;
}
console.log(JSON.stringify(outcomes));
