// Plain programs full of what `adopt` looks for, and of the near misses that it must leave. Every call is logged.
const fc = require("fast-check");

const PRELUDE = `const tagged = (name) => (...items) => (log(name, ...items.map(String)), ++count, name + count);
const f = tagged("f"), g = tagged("g"), later = [];
let h = tagged("h"), count = 0;
const o = { m: tagged("m") };
function change(x) { h = tagged("h" + count); o.m = tagged("m" + count); return x; }
const once = (x, run) => run(f(x)), twice = (x, run) => [run(x), run(g(x))], defer = (x, run) => void later.push(() => run(x));
`;

const oneOf = (...items) => fc.oneof(...items.map((item) => (typeof item === "string" ? fc.constant(item) : item)));
const text = (strings, ...parts) => fc.tuple(...parts).map((values) => String.raw({ raw: strings }, ...values));

const name = oneOf("x", "x", "y", "above");
const gap = oneOf("", "", "", "", "\n    ", " /* note */ ");
const atom = oneOf(name, name, "1", "count", "`a\n  b`", "{ x }.x", "(0, y)");
const callee = oneOf("f", "f", "g", "g", "String", "change", "change", "new Array", "h", "o.m");

function call(depth) {
  if (depth === 0) return atom;
  const inner = call(depth - 1);
  const list = oneOf(
    inner,
    inner,
    inner,
    text`${atom}, ${inner}`,
    text`(${inner}), ${atom}`,
    text`...String(${inner})`,
  );
  return text`${callee}(${gap}${list}${gap})${oneOf("", "", "", ".toString()")}`;
}

const expression = oneOf(atom, call(1), call(3), call(3), call(4));
const simple = oneOf(
  text`x = ${oneOf("f(x)", "x + y", "g(f(change(x)))")};`,
  text`y = f(y, ${expression});`,
  text`log(${expression});`,
  text`later.push(() => ${name});`,
  text`if (count % 5 === 0) return ${expression};`,
  text`{ let y = ${oneOf("x", "1")}; y = g(y); log(y); }`,
  text`${oneOf("const", "let", "var")} ${oneOf("a", "b", "c", "thread")} = ${expression};`,
  text`log(typeof ${oneOf("a", "b", "c", "this", "peek")});`,
  text`log(peek()); function peek() { return ${name}; }`,
  "log(arguments[0]);",
  "// note",
);
const statements = (most) =>
  fc.array(simple, { maxLength: most }).map((list) => list.map((line) => `${line}\n`).join(""));

function pyramid(depth) {
  if (depth === 0) return expression;
  const inner = pyramid(depth - 1);
  const block = text`{\n${statements(2)}${oneOf("return ", "")}${inner};\n}`;
  const callback = oneOf(text`(${name}) => (${inner})`, text`(${name}) => ${block}`, text`function (${name}) ${block}`);
  return text`${oneOf("once", "twice", "defer")}(${atom}, ${callback})`;
}

const result = oneOf(expression, pyramid(3), pyramid(4));

const nestedPrograms = text`${oneOf("", '"use strict";\n')}${fc.constant(PRELUDE)}function main(x, y, above) {
${statements(4)}return ${result};
}
log(main("x", "y", "z"));
for (const run of later) log(run());
`;

module.exports = { nestedPrograms };
