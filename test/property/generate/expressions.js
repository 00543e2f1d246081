// The places where an expression can stand inside another. A form takes the scope and one slot for
// each operand: `a()` writes an expression there, `a(scope)` does so in another scope, and `a.body(scope)`
// writes the statements of a function. An empty slot would lose what it was given, so each is used once.

const plain = {
  call: (s, a) => `${s.pick(["f", "g", "log", "lib.log"])}(${a()})`,
  "call with two arguments": (s, a, b) => `${s.pick(["f", "g", "log"])}(${a()}, ${b()})`,
  "call of a changing function": (s, a) => `${s.pick(["h", "o.f", "probe", "f.p"])}(${a()})`,
  "method call": (s, a, b) => `${a()}.p(${b()})`,
  member: (s, a) => `${a()}.p`,
  array: (s, a, b) => `[${a()}, ${b()}]`,
  operator: (s, a, b) => `(${a()} ${s.pick(["+", "-", "*", "<", "==", "==="])} ${b()})`,
};

/** See run/dialects.js. */
function jsxTag(s) {
  const tags = ["o.f", `${s.readable()}.p`, s.pending.includes("Value") ? "f.p" : "Value"];
  return s.pick(s.values > 0 ? [...tags, "above.p"] : tags);
}

const operators = {
  "built-in": (s, a, b) => `${s.pick(["Math.max", "Array.of", "String", "Object.is"])}(${a()}, ${b()})`,
  callee: (s, a, b) => `(${a.callable()})(${b()})`,
  new: (s, a, b) => `new (${a.callable()})(${b()})`,
  tag: (s, a, b) => `(${a.callable()})\`a\${${b()}}\``,
  "method tag": (s, a, b) => `(${a()}).p\`\${${b()}}\``,
  template: (s, a, b) => `\`\${${a()}}-\${${b()}}\``,
  "spread argument": (s, a, b) => `f(...${a()}, ${b()})`,
  "spread element": (s, a, b, c) => `[${a()}, ...${b()}, ${c()}]`,
  "computed member": (s, a, b) => `f(${a()}[${b()}])`,
  "computed method": (s, a, b) => `o[(${a()}, "f")](${b()})`,
  "optional member": (s, a) => `${a()}?.${s.pick(["p", "n?.p", "p.p"])}`,
  "optional key": (s, a, b) => `f(${a()}.n?.[${b()}])`,
  "optional call": (s, a, b) => `${a()}.n?.(${b()})`,
  "optional callee": (s, a, b) => `(${a.callable()})?.(${b()})`,
  "optional method": (s, a, b) => `perhaps()?.p(${a()}).p(${b()})`,
  "ended chain": (s, a, b) => `(${a()}?.p)(${b()})`,
  object: (s, a, b) => `({ a: ${a()}, b: ${b()} })`,
  "computed key": (s, a, b, c) => `({ [${a()}]: ${b()}, c: ${c()} })`,
  "object spread": (s, a, b) => `({ ...${a()}, b: ${b()} })`,
  "spread getter": (s, a) => `({ ...{ get a() { return log(); } }, b: ${a()} })`,
  shorthand(s, a) {
    const value = a();
    return /^(above|below|[xy]2?|value2?)$/.test(value) ? `({ ${value} })` : `({ ${s.readable()}, a: ${value} })`;
  },
  logical: (s, a, b) => `(${a()} ${s.pick(["&&", "||", "??"])} ${b()})`,
  "short circuit": (s, a) => `(perhaps() ${s.pick(["&&", "||", "??"])} ${a()})`,
  conditional: (s, a, b, c) => `(${a()} ? ${b()} : ${c()})`,
  branch: (s, a, b) => `(flip() ? ${a()} : ${b()})`,
  sequence: (s, a, b) => `(${a()}, ${b()})`,
  unary: (s, a) => `(${s.pick(["!", "-", "+"])}${a()})`,
  typeof: (s, a) => `(typeof ${a()})`,
  in: (s, a, b) => `(${a()} ${s.pick(["in", "instanceof"])} ${b.callable()})`,
  delete(s, a) {
    const value = a();
    return /^(ab\.)?(thread|pipe)\b/.test(value) ? `(delete ${value})` : `(delete ${value}.p)`;
  },
  assignment: (s, a) => `(${s.assignable()} = ${a()})`,
  "compound assignment": (s, a) => `(${s.pick(["v", s.assignable()])} ${s.pick(["+=", "&&=", "||=", "??="])} ${a()})`,
  "member assignment": (s, a, b) => `((${a()}).${s.pick(["p =", "p +=", "n ??=", "n &&="])} ${b()})`,
  "computed assignment": (s, a, b) => `(thing()[${a()}] ${s.pick(["=", "+=", "??="])} ${b()})`,
  update: (s, a) => `((${a()}).p++)`,
  "array pattern": (s, a, b, c) => `([(${a()}).p, , ${s.assignable()} = ${b()}] = ${c()})`,
  "object pattern": (s, a, b, c) => `({ [${a()}]: ${s.assignable()} = ${b()}, p: o.p } = ${c()})`,
  "assigned function": (s, a) => `log(${s.assignable()} ${s.pick(["=", "&&="])} () => ${a(s.arrow())})`,
  "computed update": (s, a, b) => `(${s.pick(["++", "delete "])}f(${a()})[${b()}])`,
  "computed call": (s, a, b, c) => `f(${a()})[(${b()}, "p")](...[${c()}])`,
  "method with a spread": (s, a, b) => `o.f(...${a()}, ${b()})`,
  "sparse array": (s, a, b) => `[, ${a()}, , ${b()}]`,
  prototype: (s, a, b) => `({ __proto__: f(${a()}), a() {}, b: () => 1, c: ${b()} })`,
  "accessor key": (s, a, b) => `({ get [${a()}]() { return 1; }, b: ${b()} })`,
  void: (s, a) => `[void ${a()}]`,
  "typeof a name": (s, a) => `[typeof ${s.pick(["missing", s.readable()])}, ${a()}]`,
  "shorthand pattern": (s, a, b) => `({ ${s.assignable()} = ${a()} } = f(${b()}))`,
  element: (s, a, b) => `element(${jsxTag(s)}, { a: ${a()} }, ${b()})`,
  "element with a spread": (s, a, b, c) => `element(${jsxTag(s)}, { ...${a()}, b: ${b()} }, v, ${c()})`,
  "element in an element": (s, a, b, c) =>
    `element("div", { a: "s" }, "text", ${a()}, element(${jsxTag(s)}, { b: ${b()} }), ${c()})`,
  comparisons: (s, a, b, c) => `f(v < ${a()}, ${b()} > (${c()}))`,
  exponent: (s, a, b) => `(${a()} ** ${b()})`,
  throwing: (s, a) => `(flip() ? ${a()} : fail())`,
};

