// The newest compilers and test runners that take no plugin.
const { HEADER, printing } = require("../../exec/project.js");
const { succeeds, toolProject } = require("./project.js");
const { describeTools } = require("./suite.js");

describeTools(__dirname);

const tsconfig = {
  compilerOptions: { strict: true, types: [], skipLibCheck: true, target: "es2022", module: "node16", rootDir: "." },
};
const COMMONJS = { type: "commonjs" };

test("ts-node runs the expansion, maps to the steps and has the types of check", () => {
  const failing = `${HEADER}export class A { static all = thread("a".split(""), [above.length, above[0].length]); }\nthread(\nA.all,\nabove.slice(5),\nabove[0].toFixed(),\nString(above),\n);`;
  const scripts = { start: "ts-node main.ts", fast: "ts-node -T main.ts" };
  const files = { "tsconfig.json": tsconfig, "main.ts": 'import "./a";', "a.ts": failing };
  const project = toolProject(__dirname, ["ts-node", "typescript"], scripts, files, COMMONJS);
  for (const name of Object.keys(scripts)) expect(project.script(name).output).toMatch(/toFixed[^]* at .*a.ts:6:/);
  project.write({ "a.ts": `${HEADER}thread(\n  1,\n  above.trim(),\n);` });
  expect(project.script("start").output).toMatch(/a.ts\(4,9\): error TS2339/);
});

test("nodemon restarts on a save by rename", async () => {
  const project = toolProject(
    __dirname,
    ["nodemon"],
    { dev: "nodemon --no-update-notifier main.js" },
    { "main.js": printing(20) },
  );
  await project.watching("dev", async (watcher) => {
    await watcher.next(/got 21/);
    await watcher.until(/got 31/, () => project.saveByRename("main.js", printing(30)));
  });
});

test("tsc, also in a child process, is above-below build", () => {
  const project = toolProject(
    __dirname,
    ["typescript"],
    {},
    { "tsconfig.json": tsconfig, "a.ts": printing(20) },
    COMMONJS,
  );
  expect(succeeds(project.shell("above-below exec tsc --outDir dist && node dist/a.js"))).toBe("got 21\n");
  project.write({ "a.ts": `${HEADER}thread(\n  1,\n  above.trim(),\n);` });
  const { output } = project.shell(
    `above-below exec node -e 'child_process.spawnSync("tsc", ["--noEmit"], { stdio: "inherit" })'`,
  );
  expect(output).toMatch(/a.ts\(4,9\): error TS2339/);
});
