const { nodeKinds } = require("../support/node-kinds.js");

test("the compiler's table of nodes is Babel's (to update it, run test/support/node-kinds.js)", () => {
  expect(require("../../compiler/tree/node-kinds.json")).toEqual(nodeKinds());
});
