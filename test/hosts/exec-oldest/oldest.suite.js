// The oldest supported release of each tool that `exec` serves.
require("../exec/suite.js").describeTools(__dirname);
