// Runs every fixture through one Vite server, and prints what became of each as JSON. Jest cannot load Vite itself.
const path = require("node:path");
const { format, inspect } = require("node:util");
const aboveBelow = require("above-below/vite");
const { evaluate } = require("../support/babel.js");
const { listFixtures } = require("../support/fixtures.js");

/** As `evaluate` words it. */
async function resultOfModule(server, file) {
  const lines = [];
  const { log, error } = console;
  console.log = console.error = (...values) => void lines.push(format(...values));
  try {
    const exported = await server.ssrLoadModule(file);
    const value = await ("default" in exported ? exported.default : Object.keys(exported).length > 0 ? undefined : {});
    return [...lines, inspect(value, { depth: null, breakLength: 100 }), ""].join("\n");
  } finally {
    Object.assign(console, { log, error });
  }
}

/** The server compiles CommonJS but cannot run it. */
async function resultOfScript(server, file, source) {
  const { moduleGraph, pluginContainer } = server.environments.ssr;
  await moduleGraph.ensureEntryFromUrl(file);
  return evaluate((await pluginContainer.transform(source, file)).code);
}

async function main() {
  const { createServer } = await import("vite");
  const server = await createServer({
    configFile: false,
    logLevel: "silent",
    plugins: [aboveBelow()],
    oxc: {
      include: /\.[jt]sx?$/,
      exclude: [],
      target: "node20",
      jsx: { runtime: "classic", pragma: "h", development: false },
    },
    optimizeDeps: { noDiscovery: true },
    server: { middlewareMode: true, ws: false, watch: null },
  });
  const outcomes = {};
  for (const { name, folder, filename, source } of listFixtures()) {
    // `thread.debug` shows the path from the working directory.
    process.chdir(folder);
    const run = filename.endsWith(".cjs") ? resultOfScript : resultOfModule;
    outcomes[name] = await run(server, path.join(folder, filename), source).then(
      (result) => ({ result }),
      ({ plugin, message, loc }) => ({ plugin, message, loc }),
    );
  }
  await server.close();
  process.stdout.write(JSON.stringify(outcomes));
}

main();
