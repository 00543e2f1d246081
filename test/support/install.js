// Tools that the project itself does not depend on come from small npm projects of their own.
const { execSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");

/** Installs the project in `folder` from its lockfile, unless it is up to date. One test file at a time may call it. */
function installProject(folder) {
  const lock = fs.readFileSync(path.join(folder, "package-lock.json"), "utf8");
  const stamp = path.join(folder, "node_modules/.installed");
  if (fs.existsSync(stamp) && fs.readFileSync(stamp, "utf8") === lock) return;
  execSync("npm ci --no-audit --no-fund", { cwd: folder, stdio: "pipe" });
  fs.writeFileSync(stamp, lock);
}

module.exports = { installProject };
