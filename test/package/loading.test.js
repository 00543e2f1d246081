// What only some users need must cost the others nothing.
const manifest = require("above-below/package.json");
const { install } = require("../support/babel-8.js");
const { makeProject } = require("../support/project.js");

// From Node 22 the loader's hooks are on the program's thread, where what they load can be seen.
const { node } = install();

const SOURCE = `import { thread, above } from "above-below"; thread(1, String(above));`;
const project = makeProject({ "plain.js": "", "main.mts": SOURCE }, { packages: ["prettier"] });

/** Small files that any entry point may load. */
const GROUND_FLOOR = ["host", "text"];

/** The packages, and the folders of this one, that have been loaded when the process ends. */
function loadedBy(args) {
  project.write({
    "report.cjs": `process.on("exit", () => require("fs").writeFileSync("loaded.json", JSON.stringify(Object.keys(require.cache))));`,
  });
  expect(project.exec(node, ["--require", "./report.cjs", ...args])).toMatchObject({ status: 0, stderr: "" });
  const owners = JSON.parse(project.read("loaded.json")).map((path) => {
    const file = path.replaceAll("\\", "/");
    const own = /above-below\/dist\/(?:.*\/(?=esbuild\/))?([^/]+)/.exec(file);
    return (own ?? /.*node_modules\/(@[^/]+\/[^/]+|[^/]+)/.exec(file))?.[1];
  });
  return [...new Set(owners.filter((owner) => owner && !GROUND_FLOOR.includes(owner)))].sort();
}

/** The compiler, and its parser after it, wait for the first file that needs them. */
const ENTRIES = {
  ".": ["runtime"],
  "./babel": ["babel-plugin", "compiler", "integrations"],
  "./biome": ["above-below"],
  "./bun": ["integrations", "loader"],
  "./compiler": ["compiler", "integrations"],
  "./esbuild": ["@jridgewell/sourcemap-codec", "integrations"],
  "./eslint": ["above-below", "eslint-plugin", "expansions"],
  "./jest": ["@jridgewell/sourcemap-codec", "integrations", "loader"],
  "./loader": ["integrations"],
  "./next": ["integrations"],
  "./oxlint": ["above-below"],
  "./package.json": ["above-below"],
  "./prettier": ["integrations"],
  "./register": ["get-tsconfig", "integrations", "loader", "resolve-pkg-maps"],
  "./steps": ["runtime"],
  "./typescript": ["editor", "ts-host", "twin"],
  "./typescript/svelte": ["editor", "ts-host", "twin"],
  "./typescript/vue": ["editor"],
  "./vite": ["integrations"],
};

test.each(Object.keys(manifest.exports))("the entry point %s loads only what it uses", (entry) => {
  expect(loadedBy(["-e", `require("above-below${entry.slice(1)}")`])).toEqual(ENTRIES[entry]);
});

test("expand loads the compiler and its parser, and no other tool", () => {
  const loaded = loadedBy([project.bin, "expand", "main.mts"]);
  expect(loaded).toEqual(expect.arrayContaining(["@babel/parser", "compiler"]));
  expect(loaded.join()).not.toMatch(/@babel\/core|typescript|checker|editor|refactor|esbuild|oxc|vscode/);
});

test("plain JavaScript runs without a compiler, and so does a file that has run before", () => {
  const compilers = (file) => loadedBy([project.bin, "run", file]).filter((it) => /babel|compiler|esbuild$/.test(it));
  expect(compilers("plain.js")).toEqual([]);
  expect(compilers("main.mts")).toEqual(["@babel/parser", "compiler", "esbuild"]);
  expect(compilers("main.mts")).toEqual([]);
});
