const { pathToFileURL } = require("node:url");
const { copyCheckout, expectCommandToWork, expectSmallInstall, install, succeed } = require("./installing.js");

test("installing from a git URL builds the package", () => {
  const repository = copyCheckout();
  const git = (...args) =>
    succeed(repository, "git", "-c", "user.name=test", "-c", "user.email=test@localhost", ...args);
  git("init");
  git("add", ".");
  git("commit", "--no-gpg-sign", "--message", "Add everything");
  const project = install(`git+${pathToFileURL(repository.folder)}`);
  expectCommandToWork(project);
  expectSmallInstall(project);
  // npm also warns that it cannot check the integrity of any git dependency.
  expect(project.warnings).not.toMatch(/script|prepare/);
}, 900_000);
