// What the language server and the tsserver plugin must both do. `|` is the cursor.
const { IMPORT } = require("../support/babel.js");

const HEAD = `${IMPORT.trim()}\n`;

const FILES = {
  "main.ts": "",
  "view.tsx": "",
  "plain.ts": "",
  "script.js": "",
  "tools.ts": "export function shout(text: string) { return text; }\n",
  "shared.ts": `${HEAD}export const user = thread("a", above.length,\n  { size: above });\n`,
  "lib/index.ts": `${HEAD}export const words = thread("a b", above.split(" "));\n`,
};

const HOVERS = [
  ['thread("a b", above.split(" "), ab|ove.length);', "above", "const above: string[]"],
  ['thread("😀".length, above + "é", [ba|ck(2), above]);', "back(2)", "const back(2): number"],
  ['thread(["a"].map((word) => below), wo|rd.length);', "word", "(parameter) word: string"],
  ["const x = 1; define.x = String(x); |x;", "x", "const x: string"],
  ["const x = 1; define.|x = String(x);", "x", "const x: string"],
  ["const x = 1; define.x = String(x); ({ |x });", "x", "const x: string"],
  ['const to|tal = thread("a", above.length);', "total", "const total: number"],
  ['thread("a", above.length, ab|ove.);', "above", "const above: number"],
  ['const n = thr|ead(["a"].map((word) => below), word.length);', "thread", "thread(...): number[]"],
  ['const n = thread(["a"].map((word) => be|low), word.length);', "below", "below: number"],
  ['const n = thread(["a"].map((w) => be|low), w.trim(), [above, above]);', "below", "below: string[]"],
  ['const n = thread.may|be("a".at(0), above.length);', "thread.maybe", "thread.maybe(...): number | undefined"],
];

/** Each cursor is after a string. */
const MEMBERS = [
  'thread("a", above.|);',
  'thread(\n  "a",\n  above.|\n);',
  'thread("a", above.| // note\n, above);',
  'thread("a", above.|, above.length);',
  'thread("a", above?.|);',
  'thread("a", above.tr|);',
  'thread("a", above.|',
  'function f() { return thread("a", parseInt(above.|); }',
  'function f() {\n  const n = thread("a", above.|\n  return n;\n}',
  'function f() {\n  return thread(\n    "a",\n    { size: above.|\n}\nexport const later = 1;',
  'thread("a", , above.|);',
  'thread(\n  "a"\n  above.|\n);',
  'thread(\n  "a",\n  above.|\n  above.length,\n);',
  'thread(1, "" + above, above.length, back(2).|);',
  'thread(["a"].map((word) => below), word.|);',
  'thread(() => {\n  "a";\n  above.|\n});',
  'thread(() => {\n  for (const word of ["a"]) below;\n  word.|\n  const other = 1 +;\n});',
  "const x = 1;\ndefine.x = String(x);\nx.|",
  'const broken = "open;\nthread.maybe("a", above, above.|);',
];

const MEMBERS_IN_JSX = [
  'const a = <div>;\nthread("a", above.|);',
  'thread("a", above.|);\nconst a = <div className=',
  'function A() {\n  return (\n    <ul>\n      <li\n    </ul>\n  );\n}\nthread("a", above.|);',
  'function A() {\n  const n = thread("a", above.|);\n  return (\n    <ul>\n      <li>{n}</li>\n  );\n}',
  'const a = <p>{thread("a", above.|}</p>;',
];

/** With a name that must be offered. */
const NAMES = [
  ["declare function f(o: { size: number }): void;\nthread({ |}, f(above));", "size"],
  ['const o: { size: number } = thread("a", tap(above.at(0)), { s|});', "size"],
  ["thread([1].map((item) => below), |);", "item"],
  ["function f() {\n  return thread([1].map((item) => below), |\n}", "item"],
  ["const n = thread.|", "maybe"],
  ["thread(1, above|);", "above"],
];

/** Each cursor is at the second argument of `slice`. */
const SIGNATURES = [
  'thread("a", above.slice(1, |));',
  'function f() {\n  return thread("a", above.slice(1, |\n}',
  "function f(x: string) {\n  define.x = x.slice(1, |\n  return x;\n}",
  'thread("a", above.slice(1, |',
];

