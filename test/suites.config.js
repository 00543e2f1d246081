// The suites that need a framework, an editor or published packages. Their names keep them out of `npm test`.
module.exports = {
  testMatch: ["**/*.suite.js"],
  modulePathIgnorePatterns: ["/\\.scratch/"],
  globalSetup: "<rootDir>/support/global-setup.js",
  transform: {},
  testTimeout: 300_000,
  maxWorkers: 2,
};
