// Runs each tool's cases on the releases that one folder installs. Together the folders must have both ends of the table.
const path = require("node:path");
const { installProject } = require("../../support/install.js");
const { bothEnds } = require("../../support/versions.js");

const FOLDERS = ["exec", "exec-frameworks", "exec-oldest"].map((name) => path.join(__dirname, "..", name));
const CASES = {
  ...require("./compilers.js"),
  ...require("./runners.js"),
  ...require("../exec-frameworks/frameworks.js"),
};

function describeTools(tools) {
  beforeAll(() => installProject(tools), 900_000);
  const { dependencies } = require(path.join(tools, "package.json"));
  const owners = (name) => FOLDERS.filter((folder) => name in require(path.join(folder, "package.json")).dependencies);
  for (const name of Object.keys(CASES).filter((it) => it in dependencies)) {
    const { version } = bothEnds(name, ...owners(name)).find(({ folder }) => folder.startsWith(tools + path.sep));
    describe(`${name} ${version}`, () => CASES[name](tools));
  }
}

module.exports = { describeTools };
