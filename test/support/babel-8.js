// Babel 8 needs Node 22, so both come from a small npm project of their own.
const path = require("node:path");
const { installProject } = require("./install.js");

const folder = path.join(__dirname, "../babel-8");

/** Jest's global set-up does this once, before any test can race to. */
function install() {
  installProject(folder);
  const node = path.join(folder, "node_modules/node/bin", process.platform === "win32" ? "node.exe" : "node");
  return { node, folder };
}

module.exports = { install };
