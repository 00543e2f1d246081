// The type checks of other tools, and TypeScript 7.0. One file, since they share an installation.
const path = require("node:path");
const { buildCases } = require("../../checker/build-cases.js");
const { commandCases } = require("../../checker/command-cases.js");
const { declarationCases } = require("../../checker/declaration-cases.js");
const { trapCases } = require("../../checker/trap-cases.js");
const { lifeCases } = require("../../editor/life-cases.js");
const { serverCases } = require("../../editor/server-cases.js");
const { adoptsByTypes, ejectsByTypes } = require("../../refactor/typed-cases.js");
const { installProject } = require("../../support/install.js");
const { bundlerCases } = require("./bundler-cases.js");
const { componentCases } = require("./component-cases.js");

beforeAll(() => installProject(__dirname));

describe("TypeScript 7.0", () => {
  const folder = path.join(__dirname, "node_modules/typescript-7.0");
  commandCases(folder);
  describe("traps", () => trapCases(folder));
  describe("build", () => buildCases(folder));
  describe("declarations", () => declarationCases(folder));
  ejectsByTypes(folder);
  adoptsByTypes(folder);
  describe("the language server's features", () => serverCases(folder));
  describe("the language server's life", () => lifeCases(folder));
});

describe("components", componentCases);
describe("bundlers of declarations", bundlerCases);