/** Before and after accepting the member `id` of a promise. */
const AWAITED = [
  ["thread(get(1), above.|)", "thread(get(1), (await above).id)"],
  ["thread(1, above + 1, get(above).i|)", "thread(1, above + 1, (await get(above)).id)"],
  ["thread(1, get(above + above)).i|", "(await thread(1, get(above + above))).id"],
].map((pair) =>
  pair.map((code) => `${HEAD}declare function get(n: number): Promise<{ id: 1 }>;\nasync () => [${code}];`),
);

AWAITED.push(
  ...[
    ["thread(async () => {\nget(1)\nabove.|\n})", "thread(async () => {\nget(1)\n;(await above).id\n})"],
    ["define.x = get(1)\nx.|", "define.x = get(1)\n;(await x).id"],
    ["define.x = (get(1))\nif (x)\nx.i|", "define.x = (get(1))\nif (x)\n(await x).id"],
    ["define.x = (get(1))\nx.i|", "define.x = (get(1))\n;(await x).id"],
    ["get(0)\nthread(get(1), above.|)", "get(0)\nthread(get(1), (await above).id)"],
    ["get(0)\nthread(1, get(above + above)).i|", "get(0)\n;(await thread(1, get(above + above))).id"],
  ].map((pair) =>
    pair.map((code) => `${HEAD}declare function get(n: number): Promise<{ id: 1 }>;\nasync () => {\n${code}\n};`),
  ),
);

const DEFINITIONS = [
  ['thread("a", above.trim(), ab|ove.length);', "above.trim()", 12],
  ['thread(["a"].map((word) => below), wo|rd.length);', "word", 18],
  ["const x = 1; define.x = x + 1; |x;", "x", 20],
  ["const x = 1; define.x = |x + 1; x;", "x", 6],
];

const RENAMES = [
  ["thread([1].map((n) => below), |n + 1, [above, n]);", "thread([1].map((z) => below), z + 1, [above, z]);"],
  [
    "const x = 1; define.|x = x + 1; f({ x }); export { x };",
    "const x = 1; define.z = x + 1; f({ x: z }); export { z as x };",
  ],
  ["const |x = 1; define.x = x + 1; x;", "const z = 1; define.x = z + 1; x;"],
  ["const |x = 1; thread(x, above + above);", "const z = 1; thread(z, above + above);"],
  ["thread({ |a: 1 }, above.a);", "thread({ z: 1 }, above.z);"],
  ["thread(1, { above }).ab|ove;", "thread(1, { z: above }).z;"],
  ["let |n: N = f(); while (n) n = thread(n, above.next);", "let z: N = f(); while (z) z = thread(z, above.next);"],
].map((pair) => pair.map((body) => HEAD + body));
for (const rest of ["la|st } from 'above-below'; thread(1, last);", "last } from 'above-below'; thread(1, la|st);"]) {
  RENAMES.push([
    `import { thread, above as ${rest}`,
    "import { thread, above as z } from 'above-below'; thread(1, z);",
  ]);
}

RENAMES.push([
  "import { thread, above } from 'above-below'; thread(1, { ab|ove });",
  "import { thread, above as z } from 'above-below'; thread(1, { above: z });",
]);

/** Renaming would miss a use, or take one of another variable. */
const UNSAFE_RENAMES = [
  `${HEAD}function f(c: number, |x: number) { switch (c) { case 1: define.x = x + 1; case 2: return x; } }`,
  `${HEAD}function f(c: number, x: number) { switch (c) { case 1: define.|x = x + 1; case 2: return x; } }`,
  `${HEAD}const |x = 1; define.x = 2; x; § §`,
  `${HEAD}const |x = 1; thread(1, back(x));`,
];

const ONLY_THREAD = 'import { thread } from "above-below";\n';

/** The cursor is in the error or warning. */
const WITH_TRAP =
  "interface L|og { log(id: number): unknown }\nexport class Logger implements Log { log(id) { return thread(id, Math.abs(above), [above]); } }\nnew Logger().log(1);";

