// Rewrites the manual's printed expansions, error messages and versions: `npm run docs:update [-- PAGE...]`.
// What an example prints, and which error it has, are never rewritten, so an update cannot approve a fault.
const fs = require("node:fs");
const path = require("node:path");
const { ROOT, pages, readPage } = require("../support/markdown.js");
const { compile, errorOf, examplesOf, format } = require("./examples.js");
const { PAGE, withVersionsTable } = require("./versions-table.js");

async function newExpansion(example) {
  const actual = await format(compile(example));
  return actual === (await format(example.expansion.text)) ? undefined : actual;
}

function newError(example) {
  const shown = example.error.text.trimEnd();
  const [code] = shown.match(/^\[[a-z-]+\]/) ?? [];
  const message = errorOf(example);
  if (!code || !message?.includes(code) || message.includes(shown)) return undefined;
  const lines = message.slice(message.indexOf(code)).split("\n");
  return `${lines.slice(0, shown.includes("\n-->") ? Infinity : 2).join("\n")}\n`;
}

async function update(page) {
  let markdown = readPage(page);
  for (const example of examplesOf(markdown).reverse()) {
    const fence = example.error ?? example.expansion;
    const text = fence && (example.error ? newError(example) : await newExpansion(example));
    if (!text) continue;
    const indented = text.replace(/^(?=.)/gm, fence.indent);
    markdown = markdown.slice(0, fence.start) + indented + markdown.slice(fence.end);
    fs.writeFileSync(path.join(ROOT, page), markdown);
    console.log(`Rewrote the block after ${page}:${example.line}`);
  }
}

async function main(named) {
  fs.writeFileSync(path.join(ROOT, PAGE), withVersionsTable(readPage(PAGE)));
  for (const page of named.length > 0 ? named : pages()) await update(page);
}

main(process.argv.slice(2));
