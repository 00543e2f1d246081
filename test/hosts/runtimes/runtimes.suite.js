// Bun, Deno, and Jest with other transformers than Babel. They share one installation, and so one file.
const { installProject } = require("../../support/install.js");

beforeAll(() => installProject(__dirname));

require("./bun.js");
require("./deno.js");
require("./jest.js");
