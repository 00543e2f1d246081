// After an edit, the twin that is joined from parts must be the twin of the whole file, but for numbers and layout.
const fs = require("node:fs");
const path = require("node:path");
const { parse } = require("../../dist/compiler/index.js");
const { Translator } = require("../../dist/editor/incremental/index.js");
const { Focus } = require("../../dist/editor/incremental/focus.js");
const { translate, untranslated, withoutMarkers } = require("../../dist/twin/index.js");
const { ROOT } = require("../support/project.js");
const { HEAD } = require("./cases.js");

function essenceOf({ text, segments, source, ...lists }) {
  const plain = (from, to) => withoutMarkers(text.slice(from, to)).replace(/[\s;]+/g, "");
  let end = 0;
  for (const it of segments) {
    if (it.from !== end || (it.kind === "copy" && it.to - it.from !== it.end - it.start)) throw new Error("A gap.");
    end = it.to;
  }
  const last = segments.findLast(({ kind }) => kind === "copy");
  const item = ({ from, to, at, name, ...rest }) =>
    JSON.stringify([rest, from && plain(from, to), at && plain(at).slice(0, 8), name && withoutMarkers(name)]);
  return {
    isCovered: end === text.length,
    body: plain(0, last.to),
    own: segments.flatMap((it) => (it.kind === "name" || it.kind === "hole" ? item(it) : [])),
    copied: segments
      .flatMap((it) => (it.kind === "copy" ? [text.slice(it.from, it.to) === source.slice(it.start, it.end)] : []))
      .every(Boolean),
    helpers: text.match(/function \w+\$\$ab0/g)?.sort(),
    ...Object.fromEntries(Object.entries(lists).flatMap(([key, it]) => (it?.map ? [[key, it.map(item).sort()]] : []))),
  };
}

/** Types a space before the last character of each statement. Gives how many were translated alone. */
function compare(source, filename) {
  let count = 0;
  for (const { end } of parse(source, filename).program.body) {
    const edited = `${source.slice(0, end - 1)}${/[;}]/.test(source[end - 1]) ? " " : ""}${source.slice(end - 1)}`;
    const joined = Focus.between(source, edited, filename)?.translate(edited);
    if (!joined) continue;
    expect([filename, essenceOf(joined)]).toEqual([
      filename,
      essenceOf(translate(edited, filename) ?? untranslated(edited)),
    ]);
    count++;
  }
  return count;
}

test("gives the same twin in the fixtures", () => {
  const folder = path.join(ROOT, "fixtures");
  const names = fs.readdirSync(folder, { recursive: true }).filter((it) => /\/input\.[cm]?[jt]sx?$/.test(it));
  const counts = names.map((name) => {
    const source = fs.readFileSync(path.join(folder, name), "utf8");
    const whole = translate(source, name);
    return whole && !whole.buildError && whole.typed.length > 0 ? compare(source, name) : 0;
  });
  expect(counts.reduce((a, b) => a + b)).toBeGreaterThan(25);
});

const READER = "export function f() { return thread(box.text, tap(g()), box.text ? above.length : 0); }";

test.each([
  ["reads a variable that another function assigns", `let box = {};\n${READER}\nfunction g() { box = {}; }`, 0],
  ["is below a define", `const box = 1;\ndefine.box = {};\n${READER}`, 0],
  ["reads a constant", `const box = {};\n${READER}\nfunction g() {}`, 2],
  [
    "needs the helper that another needs",
    "const f = async () => thread.maybe(1, [above], await g(above));\n".repeat(2).replace("f =", "h ="),
    2,
  ],
  [
    "has a constant of its own at the top",
    "const a = thread(f(), above + above);\nconst b = thread(g(), above + above);",
    2,
  ],
  ["has the only macros, and `@ts-ignore` behind it", "const a = thread(1,\n[above]); // @ts-ignore\nconst b = c;", 0],
  ["has no macros, but `@ts-expect-error`", "thread(1, [above]);\n// @ts-expect-error\ntype A = B;", 0],
  ["has a stray macro", "const a = thread(f(), [above, above]);\nconst b = () => tap(above);", 0],
  ["has an error in a thread", "const a = thread(f(), [above, above]);\nconst b = () => thread(1, back(5));", 0],
  ["reads a global that another reads", "const a = thread(box.t, tap(g()), ok ? b : above);\nconst { t } = box;", 0],
  ["is in a file that uses no macro", "const a = 1;", 0],
])("gives the same twin where a declaration %s", (_, body, alone) => {
  expect(compare(`${HEAD}${body}\n`, "a.ts")).toBe(alone);
});

test("follows typing through broken and unrelated states", () => {
  const translator = new Translator("a.ts");
  const states = ["above", "above.", "above.length", "above.length); }\nfunction h() { thread(1", "above.size"];
  for (const state of states) {
    const source = `${HEAD}function g() { thread(1, [above]); }\nfunction f() { thread(g(), ${state}); }\n`;
    expect(translator.translate(source)).toMatchObject({ source, ...(state.endsWith(".") && { isRepaired: true }) });
    if (!state.endsWith("."))
      expect(essenceOf(translator.translate(source))).toEqual(essenceOf(translate(source, "a.ts")));
  }
  expect(translator.translate("export {};")).toBeUndefined();
});
