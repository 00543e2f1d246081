// The editors come from conda-forge.
const { execFileSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");

/** Installs `name` in a folder of its own, unless it is there. Gives that folder. Each `use` has its own. */
function installEditor(name, version, use) {
  const prefix = path.join(__dirname, ".scratch", [name, version, use ?? []].flat().join("-"));
  const stamp = path.join(prefix, ".installed");
  if (fs.existsSync(stamp)) return prefix;
  fs.rmSync(prefix, { recursive: true, force: true });
  const args = ["create", "--yes", "--quiet", "--prefix", prefix, "--override-channels", "--channel", "conda-forge"];
  execFileSync("micromamba", [...args, `${name}=${version}`], { stdio: "pipe" });
  fs.writeFileSync(stamp, "");
  return prefix;
}

module.exports = { installEditor };
