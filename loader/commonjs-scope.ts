// CommonJS's variables, for an ES module that uses them. Compiled code imports this file.
import Module, { createRequire } from "node:module";
import { dirname } from "node:path";

export function commonJSScope(filename: string) {
  const scopeRequire = createRequire(filename);
  const isMain = isEntry(scopeRequire, filename);
  const scopeModule = new Module(isMain ? "." : filename, isMain ? undefined : module);
  Object.assign(scopeModule, { filename, path: dirname(filename), require: scopeRequire });
  if (isMain) scopeRequire.main = scopeModule;
  return { require: scopeRequire, module: scopeModule, __filename: filename, __dirname: dirname(filename) };
}

function isEntry({ resolve }: NodeJS.Require, filename: string): boolean {
  try {
    return resolve(process.argv[1] ?? "") === filename;
  } catch {
    return false;
  }
}
