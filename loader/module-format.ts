// A file whose format nothing declares is an ES module if it is written as one. `tsc` would have made it CommonJS,
// so it may well use `require` or `__dirname` too, and is given them.
import { dirname } from "node:path";
import { pathToFileURL } from "node:url";
import { isModuleText } from "./expand.js";
import { COMMONJS_VARIABLES, isScript } from "./files.js";
import { lower } from "./lower.js";
import type { Loaded } from "./load.js";
import type { Format } from "./node.js";

/** `code` is the JavaScript made from `source`. */
export function chooseFormat(code: string, source: string, file: string, declared: Format | undefined): Loaded {
  if (declared === "module") {
    const importsByRequire = /\bimport\s+\S+\s*=\s*require\b/.test(source) && freeVariables(code, file).has("require");
    return { format: "module", code: importsByRequire ? declare(["require"], code, file) : code };
  }
  if (isScript(code) && !isModuleText(source, file)) return { format: "commonjs", code };

  const used = declared ? undefined : freeVariables(code, file);
  if (!used || used.has("exports")) return { format: "commonjs", code: toCommonJS(code, file) };
  return { format: "module", code: used.size > 0 ? declare([...used], code, file) : code };
}

const MARK = "aboveBelowFree_";
const MARKED = new RegExp(`(typeof )?${MARK}(\\w+)(\\.exports\\b|[.([])?`, "g");

/** The CommonJS variables that the code uses without declaring them. `module.exports` counts as `exports`. */
function freeVariables(code: string, file: string): Set<string> {
  const used = new Set<string>();
  if (!COMMONJS_VARIABLES.some((name) => code.includes(name))) return used;
  // esbuild replaces a name only where nothing declares it.
  const define = Object.fromEntries(COMMONJS_VARIABLES.map((name) => [name, MARK + name]));
  for (const [, isTypeof, name, rest] of lower(code, file, { define }).matchAll(MARKED)) {
    // `typeof require` alone does not count: it must stay "undefined" in an ES module.
    if (!isTypeof || rest) used.add(name === "module" && rest === ".exports" ? "exports" : name!);
  }
  return used;
}

/** Adds `const { require } = ...`. It uses no `import`, which `toCommonJS` would turn into a call of that very `require`. */
function declare(names: string[], code: string, file: string): string {
  const [helper, filename] = [require.resolve("./commonjs-scope.js"), file].map((path) => JSON.stringify(path));
  const load = `globalThis.process.getBuiltinModule("module").createRequire(${helper})`;
  return lower(code, file, { banner: `const { ${names} } = ${load}(${helper}).commonJSScope(${filename});` });
}

export function toCommonJS(code: string, file: string): string {
  const meta = { url: pathToFileURL(file).href, filename: file, dirname: dirname(file) };
  const tsconfigRaw = { compilerOptions: { alwaysStrict: true } };
  const converted = lower(code, file, { format: "cjs", define: { "import.meta": JSON.stringify(meta) }, tsconfigRaw });
  // The file may have `exports.name = value` beside its `export`s.
  return converted.replace(/^module\.exports = __toCommonJS\(/m, "exports = $&");
}
