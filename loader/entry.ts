// Runs a file as the main module of this process, in which the loader is installed.
import { readFileSync } from "node:fs";
import { addLoaderFlag } from "./children.js";
import { declaredFormat, isScript } from "./files.js";
import { runAs, runMain, wrapScriptLoader } from "./node-internals.js";
import { canRegisterHooks } from "./node.js";

export function runEntry(entry: string): void {
  addLoaderFlag();
  if (process.versions.bun) return runInBun(entry);
  const isCommonJS = () => declaredFormat(entry) !== "module" && isScript(readFileSync(entry, "utf8"));
  if (canRegisterHooks() || isCommonJS()) return runMain(entry);

  // Node offers the entry to `require` first, which would compile it only to learn that it is an ES module, and then
  // pass it to the hooks' thread to be compiled again. This passes it at once; those hooks can load either format.
  const restore = wrapScriptLoader(() => (module, file) => {
    delete require.cache[file];
    runAs(module, "", file, "module");
  });
  runMain(entry);
  restore();
}

/** `Bun.main` is what `import.meta.main` and `require.main` go by. */
function runInBun(entry: string): void {
  (globalThis as unknown as { Bun: { main: string } }).Bun.main = entry;
  void import(entry);
}
