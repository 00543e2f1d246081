// Decides whether a project's file needs compiling, so that plain JavaScript is left to Node and costs no compiler.
import { createRequire } from "node:module";
import { extname } from "node:path";
import { shownPath } from "../host/source-error.js";
import { decode, encodingOf, readBytes } from "../host/source-file.js";
import { Cache } from "../host/cache.js";
import { wantsDebugging } from "../host/debugger.js";
import { USES_PACKAGE } from "../text/file-kinds.js";
import { linkedMap } from "../host/linked-map.js";
import { warn } from "./expand.js";
import { declaredFormat, isScript, needsCompiling } from "./files.js";
import type { Format } from "./node.js";
import type * as Transpiler from "./transpile.js";
import type { Tsconfigs } from "./tsconfig.js";

const transpiler = () => createRequire(__filename)("./transpile.js") as typeof Transpiler;

export interface Loaded {
  code: string;
  format: Format;
  /** Ready to print. */
  warnings?: string[];
}

export class Loader {
  readonly #cache = new Cache("run");
  readonly #warned = new Set<string>();

  constructor(private readonly tsconfigs: Tsconfigs) {}

  /** Gives `undefined` for a file that Node can load as it is. */
  load(file: string): Loaded | undefined {
    const found = this.#read(file);
    return found && "file" in found ? this.#compile(found) : found;
  }

  /** The same, with esbuild's part of the work beside that on the other files that Node has asked for. */
  async loadAsync(file: string): Promise<Loaded | undefined> {
    const found = this.#read(file);
    if (!found || !("file" in found)) return found;
    const { value, keep } = this.#lookUp(found);
    return value ?? keep(await transpiler().transpileAsync(found));
  }

  /** Compiles a text that another hook has in place of the file's. */
  loadText(file: string, text: string, format: Format): Loaded {
    return transpiler().transpile(this.#jobFor(file, Buffer.from(text), format, false));
  }

  #read(file: string): Transpiler.Job | Loaded | undefined {
    const format = declaredFormat(file);
    const bytes = readBytes(file);
    const isUtf8 = encodingOf(bytes) === "UTF-8";
    const text = isUtf8 ? new TextDecoder().decode(bytes) : decode(bytes, file);
    if (needsCompiling(file, text)) return this.#jobFor(file, bytes, format, false);

    if (format !== "module" && !isScript(text)) {
      // Node would refuse `import` under `"type": "commonjs"`, which would set this file apart from its neighbours.
      const isModule = !format && /^\s*(?:import[\s{*"']|export[\s{*])/m.test(text);
      return isModule ? { code: text, format: "module" } : this.#jobFor(file, bytes, format, false);
    }
    return isUtf8 && !/[A-Z]/.test(extname(file)) ? undefined : { code: text, format: format ?? "commonjs" };
  }

  /** The file as CommonJS, whatever its own format. */
  convert(file: string): string {
    return this.#compile(this.#jobFor(file, readBytes(file), declaredFormat(file), true)).code;
  }

  /** Once, though Node may load a file by both its ways. */
  showWarnings(file: string, loaded: Loaded | undefined): void {
    if (!loaded?.warnings?.length || this.#warned.has(file)) return;
    this.#warned.add(file);
    warn(...loaded.warnings);
  }

  #jobFor(file: string, bytes: Buffer, declared: Format | undefined, converts: boolean): Transpiler.Job {
    const options = this.tsconfigs.of(file)?.options ?? {};
    const source = decode(bytes, file);
    const debugs = USES_PACKAGE.test(source) && wantsDebugging();
    return { file, source, linkedMap: linkedMap(source, file), declared, options, converts, debugs };
  }

  #lookUp(job: Transpiler.Job) {
    return this.#cache.find<Loaded>(`${job.converts} ${job.file}`, [job, shownPath(job.file)]);
  }

  #compile(job: Transpiler.Job): Loaded {
    const { value, keep } = this.#lookUp(job);
    return value ?? keep(transpiler().transpile(job));
  }
}
