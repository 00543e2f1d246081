// Builds dist/: everything as CommonJS, and the runtime once more as ES modules, which bundlers can shake.
const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");
const { bundle } = require("./bundle.js");

/** Where tsc writes. */
const COMPILED = "dist/.tsc";

const read = (...parts) => fs.readFileSync(path.join(...parts), "utf8");

process.chdir(__dirname);
require("./runtime/write-overloads.js");

for (const project of ["tsconfig.build.json", "tsconfig.esm.json"]) {
  const { status } = spawnSync(process.execPath, ["node_modules/typescript/bin/tsc", "-p", project], {
    stdio: "inherit",
  });
  if (status !== 0) process.exit(status ?? 1);
}

const filesIn = (folder) =>
  fs
    .readdirSync(folder, { recursive: true })
    .flatMap((name) => (fs.statSync(path.join(folder, name)).isFile() ? name.replaceAll(path.sep, "/") : []));

// tsc never removes the output of a source that is gone.
const sourceOf = (name) => name.replace(/^esm\b/, "runtime").replace(/\.(?:d\.([cm]?)ts|([cm]?)js)$/, ".$1$2ts");
const compiled = filesIn(COMPILED).filter((name) => fs.existsSync(sourceOf(name)));
const files = bundle(new Map(compiled.sort().map((name) => [name, read(COMPILED, name)])));

// esbuild's client without its package: see loader/esbuild/lib/main.d.ts.
for (const name of ["lib/main.js", "LICENSE.md"])
  files.set(`loader/esbuild/${name}`, read("node_modules/esbuild", name));
files.set("esm/package.json", JSON.stringify({ type: "module", sideEffects: false }));

for (const name of filesIn("dist")) if (!files.has(name) && !name.startsWith(".tsc/")) fs.rmSync(`dist/${name}`);
for (const [name, text] of files) {
  if (fs.existsSync(`dist/${name}`) && read("dist", name) === text) continue;
  fs.mkdirSync(path.dirname(`dist/${name}`), { recursive: true });
  fs.writeFileSync(`dist/${name}`, text);
}
fs.chmodSync(require("./package.json").bin["above-below"], 0o755);
require("./editor/vscode/pack.js").pack("above-below.vsix");
