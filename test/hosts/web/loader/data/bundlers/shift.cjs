// Moves the code three lines down, with a map.
module.exports = function (source) {
  const mappings = `;;;AAAA${";AACA".repeat(source.split("\n").length - 1)}`;
  const map = { version: 3, sources: [this.resourcePath], sourcesContent: [source], names: [], mappings };
  this.callback(null, `\n\n\n${source}`, map);
};