const FIXES = [
  [
    `${ONLY_THREAD}thread(1, |above);`,
    "Import `above`",
    'import { thread, above } from "above-below";\nthread(1, above);',
  ],
  [
    `${HEAD}thread([1], |above.forEach(String), [above]);`,
    "Wrap the step in `tap`",
    `${HEAD}thread([1], tap(above.forEach(String)), [above]);`,
  ],
  [
    `${HEAD}thread(async () => { try { below; } finally {} |Promise.resolve().then(() => below); 1; });`,
    "Await it",
    `${HEAD}thread(async () => { try { below; } finally {} await Promise.resolve().then(() => below); 1; });`,
  ],
  [
    `${ONLY_THREAD}thread(|"1", parseInt);`,
    "Call `parseInt` with `above`",
    'import { thread, above } from "above-below";\nthread("1", parseInt(above));',
  ],
  [
    `${ONLY_THREAD}const tap = 1; thread(|Date(), tap);`,
    "Wrap the step in `tap2`",
    'import { thread, tap as tap2 } from "above-below";\nconst tap = 1; thread(tap2(Date()), tap);',
  ],
  [
    'import * as ab from "above-below";\nab.thread(|1, (n: number) => n);',
    "Call the function with `ab.above`",
    'import * as ab from "above-below";\nab.thread(1, ((n: number) => n)(ab.above));',
  ],
  [`${HEAD}thread(1, tap(|isNaN));`, "Call `isNaN` with `above`", `${HEAD}thread(1, tap(isNaN(above)));`],
  [`${HEAD}thread([1], tap(|above.sort));`, "Call it", `${HEAD}thread([1], tap(above.sort()));`],
  [
    `${HEAD}thread(1, tap(|isNaN as any));`,
    "Call `isNaN as any` with `above`",
    `${HEAD}thread(1, tap((isNaN as any)(above)));`,
  ],
  [
    `${HEAD}function f() {\n  thread(() => {\n    |"use cache";\n    f();\n  });\n}`,
    "Move it to the function around the thread",
    `${HEAD}function f() {\n  "use cache";\n  thread(() => {\n    f();\n  });\n}`,
  ],
  [
    `${HEAD}const s = 1;\n|f();\ndefine.s = 2; // new\nfunction f() { return s; }`,
    "Move the call below `define.s`",
    `${HEAD}const s = 1;\ndefine.s = 2; // new\nf();\nfunction f() { return s; }`,
  ],
];

const REFACTORINGS = [
  [
    "export const n = Math.abs(parse|Int(Date()));\n",
    "Convert to thread",
    /^import { thread, above } from "above-below";\s+export const n = thread\(\s*Date\(\),\s+parseInt\(above\),/,
  ],
  [
    `${HEAD}export const n = thr|ead(Date(), parseInt(above));\n`,
    "Unwind thread",
    /^export const n = parseInt\(Date\(\)\);$/m,
  ],
];

const ORGANIZED = [
  `${HEAD}import { shout } from "./tools.js";\ndefine.shout = 1;\nexport const n = thread(shout, above + 1);\n`,
  'import { above, define, thread } from "above-below";\ndefine.shout = 1;\nexport const n = thread(shout, above + 1);\n',
];

/** The source, and the same with its hints. */
const STEPS = [
  'thread(\n  "a b",\n  above.split(" "), // words\n  above.length,\n  { n: above }\n).n; thread(1, [above]);',
  'thread(\n  "a b",\n  above.split(" "), // words«string[]»\n  above.length,«number»\n  { n: above }«{ n: number; }»\n).n; thread(1, [above]);',
];

const TYPED = `function f(x: string) {
  define.x = \`\${x}\`.split(/,/);
  return thread.maybe(x.map((w) => below), { n: w.length }, tap(f(back(2))));
}`;

/** A function as it is typed, cut off after each sign that leaves something open. */
const STAGES = [...TYPED.matchAll(/[.({`,>]/g)].map(({ index }) => `${TYPED.slice(0, index + 1)}|`);

/** No repair reads these: stray signs, and more gaps than are filled. */
const HOPELESS = ["thread(1, § §);", "thread(1, above.);".repeat(20)];

module.exports = {
  STAGES,
  HOPELESS,
  HEAD,
  FILES,
  HOVERS,
  MEMBERS,
  MEMBERS_IN_JSX,
  NAMES,
  SIGNATURES,
  AWAITED,
  DEFINITIONS,
  RENAMES,
  UNSAFE_RENAMES,
  WITH_TRAP,
  FIXES,
  REFACTORINGS,
  ORGANIZED,
  STEPS,
};
