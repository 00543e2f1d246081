// Each quick fix must be right by itself, since ESLint offers them without translating the result.
const { readSource } = require("../../dist/compiler/index.js");
const { fixerFor } = require("../../dist/refactor/index.js");
const { applyEdits } = require("../../dist/text/edits.js");
const { HEAD } = require("./cases.js");

const complaintsOf = ({ model }) => [...model.problems, ...model.warnings];

/** The text after each fix for the complaint with this code, none of which may add a complaint. */
function fixed(source, code, filename = "main.ts") {
  const reading = readSource(source, filename);
  const complaints = complaintsOf(reading);
  const problem = complaints.findLast((it) => it.code === code);
  const texts = fixerFor(reading, source)(problem).map(({ edits }) => applyEdits(source, edits));
  const others = complaints.filter((it) => it !== problem).map((it) => it.code);
  for (const text of texts) expect(complaintsOf(readSource(text, filename)).map((it) => it.code)).toEqual(others);
  return texts;
}

describe.each(
  Object.entries({
    "unused-step": [
      ["thread(f(), g)", "thread(f(), g(above))", "thread(tap(f()), g)"],
      ["thread(a, this.g)", "thread(a, this.g(above))"],
      ["thread(a.b, 1)"],
      ["thread(a, above.b, 1)"],
      ["thread((x) => x, 1)"],
      ["thread(...a, 1)"],
      ["thread(a, undefined)"],
      ["thread(a, this)"],
      ["thread(a, eval)"],
      ["thread(a, () => 1)"],
      ["thread.maybe(find(), send())"],
      ["thread(a, f(above), back(2))"],
    ],
    "idle-tap": [
      ["thread(a, tap(() => f(above)))", "thread(a, tap((() => f(above))()))"],
      ["thread(a, tap((x) => f(x)))", "thread(a, tap(((x) => f(x))(above)))"],
      ["thread(tap(f), 1)"],
    ],
    "idle-directive": [
      ['() => (thread(() => { "use cache"; f(); }))', '() => { "use cache"; return (thread(() => { f(); })); }'],
      [
        'async () => { return await thread(async () => { "use cache"; f(); }); }',
        'async () => { "use cache"; return await thread(async () => { f(); }); }',
      ],
      [
        '() => { thread(() => {\n"use strict"\n"use cache"\n;[f()]\n}) }',
        '() => { "use cache"; thread(() => {\n"use strict"\n;[f()]\n}) }',
      ],
      ['thread(() => { "use server"; f(); })'],
      ['() => thread(() => { thread(() => { "use server"; f(); }); })'],
      ['async () => { const key = secret(); return thread(async () => { "use server"; f(key); }); }'],
      ['() => ({ action: thread(async () => { "use server"; f(); }) })'],
      ['() => thread(wrap(() => below), thread(() => { "use server"; f(); }))'],
    ],
  }),
)("%s", (code, cases) => {
  test.each(cases.map(([body, ...results]) => [body, results]))("in %j", (body, results) => {
    expect(fixed(HEAD + body, code)).toEqual(results.map((it) => HEAD + it));
  });
});

test("reads no `above` across a `with`", () => {
  const source =
    'const { thread, above, below, tap } = require("above-below"); thread(() => { a; with (o) below; tap(f); 1; });';
  expect(fixed(source, "idle-tap", "main.cjs")).toEqual([]);
});

test.each([
  [
    'import { thread, above } from "above-below"; (above) => thread(a, f);',
    'import { thread, above as above2, above } from "above-below"; (above) => thread(a, f(above2));',
  ],
  [
    'import { thread, below, tap } from "above-below"; thread(w((tap) => below), f(), 1);',
    'import { thread, below, tap as tap2, tap } from "above-below"; thread(w((tap) => below), tap2(f()), 1);',
  ],
  [
    'import * as ab from "above-below"; import { thread } from "above-below"; (ab) => thread(a, f);',
    'import * as ab from "above-below"; import { thread, above } from "above-below"; (ab) => thread(a, f(above));',
  ],
  [
    '{ const { thread } = require("above-below"); thread(a, f); } { const { above } = require("above-below"); }',
    '{ const { thread, above: above2 } = require("above-below"); thread(a, f(above2)); } { const { above } = require("above-below"); }',
  ],
  [
    'const { thread } = require("above-below"); export const { pipe } = require("above-below"); thread(a, f);',
    'const { thread, above } = require("above-below"); export const { pipe } = require("above-below"); thread(a, f(above));',
  ],
  [
    'const thread = require("above-below").thread as any, it = require("above-below").above as any; thread(a, f);',
    'const thread = require("above-below").thread as any, it = require("above-below").above as any; thread(a, f(it));',
  ],
])("writes the macro by a name that the step can see in %s", (source, result) => {
  expect(fixed(source, "unused-step")).toEqual([result]);
});
