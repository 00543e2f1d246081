const { VERSIONS } = require("../support/typescript.js");
const { trapCases } = require("./trap-cases.js");

describe.each(VERSIONS)("TypeScript %s", (_, dependency) => trapCases(dependency));
