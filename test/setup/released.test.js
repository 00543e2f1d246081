// Stored copies of what the `init` of version 0.2 wrote: it still works, a second `init` builds on it, and it can be undone.
const { execFileSync } = require("node:child_process");
const { readCases } = require("../support/cases.js");
const { makeProject } = require("../support/project.js");
const { plan, removal } = require("./plan.js");

const [APPLICATION, SCRIPTS, IN_GIT] = readCases(__dirname, "data/written-by-0.2.txt").map(({ parts }) => {
  const side = (word) =>
    Object.fromEntries(
      parts.flatMap(({ name, text }) => (name.startsWith(word) ? [[name.split(" ")[1], `${text.trimEnd()}\n`]] : [])),
    );
  const [before, after] = [side("before"), side("after")];
  return { before, after, originals: Object.fromEntries(Object.keys(after).map((file) => [file, before[file]])) };
});

const open = ({ before, after }, self = false) => makeProject({ ...before, ...after }, { self });
const scriptsOf = (text) => JSON.parse(text).scripts;

test("every entry point that it wrote still loads", () => {
  const project = open(APPLICATION, true);
  const entries = new Set(
    Object.values(APPLICATION.after)
      .join()
      .match(/above-below\/[\w/.]+/g),
  );
  expect(entries.size).toBe(9);
  const { status, stderr } = project.node(["-e", [...entries].map((it) => `require.resolve("${it}");`).join("")]);
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
});

test.each(["run", "loader"])("its script `%s` still runs macros", (name) => {
  const project = open(SCRIPTS, true);
  project.write({
    "main.ts": `import { thread, above } from "above-below";\nconsole.log(thread(1 as number, above + 1));`,
  });
  const [program, ...args] = scriptsOf(SCRIPTS.after["package.json"])[name].split(" ");
  expect((program === "node" ? project.node(args) : project.cli(args)).stdout).toBe("2\n");
});

test("a second init leaves its configurations alone", () => {
  expect(plan(open(APPLICATION).folder)).toMatchObject({ changes: [], advice: "" });
});

test("a second init sets up the tsc that was left, and brings back a tsx whose settings were lost", () => {
  const [{ before, after }] = plan(open(SCRIPTS).folder).changes;
  expect(scriptsOf(after)).toEqual({
    ...scriptsOf(before),
    build: "above-below build -p emit.json",
    seed: "TSX_TSCONFIG_PATH=seed.json above-below exec tsx main.ts",
  });
});

test.each([APPLICATION, SCRIPTS])("the removal gives the same bytes back (%#)", (stored) => {
  expect(removal(open(stored).folder)).toStrictEqual(stored.originals);
});

test("where the edits hide the original, Git has it, even after other changes", () => {
  const project = makeProject(IN_GIT.before, { self: false });
  const git = (...args) =>
    execFileSync("git", ["-c", "user.name=u", "-c", "user.email=u@example.com", ...args], {
      cwd: project.folder,
      stdio: "pipe",
    });
  const renamed = (text) => text.replace('"type": "module"', '"name": "later"');
  git("init");
  for (const files of [{}, IN_GIT.after, { "package.json": renamed(IN_GIT.after["package.json"]) }]) {
    project.write(files);
    git("add", "-A");
    git("commit", "--no-gpg-sign", "-m", "Next");
  }
  expect(removal(project.folder)).toEqual({
    ...IN_GIT.originals,
    "package.json": renamed(IN_GIT.before["package.json"]),
  });

  // An original must not undo what the user has written since.
  project.write({ "vitest.config.mjs": IN_GIT.after["vitest.config.mjs"].replace("{ plugins", "{ base, plugins") });
  expect(removal(project.folder)["vitest.config.mjs"]).toBe("export default { base };\n");
});