/** `write` gets the name of a parameter. */
const named = (s, write) => write(s.name());

const functions = {
  closure: (s, a) => `(() => ${a(s.arrow())})`,
  "kept closure": (s, a) => `log(() => ${a(s.arrow())})`,
  callback: (s, a) => named(s, (x) => `${s.pick(["once", "twice"])}((${x}) => ${a(s.arrow([x]))})`),
  "callback body": (s, a) => named(s, (x) => `${s.pick(["once", "twice"])}((${x}) => { ${a.body(s.arrow([x]))} })`),
  "hidden built-in"(s, a) {
    const name = s.pick(["undefined", "Reflect", "console", "globalThis", "String"]);
    return `once((${name}) => (watch(() => { ${name} = thing(); }), ${a(s.arrow())}))`;
  },
  "function callback": (s, a) => named(s, (x) => `twice(function (${x}) { ${a.body(s.function([x]))} })`),
  "anonymous function": (s, a) => named(s, (x) => `(function (${x}) { ${a.body(s.function([x]))} })`),
  recursion: (s, a, b) => `(function self() { return [${a(s.function())}, again() && self(), ${b(s.function())}]; })()`,
  "parameter default"(s, a, b) {
    const x = s.name();
    return `twice((_, ${x} = ${a(s.arrow().hide([x]))}) => ${b(s.arrow([x]))})`;
  },
  "default beside a body"(s, a, b) {
    const x = s.name();
    return `twice(function ({ q: ${x} = ${a(s.function().hide([x]))} }) { ${b.body(s.function([x]))} })`;
  },
  "recursive default"(s, a) {
    const inner = s.function().with({ recurse: "self()" });
    return `(function self(_ = ${a(inner)}) { return _; })()`;
  },
  "mapped arguments"(s, a, b) {
    const x = s.name();
    const inner = s.function([x]);
    return `(function (${x}) { log(${a(inner)}); arguments[0] = log(); return ${b(inner)}; })(thing())`;
  },
  "private field": (s, a, b) =>
    `new (class { #a = ${a(s.member())}; m() { return log(this.#a, ${b(s.strict().function([], "super"))}); } })().m()`,
  "private method": (s, a, b) =>
    `drain(new (class { #a = thing(); *m() { return this.#a(${a(s.strict().function([], "yield", "super"))}, #a in f(${b(s.strict().function([], "yield", "super"))})); } })().m())`,
  getter: (s, a) => `({ get a() { ${a.body(s.function([], "super"))} } }).a`,
  method: (s, a, b) => `({ [(${a()}, "m")]() { ${b.body(s.function([], "super"))} } }).m(thing())`,
  "class field"(s, a) {
    const inner = s.member().with({ recurse: "new Self()" });
    return `twice((Self => () => new Self())(class Self { a = ${a(inner)}; }))`;
  },
  "static field": (s, a) => `({ ...class { static a = ${a(s.member())}; } })`,
  "class key": (s, a, b) => `new (class { [${a(s.strict())}] = ${b(s.member())}; })()`,
  "method key": (s, a, b) => `(class { static [${a(s.strict())}]() {} [${b(s.strict())}]() {} })`,
  "class heritage": (s, a) => `new (class extends (${a.callable(s.strict())}) {})()`,
  "static block": (s, a) => `(class { static { ${a.body(s.member())} } })`,
  "super call": (s, a) => `new (class extends f { constructor() { super(${a(s.strict().function())}); } })(thing())`,
  generator: (s, a) =>
    `drain((function* () { ${a.body(s.function([], "yield"))} }).call(thing(), 1), "${s.pick(["next", "next", "return", "throw"])}")`,
  "generator method": (s, a) => `drain({ *m() { ${a.body(s.function([], "yield", "super"))} } }.m(1))`,
  "async arrow": (s, a) => named(s, (x) => `log(twice(async (${x}) => ${a(s.arrow([x], "await"))}))`),
  "async function": (s, a) =>
    named(s, (x) => `log(twice(async function (${x}) { ${a.body(s.function([x], "await"))} }))`),
  "async generator": (s, a) => `log((async function* () { ${a.body(s.function([], "await", "yield"))} })())`,
};

