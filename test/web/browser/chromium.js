const fs = require("node:fs");
const path = require("node:path");

const NAMES = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome.exe"];

function findProgram(names) {
  const folders = (process.env.PATH ?? "").split(path.delimiter);
  return names.flatMap((name) => folders.map((folder) => path.resolve(folder, name))).find(fs.existsSync);
}

/** `CHROMIUM_PATH`, or else the first browser on `PATH`. */
function findChromium() {
  return process.env.CHROMIUM_PATH || findProgram(NAMES);
}

module.exports = { findChromium, findProgram };

// .ci/run asks whether there is one.
if (require.main === module) process.exitCode = findChromium() ? 0 : 1;
