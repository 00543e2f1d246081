// Playwright, Mocha and AVA.
const { HEADER } = require("../../exec/project.js");
const { toolProject } = require("./project.js");

/** It throws on line 5 for an empty text. */
const SHOUT = `${HEADER}export const shout = (text) => thread(
  text,
  above.trim(),
  above[0].toUpperCase(),
  \`\${above}!\`,
);
`;

const spec = (head, check) => `${HEADER}${head}
import { shout } from "../src/shout.js";
test("shouts", (${check.includes("t.") ? "t" : ""}) => { thread(shout(" a "), ${check}); });
test("fails", () => { shout(""); });
`;

function playwright(tools) {
  test("runs tests in its workers, and its stack names the step", () => {
    const files = {
      "src/shout.ts": SHOUT,
      "e2e/a.spec.ts": spec('import { expect, test } from "@playwright/test";', 'expect(above).toBe("A!")'),
    };
    const { status, output } = toolProject(tools, ["@playwright/test"], { e2e: "playwright test" }, files).script(
      "e2e",
    );
    expect([status, output]).toEqual([1, expect.stringMatching(/at .*src\/shout.ts:5:[^]*1 failed[^]*1 passed/)]);
  });
}

function mocha(tools) {
  test("runs tests, also in parallel", () => {
    const head = 'import { equal } from "node:assert"; const test = it;';
    const files = { "src/shout.js": SHOUT, "test/a.js": spec(head, 'equal(above, "A!")') };
    const project = toolProject(
      tools,
      ["mocha"],
      { one: "mocha --enable-source-maps", many: "mocha --parallel -j 2" },
      files,
    );
    expect(project.script("one")).toEqual({
      status: 1,
      output: expect.stringMatching(/1 passing[^]*1 failing[^]*src\/shout.js:5:/),
    });
    expect(project.script("many")).toEqual({
      status: 1,
      output: expect.stringMatching(/1 passing[^]*1 failing[^]*toUpperCase/),
    });
  });
}

function ava(tools) {
  test("runs tests in its threads, and its stack names the step", () => {
    const files = { "src/shout.js": SHOUT, "test/a.js": spec('import test from "ava";', 't.is(above, "A!")') };
    const { status, output } = toolProject(tools, ["ava"], { test: "ava" }, files).script("test");
    expect([status, output]).toEqual([1, expect.stringMatching(/✔ shouts[^]*src\/shout.js:5:[^]*1 test failed/)]);
  });
}

module.exports = { "@playwright/test": playwright, mocha, ava };
