// The one format of the tests' cases. What stands before the first `###` describes the file.
//
//   ### a name
//   the head, up to the first part
//   --- a.js
//   the text of a part
const fs = require("node:fs");
const { join } = require("node:path");

/** Gives each case as `{ name, head, parts: [{ name, text }] }`. The blank line between two cases is in neither. */
function readCases(...path) {
  const split = (text, mark) => {
    const [head, ...rest] = text.split(new RegExp(`^${mark} (.*)\n?`, "m"));
    return { head, parts: rest.flatMap((name, at) => (at % 2 ? [] : { name: name.trim(), text: rest[at + 1] })) };
  };
  const { parts } = split(fs.readFileSync(join(...path), "utf8"), "###");
  if (parts.length === 0) throw new Error(`${path.at(-1)} has no cases.`);
  return parts.map(({ name, text }) => ({ name, ...split(text.replace(/\n\n$/, "\n"), "---") }));
}

module.exports = { readCases };
