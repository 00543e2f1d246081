// `npm run test:web`. These files need browsers, so their names keep them out of `npm test`.
// Add `-- --selectProjects firefox` for one browser.
module.exports = {
  projects: ["chromium", "firefox"].map((name) => ({
    displayName: name,
    rootDir: __dirname,
    globals: { BROWSER: name },
    testMatch: ["**/*.browser.js"],
    transform: {},
    globalSetup: "./launch.js",
    globalTeardown: "./close.js",
  })),
  testTimeout: 120_000,
  // The tests share one built site, and a program's time limit is real time.
  maxWorkers: 1,
};
