// The things that a program tests, uses and changes. Each is a string for some inputs, and not for others.
//
// - `path` reads it, and `around` declares it around the code at `…`. `#` becomes a number, to keep names apart.
// - `tests` are true only if it is a string. `$` is the path. `asserts` are calls that throw unless it is one.
// - `changes` assign it, some where TypeScript cannot see that.
// - `isFixed`: no code can change it, and a closure keeps what is known of it.

const TYPE_TESTS = ['typeof $ === "string"', "isText($)"];
const TESTS = [...TYPE_TESTS, "$ !== undefined", "$ != null", "$", '$ === "a"', "$?.length"];

const assignments = (target) => [
  `${target} = undefined`,
  `${target} = "a"`,
  `${target} ??= "a"`,
  `${target} = $?.trim()`,
];
const calls = (start) => [`${start}undefined)`, `${start}"a")`];
const fixed = (path, around, tests = TESTS) => ({ path, around, tests, isFixed: true });
const reply = (around) => fixed("data#", around, ["!error#", "error# === null", "!error#", "$"]);
const parts = (around) => fixed("value#", around, ["ok#", "ok# === true", "ok#", "$"]);

const SUBJECTS = {
  constant: fixed("s#", "const s# = text(); …"),
  union: fixed("s#", 'const s# = pick<string | number>("a", 1); …', [...TYPE_TESTS, 'typeof $ !== "number"']),
  unknown: fixed("s#", 'const s# = pick<unknown>("a", null); …', TYPE_TESTS),
  generic: fixed("s#", "return (<T extends Text>(s#: T) => { … })(text());"),
  "stored test": fixed("s#", "const s# = text(); const has# = s# !== undefined, lacks# = !has#; …", [
    "has#",
    "!lacks#",
  ]),
  "dependent parameters": reply("return read((error#, data#) => { … });"),
  "dependent parameters of a function": reply("return read(function (error#, data#) { … });"),
  "dependent rest parameter": reply("return read((...[error#, data#]) => { … });"),
  "dependent variables": parts("const { ok: ok#, value: value# } = result(); …"),
  "dependent parts of a parameter": parts("return [result()].map(({ ok: ok#, value: value# }) => { … })[0];"),
  "dependent loop variables": parts("for (const { ok: ok#, value: value# } of [result()]) { … } return 0;"),
  define: {
    ...fixed("s#", "const s# = [text()]; { define.s# = s#[0]; … }"),
    nestedAround: "const list# = [text()]; { const s# = list#[0]; … }",
  },
  variable: { path: "s#", around: "let s# = text(); …", tests: TESTS, changes: assignments("s#") },
  "variable that a closure assigns": {
    path: "s#",
    around: "let s# = text(); const set# = (to: Text) => void (s# = to); …",
    tests: TESTS,
    changes: calls("set#("),
  },
  "variable without a type": { path: "s#", around: "let s#; s# = text(); …", tests: TESTS, changes: assignments("s#") },
  "unassigned variable": {
    path: "s#",
    around: 'let s#: string; if (on) s# = "a"; …',
    tests: ["on", "false", '(s# = "a")'],
    changes: ['s# = "a"'],
  },
  "list without a type": {
    path: "list#[0]",
    around: "const list# = []; list#.push(text()); …",
    tests: [...TESTS, "false"],
    changes: ["list#.length = 0", "list#.unshift(undefined)"],
  },
  "never assigned variable": { path: "s#", around: "var s#: string; …", tests: ["on", "false"] },
  import: { path: "current", around: "setCurrent(text()); …", tests: TESTS, changes: calls("setCurrent(") },
  property: {
    path: "o#.s",
    around: "const o# = box(), alias# = o#; …",
    tests: TESTS,
    changes: [...assignments("o#.s"), ...assignments("alias#.s"), ...calls("setIn(o#, "), "o#.n++"],
  },
  "optional chain": {
    path: "o#?.s",
    around: "let o# = pick<{ s: string } | undefined>({ s: 'a' }, undefined); …",
    tests: [...TESTS, "o#"],
    changes: ["o# = undefined", "o# = { s: 'a' }"],
  },
  element: {
    path: "m#[k#]",
    around: 'const m#: Record<string, Text> = { a: text() }, k# = "a"; …',
    tests: [...TESTS, "m#.a"],
    changes: [...assignments("m#[k#]"), ...assignments("m#.a"), "delete m#.a"],
  },
  discriminant: { path: "r#.value", around: "const r# = result(); …", tests: ["r#.ok", "r#.ok === true", "$"] },
  "stored discriminant": { path: "r#.value", around: "const r# = result(); const { ok: ok# } = r#; …", tests: ["ok#"] },
  "in and instanceof": {
    path: "e#.message",
    around: "const e# = pick<Error | number[]>(new Error(), []); …",
    tests: ["e# instanceof Error", '"message" in e#', "!Array.isArray(e#)"],
  },
  "inherited predicate": {
    path: "this.s",
    around: "class C# extends Base { run() { … } } return new C#().run();",
    tests: ["this.has()", "this.has()", "$"],
    asserts: ["this.need()"],
    changes: assignments("this.s"),
  },
  "this parameter": {
    path: "this.value",
    around: "function run#(this: Result) { … } return run#.call(result());",
    tests: ["this.ok", "$"],
  },
};

/** Outermost first. One that needs `this` comes last, so that no other's function hides it. */
function pickSubjects(random) {
  const names = Array.from({ length: 1 + random.below(2) }, () => random.pick(Object.keys(SUBJECTS)));
  const needsThis = (name) => SUBJECTS[name].path.startsWith("this");
  const ordered = [...new Set(names.filter((name) => !needsThis(name))), ...names.filter(needsThis).slice(0, 1)];
  return ordered.map((name, number) => ({
    name,
    asserts: [],
    changes: [],
    ...JSON.parse(JSON.stringify(SUBJECTS[name]).replaceAll("#", number)),
  }));
}

module.exports = { SUBJECTS, pickSubjects };
