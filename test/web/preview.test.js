const { loadSource } = require("./load.js");

const { createPreview } = loadSource("runner/preview.ts");
const { short, whole } = createPreview(require("node:util").types.isProxy);
const preview = (value) => short(value).text;

class Point {
  x = 1;
}
const loop = { name: "a" };
loop.self = loop;
const sparse = [1];
sparse[2] = 3;

test.each([
  ['"a\\n"', "a\n"],
  ["-0", -0],
  ["1n", 1n],
  ["undefined", undefined],
  ["Symbol(s)", Symbol("s")],
  ["ƒ max()", Math.max],
  ["[1, empty, 3]", sparse],
  ['{ 0: 1, a: null, "b c": [], [Symbol(s)]: {} }', { 0: 1, a: null, "b c": [], [Symbol("s")]: {} }],
  ["Point { x: 1 }", new Point()],
  ["{ a: 1 }", Object.assign(Object.create(null), { a: 1 })],
  ['Map(1) { "a" => Set(2) { 1, 2 } }', new Map([["a", new Set([1, 2])]])],
  ["Uint8Array [1, 2]", new Uint8Array([1, 2])],
  ["1970-01-01T00:00:00.000Z", new Date(0)],
  ["Invalid Date", new Date(NaN)],
  ["/a+/gi", /a+/gi],
  ['RangeError("no")', new RangeError("no")],
  ["Number(1)", Object(1)],
  ["WeakMap {…}", new WeakMap()],
  ['{ name: "a", self: [Circular] }', loop],
  ["[[[[…]]]]", [[[[1]]]]],
])("shows %s", (text, value) => {
  expect(preview(value)).toBe(text);
});

test("a huge value gives a short text", () => {
  expect(preview(Array(1e6).fill(0))).toMatch(/^\[(0, ){30}… 999970 more\]$/);
  expect(preview("x".repeat(1e6))).toHaveLength(203);
  expect(preview(Array(99).fill(Array(99).fill(Array(99).fill(1)))).length).toBeLessThan(1000);
});

test("a short text says whether it leaves anything out", () => {
  const [fits, over] = [0, 1].map((more) => [Array(30 + more).fill(0), "x".repeat(200 + more), [[more ? [[1]] : [1]]]]);
  expect(fits.map((value) => short(value).isCut)).toEqual([false, false, false]);
  expect(over.map((value) => short(value).isCut)).toEqual([true, true, true]);
});

test("the whole text has a line for each long item, and limits of its own", () => {
  const text = "x".repeat(60);
  expect(whole({ a: [[[[1]]]], b: [text, text] })).toBe(
    `{\n  a: [[[[1]]]],\n  b: [\n    "${text}",\n    "${text}"\n  ]\n}`,
  );
  expect(whole(Array(1e6).fill(0))).toMatch(/0, … 980001 more\n\]$/);
  expect(whole(Array(1e3).fill("x".repeat(1e6))).length).toBeLessThan(201_000);
});

test("none of the program's code runs, and nothing is used up", () => {
  const spy = jest.fn();
  const trapped = new Proxy({}, new Proxy({}, { get: spy }));
  const keys = ["stack", "constructor", "name", "message", "size", "source", "flags", "global", "toString", "toJSON"];
  const getters = [...keys, "entries", "valueOf", "then", Symbol.toStringTag, Symbol.iterator, Symbol.toPrimitive];
  const rig = (value) => getters.reduce((it, key) => Object.defineProperty(it, key, { get: spy }), value);
  const iterator = [1, 2].values();
  /(a)/.exec("a");

  const values = [{}, [1], new Map([[1, 2]]), new Error("e"), /a/g, new Date(0), () => {}, Object("s")].map(rig);
  const texts = [...values, trapped, Object.create(trapped), { constructor: trapped }, iterator].flatMap((value) => [
    preview(value),
    whole(value),
  ]);
  const getter = preview(Object.defineProperty({}, "key", { get: spy, enumerable: true }));
  const lastMatch = RegExp.$1;

  expect(spy).not.toHaveBeenCalled();
  expect(texts).not.toContain("…");
  expect([getter, lastMatch, [...iterator]]).toEqual(["{ key: [Getter] }", "a", [1, 2]]);
});
