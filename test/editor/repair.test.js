// Real threads, cut short at every token, as they are while being typed.
const { parse } = require("@babel/parser");
const { cursorAt } = require("../../dist/editor/mapping/positions.js");
const { isUnreadable, translateTolerantly } = require("../../dist/editor/repair/index.js");
const { HEAD } = require("./cases.js");

const THREADS = [
  `thread(
    order.lines.map((line) => line.price * (1 - (line.discount?.percent ?? 0) / 100)),
    above.reduce((sum, price) => sum + price, 0), // in cents
    tap(console.log(\`total \${above.toFixed(2)}\`)),
    above > 0 ? Math.round(above * 100) / 100 : new Error("empty"),
  )`,
  `await thread(
    (define.order = await thread(withLock(id, async () => below), await store.load(id))),
    [...groupBy<Line, string>(order.lines, ({ code = "none" }) => code)],
    Object.fromEntries(above.map(([code, lines]: Group) => [code, lines.length as number])),
    { name: order.customer.name, counts: above, first: back(2)[0], size() { return above.size; } },
  )`,
  `thread(() => {
    try {
      below;
    } catch (error) {
      return [];
    }
    for (const line of text.split(/\\n/)) below;
    if (line.trim() !== "") below;
    const fields = line.split(",");
    fields.map(Number);
    above.length;
  })`,
  `thread(
    <Theme.Provider value={{ dark: true }}>{below}</Theme.Provider>,
    items.filter((item) => item.shown),
    <ul className="list">
      {above.map((item) => <li key={item.id}>{item.name}</li>)}
    </ul>,
  )`,
];

const BEFORE = `${HEAD}export const first = thread("a", above.length);\nexport async function f() {\n  const result = `;
const AFTER = {
  "the end of the file": "",
  "the end of its function": "\n}\n\nexport const last = thread(1, above + 1);\n",
  "more statements": "\n  return result;\n}\n\nexport const last = thread(1, above + 1);\n",
};

function cutsOf(thread) {
  const { tokens } = parse(thread, { plugins: ["typescript", "jsx"], sourceType: "module", tokens: true });
  return [...new Set(tokens.map(({ end }) => thread.slice(0, end)))];
}

describe.each(Object.entries(AFTER))("before %s", (_, after) => {
  test.each(THREADS)("reads each start of %j", (thread) => {
    const failures = cutsOf(thread).filter((cut) => {
      const source = BEFORE + cut + after;
      const file = translateTolerantly(source, thread.includes("</") ? "a.tsx" : "a.ts");
      if (isUnreadable(file) || file.source !== source) return true;
      // The other threads keep their holes, and completion after `above.` has its own.
      const holes = file.typed.filter(({ kind }) => kind === "hole").map(({ start }) => start);
      const others = [...source.matchAll(/above(?=\.length\)| \+ 1)/g)].map(({ index }) => index);
      if (others.some((start) => !holes.includes(start))) return true;
      if (!cut.endsWith("above.")) return false;
      const cursor = BEFORE.length + cut.length;
      return !holes.includes(cursor - "above.".length) || file.text[cursorAt(file, cursor) - 1] !== ".";
    });
    expect(failures).toEqual([]);
  });
});

test("gives up on text that is beyond repair", () => {
  expect(isUnreadable(translateTolerantly(`${HEAD}thread(1, above # \\ ${"§ ".repeat(50)}`, "a.ts"))).toBe(true);
});
