// Small programs in which fixable code meets wrappers, block forms and defines. The compiler's own generator makes
// such meetings too seldom.
const fc = require("fast-check");

const WRAPPERS = [
  "for (let a of [1, 2, 3]) below;",
  "for (var i = 0; i < 2; i++) { below; }",
  "for (const b of [4, 5]) { below; log(b); }",
  "for (let n = 0; n++ < 2; ) below;",
  "outer: for (const b of [6, 7]) { below; }",
  "try { below; } finally { log('finally'); }",
  "try { below; log('after'); } catch (error) { log('caught'); }",
  "try { log('try'); } finally { below; }",
  "switch (a) { case 0: below; default: log('default'); }",
  "if (a < 2) { below; } else { log('else'); }",
  "if (a > 1) { return 'early'; } else { below; }",
  "if (a > 1) { log('big'); } else { if (b < 9) { below; } }",
  "{ let b = 8; below; log(b); }",
  "{ let b; below; log(b); }",
  "[1, 2].map(function (a) { return below; }, { name: 'mine' });",
  "[1, 2].forEach((b) => { below; return; });",
  "(function () { below; }).bind({ name: 'bound' })();",
  "[3].map((a) => { return below; });",
  "!a ? below : false;",
];

const STEPS = [
  "log(a, b);",
  "a = a + 1;",
  "b = 3;",
  "log(this && this.name);",
  "log(arguments.length);",
  "var v = undefined; log(v); v = a;",
  "var w; log(w); w = a;",
  "var u = a; later.push(function () { return u; });",
  "let c = a; log(c);",
  "let d; d = b; log(d);",
  "if (a >= 1) { log('found'); return; }",
  "if (b > 4) { return; }",
  "if (a > 2) { return 1; } else { log('small'); }",
  "if (a > 2) { return 2; } else { const b = 9; log(b); }",
  "if (a > 2) { return 3; } else { define.b = 10; log(b); }",
  "if (b) { define.a = 11; }",
  "define.a = a + 10;",
  "define.b = { b: b }['b'];",
  "log(!!above);",
  "log(above, back(1));",
  "Math.pow(a, 2);",
  "(a);",
  "log(thread(() => { return a; }));",
  "log(thread(() => { a + 1; return; }));",
  "log(typeof thread(() => a));",
  "log(thread([1].map(function () { return below; }, { name: 'inner' }), this.name));",
  "log(thread(!!a, [above, above ? true : false]));",
  "return;",
  "return a;",
];

const some = (texts, maxLength) => fc.array(fc.constantFrom(...texts), { minLength: 1, maxLength });
const runs = fc.array(fc.tuple(some(WRAPPERS, 1), some(STEPS, 2)), { minLength: 1, maxLength: 2 });

const baits = fc.tuple(some(STEPS, 1), runs).map((steps) => ({
  sourceType: "module",
  text: `function main() {
let a = 0;
let b = 1;
const later = [];
log(thread(() => {
${steps.flat(3).join("\n")}
}));
log(a, b, later.map((read) => read()));
}
main.call({ name: "main" });
`,
}));

module.exports = { baits };
