// Follows docs/types.md.
const { snippet } = require("../support/markdown.js");
const { tsconfig, typedProject } = require("../support/typescript.js");

const page = (name) => snippet("docs/types.md", name);

test("the command prints what the page shows, and passes its other example", () => {
  const files = { "tsconfig.json": tsconfig({}), "words.ts": page("words.ts"), "index.ts": page("index.ts") };
  const { stdout } = typedProject("typescript-7", files).check();
  expect(`$ npx above-below check\n${stdout}`.trim()).toBe(page("check.txt").trim());
});
