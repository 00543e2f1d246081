// A file in data/ holds cases: `### name`, then `--- FILE` with a source, then `--- =` with the result. A case without
// a result must stay as it is. `‸` marks the cursor.
const { readCases } = require("../support/cases.js");

function casesIn(name) {
  return readCases(__dirname, "data", name).map(({ name, parts: [input, result] }) => {
    const source = input.text.replace("‸", "");
    const cursor = input.text.indexOf("‸");
    const at = { start: cursor, end: cursor };
    return { name, options: { filename: input.name }, source, at, expected: result?.text ?? source };
  });
}

module.exports = { casesIn };
