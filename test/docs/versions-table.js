// The manual's table of supported versions is made from setup/versions.ts.
const { rangeOf, VERSIONS } = require("../../dist/setup/versions.js");

const PAGE = "docs/setup.md";

/** The page's text, with today's table in the place of the old one. */
function withVersionsTable(markdown) {
  const tools = Object.entries(VERSIONS).map(([key, { name }]) => [name, `\`${key}\``, rangeOf(key)]);
  const rows = [["Tool", "Package", "Versions"], ...tools];
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  rows.splice(
    1,
    0,
    widths.map((width) => "-".repeat(width)),
  );
  const table = rows
    .map((row) => `| ${row.map((cell, column) => cell.padEnd(widths[column])).join(" | ")} |\n`)
    .join("");
  const old = /^\| Tool +\| Package +\| Versions +\|\n(?:\|.*\n)*/m;
  if (!old.test(markdown)) throw new Error(`${PAGE} has no table of versions.`);
  return markdown.replace(old, table);
}

module.exports = { PAGE, withVersionsTable };
