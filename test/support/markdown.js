// Reads the manual, so that tests can run what it shows.
const fs = require("node:fs");
const path = require("node:path");

const ROOT = path.join(__dirname, "../..");

/** Every page, as a path from the project's root. */
function pages() {
  const docs = fs
    .readdirSync(path.join(ROOT, "docs"), { recursive: true })
    .map((name) => `docs/${name.replaceAll("\\", "/")}`);
  const examples = fs.readdirSync(path.join(ROOT, "examples")).map((name) => `examples/${name}/README.md`);
  return ["README.md", "CONTRIBUTING.md", ...docs, ...examples].filter(
    (page) => page.endsWith(".md") && fs.existsSync(path.join(ROOT, page)),
  );
}

function readPage(page) {
  return fs.readFileSync(path.join(ROOT, page), "utf8").replaceAll("\r\n", "\n");
}

/**
 * The fenced blocks of a page's text. The first word after the backticks is the `language` and the others are `tags`.
 * `start` and `end` are the offsets of the lines between the fences.
 */
function fences(markdown) {
  const pattern = /^(?<indent> *)(?<ticks>`{3,})(?<info>[^`\n]*)\n(?<body>[^]*?)^ *\k<ticks> *$/dgm;
  return [...markdown.matchAll(pattern)].map(({ groups: { indent, info, body }, indices, index }) => {
    const [language, ...tags] = info.trim().split(/\s+/);
    const [start, end] = indices.groups.body;
    return {
      language,
      tags,
      file: tags.find((tag) => tag.startsWith("file="))?.slice("file=".length),
      text: body.replace(new RegExp(`^${indent}`, "gm"), ""),
      line: markdown.slice(0, index).split("\n").length,
      indent,
      start,
      end,
    };
  });
}

/** The text of the first block of a page that is marked `file=NAME`. */
function snippet(page, name) {
  const found = fences(readPage(page)).find(({ file }) => file === name);
  if (!found) throw new Error(`${page} has no block marked file=${name}`);
  return found.text;
}

module.exports = { ROOT, fences, pages, readPage, snippet };
