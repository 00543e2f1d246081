const { findProgram } = require("./chromium.js");

/** `FIREFOX_PATH`, or else the first Firefox on `PATH`. */
function findFirefox() {
  return process.env.FIREFOX_PATH || findProgram(["firefox", "firefox-esr", "firefox.exe"]);
}

module.exports = { findFirefox };

// .ci/run asks whether there is one.
if (require.main === module) process.exitCode = findFirefox() ? 0 : 1;
