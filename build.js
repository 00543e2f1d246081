// Builds dist/: everything as CommonJS, and the runtime once more as ES modules, which bundlers can shake.
const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");

process.chdir(__dirname);
require("./runtime/write-overloads.js");

for (const project of ["tsconfig.build.json", "tsconfig.esm.json"]) {
  const { status } = spawnSync(process.execPath, ["node_modules/typescript/bin/tsc", "-p", project], {
    stdio: "inherit",
  });
  if (status !== 0) process.exit(status ?? 1);
}

// tsc never removes the output of a source that is gone, and npm would pack it.
for (const name of fs.readdirSync("dist", { recursive: true })) {
  const output = path.join("dist", name);
  if (fs.statSync(output).isDirectory() || name.endsWith(".tsbuildinfo") || name === path.join("esm", "package.json"))
    continue;
  const source = name.replace(/^esm\b/, "runtime").replace(/\.(?:d\.([cm]?)ts|([cm]?)js)$/, ".$1$2ts");
  if (!fs.existsSync(source)) fs.rmSync(output);
}

// esbuild's client without its package: see loader/esbuild/lib/main.d.ts.
for (const name of ["lib/main.js", "LICENSE.md"]) {
  fs.cpSync(path.join("node_modules/esbuild", name), path.join("dist/loader/esbuild", name));
}

fs.writeFileSync("dist/esm/package.json", JSON.stringify({ type: "module", sideEffects: false }));
fs.chmodSync(require("./package.json").bin["above-below"], 0o755);
