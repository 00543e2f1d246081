// What the Vite plugin makes of a component's text. test/hosts/web runs the result with the real frameworks.
const { TraceMap, originalPositionFor } = require("@jridgewell/trace-mapping");
const aboveBelow = require("above-below/vite");

const IMPORT = `import { thread, above, tap, define } from "above-below";`;
const SCRIPT = `${IMPORT} const a = thread(f(), above.g());`;
const WRONG = `${IMPORT} above;`;

function expand(source, id) {
  const warnings = [];
  const context = {
    warn: (warning) => warnings.push(warning),
    error(error) {
      throw error;
    },
  };
  const result = aboveBelow().transform.handler.call(context, source, id);
  return result && { ...result, warnings };
}

function faultOf(source, id) {
  try {
    expand(source, id);
  } catch ({ message, loc, frame }) {
    return { code: /^\[(.*?)\]/.exec(message)?.[1] ?? "syntax", place: `${loc.line}:${loc.column}`, frame };
  }
}

describe("only the component's own script changes", () => {
  test.each([
    ["vue", `<!-- <script>${WRONG}</script> --><script setup>`, "</script>"],
    ["vue", `<script setup lang="ts" generic="T extends Array<string>">`, "</script >\r\n<template>😀</template>"],
    ["vue", `<docs><script>${WRONG}</script></docs><script lang=ts>`, "</script>"],
    [
      "vue",
      `<template><template #a /><template v-if="a > b"></template><script>${WRONG}</script></template><script>`,
      "</script>",
    ],
    ["vue", `<template>{{ "</template><a>" }}<b title="</template>" /></template><script>`, "</script>"],
    ["vue", `<template lang="pug">p <template> it's</template><script>`, "</script>"],
    ["vue", `<template><code v-pre>{{</code>\n</template><script>`, "/* }} */</script>"],
    ["vue", `<script src="./a.js" /><script setup>`, "// comment</script>"],
    ["svelte", `<svelte:head><script>${WRONG}</script></svelte:head><script>`, "</script>"],
    ["svelte", `{@html \`\${{ a: "}" }.a}<script>${WRONG}</script>\`}<script>`, "</script>"],
    ["svelte", `<a b="{c ? "it's" : '>'}" d={e > f}>it's {#if g}{h.split(/["{]/)}{/if}</a><script>`, "</script>"],
    [
      "svelte",
      `<style>a::after { content: "<script>" }</style><script lang="ts" generics="T extends { a: 1 }">`,
      "</script>",
    ],
    [
      "svelte",
      `<div><script type="application/json">{ "a": 1, "b": "above-below" }</script></div><script>`,
      "</script>",
    ],
    ["astro", "---\n", `\n---\n<script>${WRONG}</script>\n---`],
    ["astro", "\uFEFF<!-- a -->\n---\nconst b = `\n---\n`; // ---\n", "\nreturn b;\n---"],
    ["astro", "--- ", " --- <p />"],
  ])("%s: %s", (extension, before, after) => {
    const { code } = expand(before + SCRIPT + after, `/A.${extension}`);
    expect(code.replace(/ *const a = f\(\)\.g\(\); */, "…")).toBe(
      `${before.replace(/ $/, "")}…${after.replace(/^ /, "")}`,
    );
  });

  test("and none does in a component that only talks about the package", () => {
    expect(expand(`<script setup>let a;</script><template>${SCRIPT}</template>`, "/A.vue")).toBeUndefined();
  });

  test.each(["/A.vue?raw", "/A.vue?vue&type=docs&index=0", "/node_modules/a/A.svelte"])("or in %s", (id) => {
    expect(expand(`<script>${WRONG}</script>`, id)).toBeUndefined();
  });
});

test.each([
  ["define.a = 1", "const a = 1"],
  ["thread(f(), tap(g(above)))\n", "const value = f()\ng(value)\n"],
  ["", ""],
])("a script without semicolons can end in %j", (last, expected) => {
  const { code } = expand(`<script>\n${IMPORT.slice(0, -1)}\n${last}</script>`, "/A.svelte");
  const words = (text) => text.replace(/[\s;]+/g, " ").trim();
  expect(words(/^<script>(.*)<\/script>$/s.exec(code)[1])).toBe(words(expected));
});

