// Adapts three packages as they are loaded. All that the preload uses of Node's private module functions is here.
import Module from "node:module";
import type * as ts from "typescript";
import type { CreateProgram, TypeScript } from "../../ts-host/index.js";
import { patchSwc, wrapEsbuild } from "./native-readers.js";
import { patch } from "./patch.js";
import type * as ForTypeScript from "./typescript.js";
import type { View } from "./view.js";

interface Loading {
  exports: object;
  load(file: string): void;
}

const NATIVE_READER = /[\\/]node_modules[\\/](esbuild|@swc[\\/]core)[\\/](?:lib[\\/]main|index)\.js$/;
const TYPESCRIPT = /[\\/]node_modules[\\/].*[\\/]lib[\\/]typescript\.js$/;

/** Where Node has no such functions, the check of what the tool wrote sends it to the mirror. */
export function adaptPackages(view: View): void {
  const prototype = Module.prototype as unknown as Loading;
  const { load } = prototype;
  if (typeof load !== "function") return;
  prototype.load = function (file, ...rest) {
    const name = NATIVE_READER.exec(file)?.[1] ?? (TYPESCRIPT.test(file) && "typescript");
    // Not after `load`, which has by then shown the exports to `import`.
    if (name) {
      patch(this, "_compile", (call, [text, ...others]) => {
        call(name === "typescript" ? String(text).replace(CREATE_PROGRAM, WRAPPED) + APPENDED : text, ...others);
        if (name === "typescript") adaptTypeScript(view, this);
        else if (name === "esbuild") this.exports = wrapEsbuild(view, this.exports);
        else patchSwc(view, this.exports);
      });
    }
    return load.call(this, file, ...rest);
  };
}

/** Builders, watchers and the language service call this function directly, and not through the exports. */
const CREATE_PROGRAM = /^function createProgram\((?=_?rootNamesOrOptions)/m;
const WRAPPED =
  "function createProgram(...args) { return outerModule().aboveBelow(args); } " +
  "outerModule().createOwnProgram = createOwnProgram; function createOwnProgram(";
/** Where that function stands, `module` means something else. */
const APPENDED = "\nfunction outerModule() { return module; }";

function adaptTypeScript(view: View, loading: Loading & { createOwnProgram?: CreateProgram }): void {
  const [typescript, create] = [loading.exports as TypeScript, loading.createOwnProgram];
  if (!typescript.createProgram) return;
  if (!create) {
    // An alias only hands on another package's exports.
    if (typescript.createProgram.toString().includes("aboveBelow")) return;
    return view.directly(() =>
      view.run.say(
        `above-below exec: TypeScript ${typescript.version} checks the expansions, so its errors may differ from those of \`check\`.`,
      ),
    );
  }
  const { Verdicts } = module.require("./typescript.js") as typeof ForTypeScript;
  const verdicts = new Verdicts(typescript, create);
  const aboveBelow = (args: [ts.CreateProgramOptions, unknown?, ts.CompilerHost?]) => {
    const program = Reflect.apply(create, undefined, args);
    verdicts.amend(program, args[2] ?? args[0].host);
    return program;
  };
  Object.assign(loading, { aboveBelow });
  patch(typescript.sys ?? {}, "readFile", (call, args) => {
    const text = verdicts.readFile(view, String(args[0]), () => call(...args) as string | undefined);
    // The errors that it has stored are placed in the sources, and would be shown as if in the expansions.
    const hasErrors = String(args[0]).endsWith(".tsbuildinfo") && /DiagnosticsPerFile":\[[\d,]*\[/.test(text ?? "");
    return hasErrors ? undefined : text;
  });
}
