// Follows docs/types.md, and the guide's part on types.
const { fences, readPage, snippet } = require("../support/markdown.js");
const { headsOf, tsconfig, typedProject } = require("../support/typescript.js");

const page = (name) => snippet(name === "index.ts" ? "docs/types.md" : "docs/guide.md", name);

test("the command prints what the guide shows, and passes the reference's example", () => {
  const files = { "tsconfig.json": tsconfig({}), "words.ts": page("words.ts"), "index.ts": page("index.ts") };
  const { stdout } = typedProject("typescript-7", files).check();
  expect(`$ npx above-below check\n${stdout}`.trim()).toBe(page("check.txt").trim());
});

test("each limit's example gets the errors that its comments name, and no other", () => {
  const head = 'import { thread, above, below, tap, define } from "above-below"; ';
  const limits = fences(readPage("docs/types.md")).filter(({ tags }) => tags.includes("limit"));
  const files = limits.map(({ line, language, text }) => [`line-${line}.${language}`, head + text]);
  const expected = files.flatMap(([name, text]) =>
    text
      .split("\n")
      .flatMap((line, at) => line.match(/(?<=\/\/ )TS\d+/g)?.map((code) => `${name}:${at + 1} ${code}`) ?? []),
  );
  const options = tsconfig({ checkJs: true, noEmit: true });
  const { stdout } = typedProject("typescript-7", { ...Object.fromEntries(files), "tsconfig.json": options }).check();
  const found = headsOf(stdout).map((line) => line.replace(/\((\d+),.* /, ":$1 "));
  expect(expected.length).toBeGreaterThan(10);
  expect(found.sort()).toEqual(expected.sort());
});
