const fs = require("node:fs");
const path = require("node:path");
const vm = require("node:vm");
const { NAMES } = require("../generate/scope");

const read = (file) => fs.readFileSync(file, "utf8");
const realm = vm.createContext(vm.constants.DONT_CONTEXTIFY, { microtaskMode: "afterEvaluate" });

// The real `pipe` and `flow`, made in the program's realm. The macros are left out on purpose.
vm.runInContext(
  `{
  const exports = {};
  (() => { ${read(path.join(path.dirname(require.resolve("above-below")), "pipe.js"))}\n })();
  Object.defineProperty(globalThis, "require", { value: () => exports });
}`,
  realm,
);
vm.runInContext(read(require.resolve("./world")), realm);

/** What a program imports from "world" is global too, so only the package's imports need a stand-in. */
const withoutImports = (code) =>
  code
    .replace(/^import .*? from "world"/gm, ";")
    .replace(/^import (?:\* as )?(.*) from "above-below"/gm, 'const $1 = require("above-below");');

/** Runs code until its microtasks are done, and gives the record of the run. Code that surely `ends` needs no timer. */
function execute(code, sourceType, { ends } = {}) {
  const strict = sourceType === "module" ? '"use strict";' : "";
  const program = `async function () { ${strict}\n${withoutImports(code)}\n}`;
  // The timer takes a thread, which costs more than most programs do.
  const mayHang = !ends && /while \(|for \(.*;/.test(code);
  return vm.runInContext(`$start(${program}, ${JSON.stringify(NAMES)});`, realm, mayHang ? { timeout: 20_000 } : {});
}

module.exports = { execute };
