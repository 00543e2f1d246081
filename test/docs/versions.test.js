const { readPage } = require("../support/markdown.js");
const { PAGE, withVersionsTable } = require("./versions-table.js");

test("the manual lists the supported versions: run `npm run docs:update` after changing them", () => {
  expect(readPage(PAGE)).toBe(withVersionsTable(readPage(PAGE)));
});
