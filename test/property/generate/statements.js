// The places in a statement, written as in expressions.js. `a.statement(scope)` writes one statement,
// `a.block(scope)` a block, and `a.list(scope)` the statements of one without the braces.

const simple = {
  expression: (s, a) => `${a()};`,
  logged: (s, a) => `log(${a()});`,
  assigned: (s, a) => `${s.assignable()} = ${a()};`,
};

const label = (s) =>
  s.pick(["done", "done2", "outer", "x"].filter((name) => !s.labels.includes(name))) ?? `l${s.depth}`;
const labelled = (s, name, ...jumps) =>
  s.with({ labels: [...s.labels, name], jumps: [...s.jumps, ...jumps.map((jump) => `${jump} ${name}`)] });

const compound = {
  block: (s, a) => a.block(),
  if: (s, a, b) => `if (${a()}) ${b.statement()}`,
  else: (s, a, b) => `if (flip()) ${a.block()} else ${b.statement()}`,
  "else if": (s, a, b) => `if (flip()) log(); else if (${a()}) ${b.statement()}`,
  for: (s, a, b, c, d) => {
    const x = s.name();
    const inner = s.bind([x]);
    return `for (let i = 0, ${x} = ${a(s.hide([x]))}; log(${b(inner)}) && i < 2; i++, ${c(inner)}) ${d.statement(s.loop([x], true))}`;
  },
  "for with an expression": (s, a, b) => `for (${a()}; again(); ) ${b.statement(s.loop())}`,
  "for with var": (s, a, b) => `for (var w = ${a()}, j = 0; j++ < 2; log(w)) ${b.statement(s.loop())}`,
  "loop test": (s, a, b) => `for (let i = 0; ${a()} && i < 2; i++) ${b.statement(s.loop())}`,
  "loop update": (s, a) => `for (let i = 0; i++ < 2; ${a()});`,
  "for of": (s, a, b) => {
    const x = s.name();
    return `for (const ${x} of ${a(s.hide([x]))}) ${b.statement(s.loop([x]))}`;
  },
  "for in": (s, a, b) => {
    const x = s.name();
    return `for (let ${x} in { a: ${a(s.hide([x]))}, b: 1 }) ${b.statement(s.loop([x], true))}`;
  },
  "loop pattern": (s, a, b) => {
    const x = s.name();
    return `for (const { q: ${x} = ${a(s.hide([x]))} } of [1, 2]) ${b.statement(s.loop([x]))}`;
  },
  "loop target": (s, a, b) => `for ((${a()}).p of [1, 2]) ${b.statement(s.loop())}`,
  while: (s, a, b) => `while (${a()} && again()) ${b.statement(s.loop())}`,
  "do while": (s, a, b) => `do ${a.statement(s.loop())} while (${b()} && again());`,
  "labelled loop"(s, a, b) {
    const [name, x] = [label(s), s.name()];
    const inner = labelled(s, name, "break", "continue");
    return `${name}: for (const ${x} of [${a(s.hide([x]))}, 2]) ${b.block(inner.loop([x]))}`;
  },
  "labelled block"(s, a) {
    const name = label(s);
    return `${name}: ${a.block(labelled(s, name, "break"))}`;
  },
  "labelled statement"(s, a) {
    const name = label(s);
    return `${name}: ${a.statement(labelled(s, name, "break"))}`;
  },
  "catch and finally": (s, a, b, c) => `try { ${a.list()} fail(); } catch ${b.block()} finally ${c.block()}`,
  switch(s, a, b, c, d) {
    const inner = s.with({ jumps: [...s.jumps, "break"] });
    return `switch (${a()}) { case ${b()}: log(); default: ${c.list(inner)} case 1: ${d.statement(inner)} }`;
  },
  "later case"(s, a, b) {
    const inner = s.with({ jumps: [...s.jumps, "break"] });
    return `for (const i of [0, 1]) switch (i) { case 0: ${a.list(inner)} break; case 1: ${b.list(inner)} }`;
  },
  catch(s, a, b) {
    const x = s.name();
    return `try ${a.block()} catch (${x}) { log(${x}); ${b.list(s.bind([x]))} }`;
  },
  caught: (s, a, b) => `try { fail(); } catch ({ q: error = ${a()} }) ${b.block()}`,
  finally: (s, a, b) => `try ${a.block()} finally ${b.block()}`,
  throw: (s, a) => `try { throw ${a()}; } catch (error) { log(error); }`,
  enum: (s, a) => `{ const $e = {}; $e[$e.A = ${a()}] = "A"; log($e.A); }`,
  "nested var": (s, a) => `{ if (flip()) var w = ${a()}; log(w, () => w); }`,
  "var in a loop": (s, a) => `for (const i of [1, 2]) { var u = log(); ${a.list(s.loop().bind(["u"], false))} }`,
  "var of a loop": (s, a) => `for (var u of [1, 2]) ${a.statement(s.loop(["u"]))}`,
  "cancelled exit"(s, a) {
    const name = label(s);
    return `${name}: try ${a.block(labelled(s, name))} finally { if (flip()) break ${name}; }`;
  },
  "closures in a loop head": (s, a, b, c) => {
    const x = s.name();
    const inner = s.bind([x]);
    return `for (let ${x} = 0, i = 0; log(() => [i, ${x}], ${a(inner)}) && i++ < 2; log(() => i, ${b(inner)})) ${c.statement(inner.loop())}`;
  },
};

const sloppy = {
  with: (s, a, b) => `with ({ ${s.pick(["f", "g", "result", s.name()])}: log(${a()}) }) ${b.statement()}`,
};

const jumping = {
  jump: (s, a) => `if (${a()} && flip()) ${s.pick(s.jumps)};`,
  "jump after": (s, a) => `{ ${a.statement()} ${s.pick(s.jumps)}; }`,
};

const returning = {
  return: (s, a) => `return ${a()};`,
  "early return": (s, a) => `if (flip()) return ${a()};`,
  "bare return": (s, a) => `if (${a()} && flip()) return;`,
};

const awaiting = {
  "for await": (s, a, b) => {
    const x = s.name();
    return `for await (const ${x} of ${a(s.hide([x]))}) ${b.statement(s.loop([x]))}`;
  },
};

module.exports = { groups: { simple, compound, sloppy, jumping, returning, awaiting } };
