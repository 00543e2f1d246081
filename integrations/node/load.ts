// Decides whether a project's file needs compiling, so that plain JavaScript is left to Node and costs no compiler.
import { createRequire } from "node:module";
import { extname } from "node:path";
import { shownPath } from "../source-error.js";
import { decode, encodingOf, readBytes } from "../source-file.js";
import { Cache } from "./cache.js";
import { warn } from "./expand.js";
import { declaredFormat, isScript, needsCompiling } from "./files.js";
import type { Loaded } from "./node-modules.js";
import type * as Transpiler from "./transpile.js";
import type { Tsconfigs } from "./tsconfig.js";

const transpiler = () => createRequire(__filename)("./transpile.js") as typeof Transpiler;

export class Loader {
  readonly #cache = new Cache();
  readonly #warned = new Set<string>();

  constructor(private readonly tsconfigs: Tsconfigs) {}

  /** Gives `undefined` for a file that Node can load as it is. */
  load(file: string): Loaded | undefined {
    const format = declaredFormat(file);
    const bytes = readBytes(file);
    const isUtf8 = encodingOf(bytes) === "UTF-8";
    const text = isUtf8 ? new TextDecoder().decode(bytes) : decode(bytes, file);
    if (needsCompiling(file, text)) return this.#compile(file, bytes, format, false);

    if (format !== "module" && !isScript(text)) {
      // Node would refuse `import` under `"type": "commonjs"`, which would set this file apart from its neighbours.
      const isModule = !format && /^\s*(?:import[\s{*"']|export[\s{*])/m.test(text);
      return isModule ? { code: text, format: "module" } : this.#compile(file, bytes, format, false);
    }
    return isUtf8 && !/[A-Z]/.test(extname(file)) ? undefined : { code: text, format: format ?? "commonjs" };
  }

  /** The file as CommonJS, whatever its own format. */
  convert(file: string): string {
    return this.#compile(file, readBytes(file), declaredFormat(file), true).code;
  }

  /** Once, though Node may load a file by both its ways. */
  showWarnings(file: string, loaded: Loaded | undefined): void {
    if (!loaded?.warnings?.length || this.#warned.has(file)) return;
    this.#warned.add(file);
    warn(...loaded.warnings);
  }

  #compile(file: string, bytes: Buffer, declared: Transpiler.Job["declared"], converts: boolean): Loaded {
    const options = this.tsconfigs.of(file)?.options ?? {};
    const job = { file, source: decode(bytes, file), declared, options, converts };
    return this.#cache.get(`${converts} ${file}`, [job, shownPath(file)], () => transpiler().transpile(job));
  }
}
