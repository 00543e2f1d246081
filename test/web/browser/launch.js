// Starts each browser once for all the test files, cut off from the network.
const puppeteer = require("puppeteer-core");
const { findChromium } = require("./chromium.js");
const { findFirefox } = require("./firefox.js");

const OPTIONS = {
  chromium: {
    executablePath: findChromium(),
    args: [
      "--disable-gpu",
      "--disable-quic",
      "--disable-background-networking",
      "--disable-component-update",
      "--disable-sync",
      "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
      ...(process.getuid?.() === 0 ? ["--no-sandbox"] : []),
    ],
  },
  firefox: {
    browser: "firefox",
    executablePath: findFirefox(),
    // Without this, Firefox ignores `services.settings.server`.
    env: { ...process.env, MOZ_REMOTE_SETTINGS_DEVTOOLS: "1" },
    extraPrefsFirefox: {
      "network.dns.disabled": true,
      "network.trr.mode": 5,
      "network.proxy.type": 0,
      "network.captive-portal-service.enabled": false,
      "network.connectivity-service.enabled": false,
      "dom.push.connection.enabled": false,
      "services.settings.server": "data:,#remote-settings-dummy/v1",
      // Drawing without a GPU, and starting spare processes, would take much of the time.
      "layout.frame_rate": 15,
      "ui.caretBlinkTime": 0,
      "dom.ipc.processPrelaunch.enabled": false,
      // A test reads the clipboard, for which a visitor would be asked.
      "dom.events.testing.asyncClipboard": true,
    },
  },
};

/** Jest calls this once, however many projects name it. */
module.exports = async () => {
  const selected = process.argv.includes("--selectProjects") ? process.argv : Object.keys(OPTIONS);
  globalThis.browsers = [];
  for (const [name, options] of Object.entries(OPTIONS).filter(([name]) => selected.includes(name))) {
    const variable = name.toUpperCase();
    if (!options.executablePath) throw new Error(`${name} is not on PATH. Install it, or set ${variable}_PATH.`);
    const browser = await puppeteer.launch({ ...options, timeout: 120_000 });
    globalThis.browsers.push(browser.process());
    process.env[`${variable}_ENDPOINT`] = browser.wsEndpoint();
    await browser.disconnect();
  }
};
