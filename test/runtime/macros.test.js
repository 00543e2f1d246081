const { execFileSync } = require("node:child_process");
const path = require("node:path");
const { inspect } = require("node:util");
const library = require("above-below");

const { thread, above, below, back, tap, define } = library;

describe("without the plugin", () => {
  test.each([
    ["thread", () => thread(1)],
    ["thread.maybe", () => thread.maybe(1)],
    ["thread.debug", () => thread.debug(1)],
    ["back", () => back(1)],
    ["tap", () => tap(1)],
    ["define", () => (define.x = 1)],
    ["define", () => ([define.a, ...define.rest] = [1, 2])],
    ["define", () => ({ id: define.id } = {})],
    ["define", () => (define.name = 1)],
  ])("%s throws and names the plugin: %s", (name, use) => {
    expect(use).toThrow(`\`${name}\` is a macro`);
    expect(use).toThrow(/above-below doctor.*above-below init/);
  });

  test("a block is not run", () => {
    const block = jest.fn();
    expect(() => thread(block)).toThrow("above-below init");
    expect(block).not.toHaveBeenCalled();
  });

  const operations = [
    (hole) => hole.length,
    (hole) => hole.name,
    (hole) => hole.prototype,
    (hole) => hole?.[0],
    (hole) => (hole.x = 1),
    (hole) => delete hole.x,
    (hole) => hole(),
    (hole) => new hole(),
    (hole) => hole + 1,
    (hole) => hole < 1,
    (hole) => `${hole}`,
    (hole) => [...hole],
    (hole) => ({ ...hole }),
    (hole) => "x" in hole,
    (hole) => hole instanceof Object,
    (hole) => ({}) instanceof hole,
    (hole) => JSON.stringify(hole),
    (hole) => Object.hasOwn(hole, "x"),
    (hole) => Object.defineProperty(hole, "x", {}),
    (hole) => Object.setPrototypeOf(hole, null),
    (hole) => Object.freeze(hole),
    (hole) => Object.isFrozen(hole),
  ];

  describe.each(["above", "below", "define"])("%s", (name) => {
    test.each(operations)("refuses %s", (operate) => {
      expect(() => operate(library[name])).toThrow(new RegExp(`^\`${name}\` is a macro.*above-below init`));
    });

    test("refuses await", async () => {
      await expect(async () => void (await library[name])).rejects.toThrow("above-below init");
    });
  });
});

describe("loading the module", () => {
  const names = ["above", "back", "below", "define", "flow", "pipe", "tap", "thread"];

  test("exports exactly the public names, by require and by import", () => {
    expect(Object.keys(library).sort()).toEqual(names);
    const script = `import * as all from "above-below"; console.log(Object.keys(all).join()); console.log(all);`;
    const output = execFileSync(process.execPath, ["--input-type=module", "-e", script], {
      cwd: path.join(__dirname, "../.."),
      encoding: "utf8",
    });
    expect(output.split("\n")[0]).toBe(names.join());
  });

  test("it can be copied and inspected", () => {
    expect(inspect({ ...library })).toContain("pipe");
    expect(inspect([above, below, define], { showProxy: true })).toContain("Proxy");
  });

  test("Jest can mock it", () => {
    expect(jest.isMockFunction(jest.createMockFromModule("above-below").pipe)).toBe(true);
  });
});