const inheriting = {
  "super method": (s, a) => `super.p(${a()})`,
};

const awaiting = {
  await: (s, a) => `(await ${a()})`,
  "operand after await": (s, a, b) => `f(await ${a()}, ${b()})`,
};

const yielding = {
  yield: (s, a) => `(yield ${a()})`,
  "operand after yield": (s, a, b) => `f(yield ${a()}, ${b()})`,
  "yield*": (s, a) => (s.can("await") ? `(yield ${a()})` : `f(yield* ${a()})`),
};

/** An expression without operands. */
function atom(s) {
  const kind = s.weighted({
    variable: 10,
    effect: 6,
    changing: 4,
    literal: 3,
    rare: 2,
    eval: s.chance(25),
    above: s.values > 0 && !s.tight ? 3 : 0,
    back: s.values > 1 && !s.tight,
    context: s.can("arguments") ? 2 : 0,
    super: s.can("super") ? 2 : 0,
    recurse: s.recurse ? 6 : 0,
    await: s.can("await") ? 3 : 0,
    yield: s.can("yield") ? 3 : 0,
  });
  s.used.add(`atom: ${kind}`);
  if (kind === "variable") return s.readable();
  if (kind === "eval") return `eval("${s.assignable()}${s.pick(["", " = log()"])}")`;
  if (kind === "above") return s.macro("above");
  if (kind === "back") return `${s.macro("back")}(${s.int(1, s.values)})`;
  if (kind === "recurse") return `(again() && ${s.recurse})`;
  if (kind === "rare" && s.chance(15)) return s.pick(["missing", "missing", "null", "undefined", "fail()"]);
  return s.pick(
    {
      effect: ["log()", "f()", "o.p", "probe", "g.p"],
      changing: ["v", "h", "counter", "o.f", `(${s.assignable()} = log())`],
      literal: ["(1)", '"s"', "true", "[]", "({})", "/r/", "`t`"],
      rare: [
        "(() => 1)",
        "(class {})",
        "(function () {})",
        `(${s.assignable()}++)`,
        "f",
        "o?.p",
        "perhaps()?.p",
        "(-1)",
      ],
      context: ["f(this)", "f(arguments[0])", "(arguments[0] = log())", "arguments", "f(new.target)", "this"],
      super: ["super.p", "this"],
      await: ["(await log())", "(await v)"],
      yield: ["(yield)", "(yield v)"],
    }[kind],
  );
}

module.exports = { groups: { plain, operators, functions, inheriting, awaiting, yielding }, atom };
