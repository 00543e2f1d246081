// What `compiler/tree/node-kinds.json` should hold. Run this file to write it.
const fs = require("node:fs");
const path = require("node:path");
const types = require("@babel/types");

function nodeKinds() {
  const kindOf = (type) => ({
    children: types.VISITOR_KEYS[type],
    aliases: types.ALIAS_KEYS[type],
    fields: Object.fromEntries(types.BUILDER_KEYS[type].map((key) => [key, types.NODE_FIELDS[type][key].default])),
  });
  return Object.fromEntries(Object.keys(types.VISITOR_KEYS).map((type) => [type, kindOf(type)]));
}

if (require.main === module) {
  const lines = Object.entries(nodeKinds()).map(([type, kind]) => `"${type}":${JSON.stringify(kind)}`);
  fs.writeFileSync(path.join(__dirname, "../../compiler/tree/node-kinds.json"), `{\n${lines.join(",\n")}\n}\n`);
}

module.exports = { nodeKinds };