test.each([
  ["vue", "const { a = … } = defineProps();"],
  ["vue", "defineOptions({ name: … });"],
  ["svelte", "let { a = $bindable(…), b = … } = $props();"],
  ["svelte", "let a = …; export { a as class };"],
  ["svelte", "$inspect(…);"],
  ["astro", "export const a = …;"],
])("in %s, no variable leaves %s", (extension, statement) => {
  const [open, close] = extension === "astro" ? ["---", "---"] : ["<script setup>", "</script>"];
  const script = statement.replaceAll("…", "thread(f(), above + above)");
  const { code } = expand(`${open}\n${IMPORT}\n${script}\n${close}`, `/A.${extension}`);
  expect(code.split("\n")[2].replace(/\(\(\) => \{ const value\d? = f\(\); .*?\}\)\(\)/g, "…")).toBe(statement);
});

test("lines, the map and thread.debug count from the top of the component", () => {
  const source = `<p>a</p>\n<script module>${SCRIPT}</script><script>\nthread.debug(\n  h(),\n  above.i(),\n);\n</script>\n<b>{j}</b>`;
  const { code, map } = expand(source, "/A.svelte");
  const placeOf = (text, word) => {
    const lines = text.slice(0, text.lastIndexOf(word)).split("\n");
    return { line: lines.length, column: lines.at(-1).length };
  };
  expect(code).toContain("A.svelte:4: h() =>");
  expect(placeOf(code, "j}")).toEqual(placeOf(source, "j}"));
  for (const word of ["a</p>", "g()", "j}"]) {
    expect(originalPositionFor(new TraceMap(map), placeOf(code, word))).toMatchObject(placeOf(source, word));
  }
});

test.each([
  ["{{ value }}", "value"],
  ["{$value}", "value"],
  ["<value />", "Value"],
])("a generated variable does not capture %s", (markup, name) => {
  const script = `${IMPORT} const a = thread(f(), ${name === "Value" ? "[<above.A />, above]" : "above + above"});`;
  expect(expand(`<script lang="jsx">${script}</script>${markup}`, "/A.svelte").code).toContain(`const ${name}2 = f()`);
});

test("a warning has its place in the component, and a frame that shows the markup", () => {
  const { warnings } = expand(`<p>a</p>\n<script>${IMPORT}\nthread(1, tap(f));</script>`, "/A.svelte");
  expect(warnings).toMatchObject([{ loc: { line: 3 }, frame: expect.stringContaining("1 | <p>a</p>") }]);
});

describe("faults", () => {
  test.each([
    ["hole-outside-thread", "2:0", "above;</script>"],
    ["syntax", "2:4", "1 + ;</script>"],
    ["syntax", "2:8", "if (a) {</script>\n<p />"],
    ["define-in-component", "2:7", "define.name = name.trim();</script>{name}"],
    ["define-in-component", "2:7", "define.a = a + 1;</script><script module>let a;</script>"],
    ["define-in-component", "2:21", "let a; f($a); define.a = g(a);</script>"],
    ["define-in-component", "2:16", "let a; { define.a = g(a); f($a); }</script>"],
    ["await-in-component", "2:10", "const a = $derived(thread(await f(), () => above));</script>"],
    ["await-in-component", "2:10", "const a = $derived(thread((define.b = await f()), () => b));</script>"],
    ["macro-in-template", "2:44", `import * as ab from "above-below";</script>{ab.thread(1)}`],
  ])("%s at %s in %s", (code, place, rest) => {
    const frame = expect.stringContaining("1 | <script>");
    expect(faultOf(`<script>${IMPORT}\n${rest}`, "/A.svelte")).toEqual({ code, place, frame });
  });

  test.each([
    "const a = $derived(thread(await f(), await above.g()));</script>",
    "const a = $state(thread(await f(), above + above));</script>",
    "let a; define.a = g(a); f($a);</script>{$a}",
    "let state = $state(1); define.state = $state(state);</script>",
  ])("none in %s", (rest) => {
    expect(expand(`<script>${IMPORT}\n${rest}`, "/A.svelte").code).not.toMatch(/define\.|thread/);
  });
});
