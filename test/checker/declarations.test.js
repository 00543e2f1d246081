// How a library gets its declaration files.
const { VERSIONS } = require("../support/typescript.js");
const { declarationCases } = require("./declaration-cases.js");

describe.each(VERSIONS)("TypeScript %s", (_, dependency) => declarationCases(dependency));
