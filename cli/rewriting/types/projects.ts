// Finds the TypeScript project that holds a file, and opens it with that project's own compiler.
import { existsSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { foldersFrom } from "../../../host/packages.js";
import { isTypeScript } from "../../../text/file-kinds.js";
import {
  findTypeScript,
  loadCompiler,
  Refusal,
  withSlashes,
  type Compiler,
  type Project,
} from "../../../ts-host/index.js";
import { configsIn } from "../settings.js";

export interface Opened {
  compiler: Compiler;
  /** With options under which it gives declarations. */
  project: Project;
  /** Whether the user's own options ask for those, so that errors in making them count. */
  declares: boolean;
}

const DECLARING = {
  noEmit: false,
  noEmitOnError: false,
  declaration: true,
  emitDeclarationOnly: true,
  declarationMap: false,
  removeComments: true,
  stripInternal: false,
};

/** The options that only add errors. */
const CHECKING =
  /^(?:strict|no(?:Fallthrough|Implicit|PropertyAccess|Unchecked|Unused)|exact|useUnknown|checkJs|isolated)/;

interface Config {
  compiler: Compiler;
  project: Project;
  files: Set<string>;
}

export class Projects {
  readonly #compilers = new Map<string, Compiler>();
  readonly #configs = new Map<string, Config | undefined>();
  readonly #inFolders = new Map<string, string[]>();

  /**
   * The configuration that lists the file: the nearest, one that this refers to, one beside it, and so on upwards. A
   * TypeScript file that none lists may still be imported, so it counts for the nearest that has any files.
   */
  async holderOf(file: string): Promise<string | undefined> {
    let nearest: string | undefined;
    const seen = new Set<string>();
    const search = async (path: string): Promise<string | undefined> => {
      const config = seen.has(path) ? undefined : await this.#read(path);
      seen.add(path);
      if (config?.files.has(file)) return path;
      if (config?.files.size) nearest ??= path;
      for (const reference of config?.project.projectReferences ?? []) {
        const found = await search(configAt(reference.path));
        if (found) return found;
      }
      return undefined;
    };
    for (const folder of foldersFrom(dirname(file))) {
      for (const path of this.#configsIn(folder)) {
        const found = await search(path);
        if (found) return found;
      }
      if (existsSync(join(folder, ".git"))) break;
    }
    return isTypeScript(file) ? nearest : undefined;
  }

  /** Those beside a configuration that list any of the files and turn on more checks, as `tsconfig.strict.json` may. */
  async stricterThan(path: string, files: string[]): Promise<string[]> {
    const { options } = this.#configs.get(path)!.project;
    const isMore = ([name, value]: [string, unknown]) => value === true && CHECKING.test(name) && !options[name];
    const found: string[] = [];
    for (const other of this.#configsIn(dirname(path))) {
      const config = await this.#read(other);
      if (config && files.some((it) => config.files.has(it)) && Object.entries(config.project.options).some(isMore))
        found.push(other);
    }
    return found;
  }

  /** `files` are among its roots afterwards. */
  open(path: string, files: string[]): Opened {
    const { compiler, project: own, files: listed } = this.#configs.get(path)!;
    const project = compiler.parseConfig(path, DECLARING);
    const more = files.filter((it) => !listed.has(it));
    return {
      compiler,
      project: { ...project, fileNames: [...own.fileNames, ...more], hasMoreFiles: more.length > 0 },
      declares: !!(own.options.declaration || own.options.composite),
    };
  }

  #configsIn(folder: string): string[] {
    if (!this.#inFolders.has(folder)) this.#inFolders.set(folder, configsIn(folder).map(withSlashes));
    return this.#inFolders.get(folder)!;
  }

  async #read(path: string): Promise<Config | undefined> {
    if (this.#configs.has(path)) return this.#configs.get(path);
    const compiler = existsSync(path) ? await this.#compilerFor(dirname(path)) : undefined;
    const project = compiler?.parseConfig(path, {});
    return this.#configs
      .set(path, project && { compiler: compiler!, project, files: new Set(project.fileNames) })
      .get(path);
  }

  async #compilerFor(folder: string): Promise<Compiler | undefined> {
    try {
      const found = findTypeScript([folder, process.cwd()]);
      if (!this.#compilers.has(found.folder)) this.#compilers.set(found.folder, await loadCompiler(found));
      return this.#compilers.get(found.folder);
    } catch (error) {
      // There is none, or none that is supported.
      if (error instanceof Refusal) return undefined;
      throw error;
    }
  }

  close(): void {
    for (const compiler of this.#compilers.values()) compiler.close();
  }
}

function configAt(path: string): string {
  return withSlashes(statSync(path, { throwIfNoEntry: false })?.isDirectory() ? join(path, "tsconfig.json") : path);
}
