// `init` with the real tools, at the ends of setup/versions.ts. One file, since its parts share two installs.
const { installProject } = require("../../support/install.js");
const { adviceCases } = require("./advice.js");
const { bothEndsCases } = require("./both-ends.js");
const { nextCases } = require("./next.js");
const { NEWEST, OLDEST } = require("./project.js");
const { tsdownCases } = require("./tsdown.js");
const { workspaceCases } = require("./workspaces.js");

// The cases look for their packages as they are listed.
installProject(OLDEST);
installProject(NEWEST);

describe("after init", () => {
  bothEndsCases();
  tsdownCases();
  nextCases();
});
describe("the advice", adviceCases);
describe("a workspace of", workspaceCases);
