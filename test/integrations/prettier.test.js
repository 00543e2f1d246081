const { makeProject } = require("../support/project.js");

const IMPORT = `import { thread, above, below } from "above-below";\n`;
const tall = (callee) => `${callee}(\n  text,\n  above.trim(),\n);\n`;

/** Each is formatted already, and plain Prettier would fold it. */
const KEPT = {
  "plain.js": IMPORT + tall("const a = thread"),
  "maybe.ts": IMPORT + tall("const a = thread.maybe"),
  "cast.ts": IMPORT + tall("const a = <string>thread"),
  "flow.js": `// @flow\n${IMPORT}type A = {| a: ?string |};\n${tall("thread")}`,
  "renamed.mjs": `import { thread as steps, above } from "above-below";\n${tall("steps.debug")}`,
  "namespace.js": `import * as ab from "above-below";\nab.thread(\n  text,\n  ab.above.trim(),\n);\n`,
  "required.cjs": `const { thread, above } = require("above-below");\n${tall("thread")}`,
  "last-object.js": `${IMPORT}thread(\n  text,\n  { text: above },\n);\n`,
  "first-function.js": `${IMPORT}thread(\n  function () {},\n  above.name,\n);\n`,
  "like-a-hook.js": `${IMPORT}thread(\n  () => {\n    run();\n  },\n  [above],\n);\n`,
  "like-a-hook.ts": `${IMPORT}thread\n  .maybe(\n    text,\n    () => {\n      below;\n    },\n    [above],\n  )\n  .map(f)\n  .join();\n`,
  "jsx.tsx": `${IMPORT}thread(\n  <ul>{below}</ul>,\n  <li />,\n);\n`,
  "member.js": `${IMPORT}const a = thread(\n  text,\n  above.trim(),\n).length;\n`,
  "nested.js": `${IMPORT}thread(\n  text,\n  thread(above, above.trim()),\n);\n`,
  "with-an-error.js": `${IMPORT}thread(\n  unused,\n  step,\n);\n`,
  "script.vue": `<script setup lang="ts">\n${IMPORT}${tall("const a = thread")}</script>\n`,
  "example.md": `\`\`\`js\n${tall("thread")}\`\`\`\n`,
};

/** Each comes out as it does without the plugin. */
const AS_EVER = {
  "same-line.js": `${IMPORT}thread(text,\n  above.trim());\n`,
  "other-call.js": IMPORT + tall("other"),
  "pipe.js": `import { pipe } from "above-below";\npipe(\n  text,\n  trim,\n);\n`,
  "other-package.js": `import { thread, above } from "other";\n${tall("thread")}`,
  "no-import.js": tall("thread"),
  "hidden.js": `${IMPORT}function f(thread) {\n${tall("thread")}}\n`,
  "hook-on-one-line.js": `${IMPORT}thread(() => {\n  run();\n}, [above]);\n`,
  "block.js": `${IMPORT}thread(\n  () => { text; above.trim(); },\n);\n`,
  "break-before-parenthesis.js": `${IMPORT}thread /* ( */\n(text, above.trim());\n`,
  "ignored.js": `${IMPORT}// prettier-ignore\nthread(\n text,   above.trim());\n`,
  "data.json": `{"thread":\n[1,\n2]}`,
};

let formatted;

beforeAll(() => {
  const sources = {
    ...KEPT,
    ...AS_EVER,
    "uneven.ts": `${IMPORT}const a = thread(\r\n  text, above.trim(),\r\n  above.length);\r\n`,
  };
  const project = makeProject(
    {
      "sources.json": sources,
      "format.mjs": `
        import { readFileSync } from "node:fs";
        import { format } from "prettier";
        const results = {};
        for (const [filepath, text] of Object.entries(JSON.parse(readFileSync("sources.json", "utf8")))) {
          const ours = await format(text, { filepath, plugins: ["above-below/prettier"] });
          results[filepath] = { ours, stock: await format(text, { filepath }) };
        }
        console.log(JSON.stringify(results));`,
    },
    { packages: ["prettier"] },
  );
  const { stdout, stderr } = project.node(["format.mjs"]);
  expect(stderr).toBe("");
  formatted = JSON.parse(stdout);
}, 120_000);

test.each(Object.keys(KEPT))("%s keeps one step a line", (name) => {
  expect(formatted[name].ours).toBe(KEPT[name]);
  expect(formatted[name].stock).not.toBe(KEPT[name]);
});

test.each(Object.keys(AS_EVER))("%s is formatted as ever", (name) => {
  expect(formatted[name].ours).toBe(formatted[name].stock);
});

test("steps that share a line get one each", () => {
  expect(formatted["uneven.ts"].ours).toBe(
    `${IMPORT}const a = thread(\n  text,\n  above.trim(),\n  above.length,\n);\n`,
  );
});

test("a range of a file keeps its thread tall", () => {
  const source = IMPORT + tall("const a = thread");
  const project = makeProject({ "a.js": source }, { packages: ["prettier"] });
  const args = ["--plugin", "above-below/prettier", "--range-start", String(IMPORT.length), "a.js"];
  expect(project.node(["node_modules/prettier/bin/prettier.cjs", ...args]).stdout).toBe(source);
});
