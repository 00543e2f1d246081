// `above-below lsp` on TypeScript 7.1. The hosts' suite has the same cases on 7.0.
const { makeProject } = require("../support/project.js");
const { startClient } = require("./client.js");
const { lifeCases } = require("./life-cases.js");
const { serverCases } = require("./server-cases.js");

test.each([
  [[], /found no TypeScript .*`npm install/],
  [["typescript"], /needs TypeScript 7 or later, but the project has 6\.0.*above-below\/typescript/],
])("says what it lacks in a project with %j", async (packages, message) => {
  const client = startClient(makeProject({}, { packages }));
  try {
    await expect(client.ready).rejects.toThrow(message);
    expect(client.heard).toEqual([
      { method: "window/showMessage", params: { type: 1, message: expect.stringMatching(message) } },
    ]);
  } finally {
    await client.stop();
  }
});

describe("features", () => serverCases("typescript-7"));
describe("life", () => lifeCases("typescript-7"));
