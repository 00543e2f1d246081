// Babel without the cost of resolving the same configuration for each program.
const babel = require("@babel/core");
const loadConfig = require("@babel/core/lib/config/index.js").default;
const { run } = require("@babel/core/lib/transformation/index.js");

const runSync = require(require.resolve("gensync", { paths: [require.resolve("@babel/core")] }))(run).sync;
const BASE = {
  filename: "program.js",
  configFile: false,
  babelrc: false,
  browserslistConfigFile: false,
  highlightCode: false,
  // Looking for a link to a map takes a walk over the tree.
  inputSourceMap: false,
};
const configs = new Map();
const ids = new Map();

/** Plugins and presets count by identity. */
function keyOf({ plugins = [], presets = [], ...rest }) {
  const idOf = (item) => ids.get(item) ?? ids.set(item, ids.size).get(item);
  return JSON.stringify([plugins.map(idOf), presets.map(idOf), rest]);
}

/** As `babel.transformSync`, which is used itself if the plugins are made `anew` for each call. */
function transform(code, { anew, ...options }) {
  if (anew) return babel.transformSync(code, { ...BASE, ...options });
  const key = keyOf(options);
  if (!configs.has(key)) configs.set(key, loadConfig.sync({ ...BASE, ...options }));
  return runSync(configs.get(key), code);
}

module.exports = { transform };
