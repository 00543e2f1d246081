const fs = require("node:fs");
const path = require("node:path");
const { ROOT, makeProject } = require("../support/project.js");

const PROGRAM = `import { thread, above, below, define } from "above-below";
import { best } from "above-below/steps";
import { Unit } from "./unit.js";

function describe(input: string): string {
  define.input = input.trim();
  return thread(
    input.split(" ").map((word: string) => below).join(),
    word.length,
    \`\${above} \${Unit.Letters}\`,
  );
}
console.log(describe(" ab cde "), typeof best);
`;

/** The working tree's sources in a folder of their own, where a build disturbs no other test. */
function copyCheckout() {
  const copy = makeProject({}, { self: false });
  const filter = (source) => !/^(?:\.git|node_modules|dist|test|fixtures|coverage)$/.test(path.basename(source));
  for (const name of fs.readdirSync(ROOT))
    fs.cpSync(path.join(ROOT, name), copy.path(name), { recursive: true, filter });
  return copy;
}

/** Gives the output, or throws with it. */
function succeed(project, program, ...args) {
  const { status, stdout, stderr } = project.exec(program, args, { timeout: 600_000 });
  if (status !== 0) throw new Error(`${program} ${args.join(" ")} failed:\n${stdout}${stderr}`);
  return stdout;
}

/** An empty project, as `npm init` makes it, that has installed only `spec`. */
function install(spec) {
  const files = { "main.ts": PROGRAM, "unit.ts": `export enum Unit { Letters = "letters" }` };
  const project = makeProject({ ...files, "package.json": { name: "user", type: "commonjs" } }, { self: false });
  // `npm run --silent` would pass its level on.
  const args = ["install", "--prefer-offline", "--no-audit", "--no-fund", "--loglevel=warn", spec];
  const { status, stdout, stderr } = project.exec("npm", args, { timeout: 600_000 });
  if (status !== 0) throw new Error(`npm install failed:\n${stdout}${stderr}`);
  return { ...project, warnings: stderr };
}

function expectSmallInstall(project) {
  const installed = Object.keys(JSON.parse(project.read("node_modules/.package-lock.json")).packages);
  expect(installed).toContain("node_modules/above-below");
  expect(installed).not.toContain("node_modules/@babel/core");
  expect(installed.length).toBeLessThan(20);
}

function expectCommandToWork(project) {
  const command = (...args) => succeed(project, "npx", "--no", "above-below", ...args);
  expect(command("run", "main.ts")).toBe("2 letters,3 letters function\n");
  expect(command("expand", "main.ts")).toContain("(word: string) => `${word.length} ${Unit.Letters}`");
}

module.exports = { copyCheckout, expectCommandToWork, expectSmallInstall, install, succeed };
