// The judge lets pass only those faults that Babel has without the plugin too.
const { IMPORT, transform } = require("../support/babel.js");
const { hasEnumInLoop, inspect, mayReadAsCall } = require("./run/inspect");

const alone = (source) => transform(source, "a.ts", { plugins: [] }).code;

test("Babel drops a comment that ends a tuple before `as`, and no other loss is excused with it", () => {
  expect(alone("(a satisfies [T /* note 1\n */]) as T;")).not.toContain("note");
  const source = `${IMPORT}/* note 2 */ thread(a satisfies [T /* note 1\n */]) as T;`;
  const compiled = transform(source, "a.ts", { ast: true });
  const judge = (code) => inspect({}, source, { ...compiled, code }, () => alone(source));
  expect(judge(compiled.code)).toBeUndefined();
  expect(judge(compiled.code.replace("note 2", ""))).toMatchObject({ fault: "comment lost or repeated" });
});

test.each(["f((a < b), c > (d as T));", "(a < b) > /* \n */ c;", "f((a < /* \n */ b), c > (1, 2));"])(
  "Babel prints %j with type arguments",
  (source) => {
    expect(mayReadAsCall(alone(source))).toBe(true);
    expect(mayReadAsCall(alone(source.replace("<", "+")))).toBe(false);
  },
);

test("Babel's plugin for TypeScript crashes on an enum that reads a loop's constant", () => {
  const plugins = [require("@babel/plugin-transform-typescript")];
  const lower = (source) => () => transform(source, "a.ts", { plugins });
  expect(lower("for (const x of a) { enum E { A = x } }")).toThrow("Cannot read properties of null");
  expect(lower("for (const x of a) { enum E { A = f(x) } }")).not.toThrow();
  const excused = ["for (const x of a) { enum E { A = x } }", "for (const x of a); enum E {}"].map(hasEnumInLoop);
  expect(excused).toEqual([true, false]);
});
