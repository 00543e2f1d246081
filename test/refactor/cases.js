// A file in data/ holds cases: `### name`, then `--- FILE` with a source, then `--- =` with the result. A case without
// a result must stay as it is. `‸` marks the cursor.
const fs = require("node:fs");
const path = require("node:path");

function casesIn(name) {
  const blocks = fs.readFileSync(path.join(__dirname, "data", name), "utf8").split(/^### /m);
  return blocks.slice(1).map((block) => {
    const [title, input, result] = block.replace(/\n\n$/, "\n").split(/^--- /m);
    const bodyOf = (part) => part.slice(part.indexOf("\n") + 1);
    const source = bodyOf(input).replace("‸", "");
    const cursor = bodyOf(input).indexOf("‸");
    return {
      name: title.trim(),
      options: { filename: input.slice(0, input.indexOf("\n")) },
      source,
      at: { start: cursor, end: cursor },
      expected: result ? bodyOf(result) : source,
    };
  });
}

module.exports = { casesIn };
