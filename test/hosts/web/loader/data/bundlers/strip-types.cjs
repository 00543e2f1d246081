// Stands for a loader of TypeScript. It moves nothing, so the map holds.
module.exports = function (source, map) {
  this.callback(null, source.replaceAll(" as number", " ".repeat(10)), map);
};
