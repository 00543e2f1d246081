// Tests are plain CommonJS and load the built package by its own name, as a user would.
module.exports = {
  roots: ["<rootDir>/test"],
  testMatch: ["**/*.test.js"],
  modulePathIgnorePatterns: ["/\\.scratch/"],
  globalSetup: "<rootDir>/test/support/global-setup.js",
  transform: {},
  testTimeout: 120_000,
  // Jest would leave one of two cores idle.
  maxWorkers: Math.max(2, require("node:os").availableParallelism() - 1),
};
