// `npm run vscode:pack [-- FILE]` packs the extension, with a copy of the built package for projects that have none.
const { execFileSync, execSync } = require("node:child_process");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");

const ROOT = path.join(__dirname, "../..");
const PLUGIN = "above-below-vscode-plugin";
/** All that the plugin and the compiler load. */
const LIBRARIES = ["@babel/parser", "@jridgewell/sourcemap-codec"];
const PARTS = [
  "compiler",
  "editor",
  "expansions",
  "host",
  "refactor",
  "text",
  "ts-host",
  "twin",
  "integrations/compiler.js",
];

const own = require("../../package.json");
const manifest = { ...require("./package.json"), version: own.version, devDependencies: undefined };
const target = path.resolve(process.argv[2] ?? path.join(ROOT, `above-below-${own.version}.vsix`));
const stage = fs.mkdtempSync(path.join(os.tmpdir(), "above-below-vsix-"));

function write(name, content) {
  fs.mkdirSync(path.dirname(path.join(stage, name)), { recursive: true });
  fs.writeFileSync(path.join(stage, name), typeof content === "string" ? content : JSON.stringify(content, null, 2));
}

function copy(from, name) {
  const filter = (file) => !/\.(?:map|flow|d\.ts|tsbuildinfo)$/.test(file);
  fs.cpSync(path.resolve(ROOT, from), path.join(stage, name), { recursive: true, dereference: true, filter });
}

try {
  for (const name of LIBRARIES) {
    copy(`node_modules/${name}`, `node_modules/${name}`);
    // The parser needs `@babel/types` only for its declarations.
    const library = JSON.parse(fs.readFileSync(path.join(ROOT, "node_modules", name, "package.json")));
    write(`node_modules/${name}/package.json`, { ...library, dependencies: {}, devDependencies: {} });
  }
  for (const part of PARTS) copy(`dist/${part}`, `node_modules/above-below/dist/${part}`);
  const dependencies = Object.fromEntries(LIBRARIES.map((name) => [name, "*"]));
  write("node_modules/above-below/package.json", {
    name: own.name,
    version: own.version,
    exports: own.exports,
    dependencies,
  });
  // tsserver loads a plugin only from a package.
  const main = "../above-below/dist/editor/vscode/plugin.js";
  write(`node_modules/${PLUGIN}/package.json`, { name: PLUGIN, version: own.version, main });
  write("package.json", { ...manifest, dependencies: { [own.name]: own.version, [PLUGIN]: own.version } });
  for (const name of ["extension.js", "copy.js"]) copy(`dist/editor/vscode/${name}`, name);
  copy("editor/vscode/README.md", "README.md");
  copy("LICENSE", "LICENSE");

  const vsce = path.join(__dirname, "node_modules/@vscode/vsce/vsce");
  if (!fs.existsSync(vsce))
    execSync("npm ci --ignore-scripts --no-audit --no-fund", { cwd: __dirname, stdio: "inherit" });
  const args = [vsce, "package", "--allow-missing-repository", "--out", target];
  execFileSync(process.execPath, args, { cwd: stage, stdio: "inherit" });
} finally {
  fs.rmSync(stage, { recursive: true, force: true });
}
