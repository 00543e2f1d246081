// Whether a project is up to date on TypeScript 7, whose API neither reads nor writes build information.
import { existsSync, statSync } from "node:fs";
import { basename, join, relative, resolve } from "node:path";
import {
  BuildRecords,
  firstChanged,
  hashOf,
  hashOfFile,
  withSlashes,
  type Hashes,
  type Options,
  type Output,
  type Project,
} from "../../ts-host/index.js";

interface Built {
  /** Every file that TypeScript read or looked for. */
  inputs: Hashes;
  outputs: Hashes;
  roots: string[];
  options: string;
  hadErrors: boolean;
}

/** They change what is printed, or when, and no output. */
const PASSING = /^(?:list\w+|explainFiles|traceResolution|pretty|quiet|locale|project|watch|preserveWatchOutput)$/;
/** TypeScript's own libraries, which change only with its version. */
const LIBRARY = /\/@typescript\/typescript-[^/]+\/lib\//;

export class State {
  readonly isIncremental: boolean;
  /** To be told of each path before TypeScript looks at it, if anyone needs to know. */
  readonly onLook: ((path: string) => void) | undefined;
  readonly #records = new BuildRecords<Built>();
  readonly #inputs: Hashes = {};
  readonly #project: Project;
  readonly #version: string;
  readonly #exact: string;
  readonly #buildInfo: string | undefined;
  readonly #last: Built | undefined;
  readonly #watcher: ((path: string) => void) | undefined;

  /** `exact` are the declarations that TypeScript reads in place of those on the disk. */
  constructor(project: Project, version: string, isBuild: boolean, exact: Output[], watcher?: (path: string) => void) {
    const { incremental, composite } = project.options;
    this.#project = project;
    this.#version = version;
    this.#exact = hashOf(JSON.stringify(exact));
    this.#watcher = watcher;
    this.#buildInfo = isBuild || incremental || composite ? buildInfoOf(project) : undefined;
    this.#last = this.#buildInfo ? this.#records.find(this.#buildInfo) : undefined;
    this.isIncremental = !!(incremental || composite) && !!this.#last;
    const note = (path: string): void => {
      watcher?.(path);
      if (!LIBRARY.test(path)) this.#inputs[path] ??= hashOfFile(path);
    };
    this.onLook = this.#buildInfo ? note : watcher;
  }

  /** The `reason` is in the words of `tsc --build --verbose`. */
  judge(): { isCurrent: boolean; reason: string } {
    if (this.#watcher) Object.keys(this.#last?.inputs ?? {}).forEach(this.#watcher);
    const why = this.#whyOutOfDate();
    if (why) return { isCurrent: false, reason: `is out of date because ${why}` };
    const times = this.#project.fileNames.map((name) => ({ name, time: statSync(name).mtimeMs }));
    const newest = shown(times.sort((a, b) => b.time - a.time)[0]?.name ?? ".");
    const reason = `is up to date because newest input '${newest}' is older than output '${shown(this.#buildInfo!)}'`;
    return { isCurrent: true, reason };
  }

  isFromPlainTsc(): boolean {
    return !!this.#buildInfo && existsSync(this.#buildInfo) && (!this.#last || !!firstChanged(this.#last.outputs));
  }

  /** To plain `tsc` it is that of another version, so it builds everything too. */
  buildInfoFile(): Output[] {
    const text = JSON.stringify({ version: `${this.#version}+above-below` });
    return this.#buildInfo ? [{ fileName: this.#buildInfo, text, sources: [] }] : [];
  }

  /** After the files are written. */
  keep(written: Output[], hadErrors: boolean): void {
    if (!this.#buildInfo) return;
    const outputs = Object.fromEntries(written.map(({ fileName, text }) => [fileName, hashOf(text)]));
    const inputs = Object.fromEntries(Object.entries(this.#inputs).filter(([path]) => !(path in outputs)));
    const roots = this.#project.fileNames;
    this.#records.keep(this.#buildInfo, { inputs, outputs, roots, options: this.#options(), hadErrors });
  }

  #whyOutOfDate(): string | undefined {
    const [last, { fileNames, errors }] = [this.#last, this.#project];
    const info = shown(this.#buildInfo ?? ".");
    const foreign = `output for it was generated with version '${this.#version} (unknown origin)' that differs with current version '${this.#version}'`;
    if (!this.#buildInfo || !existsSync(this.#buildInfo)) return `output file '${info}' does not exist`;
    if (!last) return foreign;
    if (last.hadErrors || errors.length > 0)
      return `buildinfo file '${info}' indicates that program needs to report errors.`;
    if (last.options !== this.#options())
      return `buildinfo file '${info}' indicates there is change in compilerOptions`;
    const [before, now] = [new Set(last.roots), new Set(fileNames)];
    const gone = last.roots.find((name) => !now.has(name));
    if (gone)
      return `buildinfo file '${info}' indicates that file '${shown(gone)}' was root file of compilation but not any more.`;
    const input = fileNames.find((name) => !before.has(name)) ?? firstChanged(last.inputs);
    if (input) return `output '${info}' is older than input '${shown(input)}'`;
    const output = firstChanged(last.outputs);
    return output && (existsSync(output) ? foreign : `output file '${shown(output)}' does not exist`);
  }

  #options(): string {
    const { options, projectReferences, configFile } = this.#project;
    const lasting = Object.entries(options).filter(([name]) => !PASSING.test(name));
    const config = configFile && hashOfFile(configFile);
    return JSON.stringify([this.#version, lasting.sort(), projectReferences, config, this.#exact]);
  }
}

/** `tsconfig.json` with `rootDir: "src"` and `outDir: "dist"` has `dist/../tsconfig.tsbuildinfo`. */
function buildInfoOf({ configFile, options }: Project): string | undefined {
  const { tsBuildInfoFile, outDir, rootDir } = options as Options & Record<string, string | undefined>;
  if (tsBuildInfoFile || !configFile) return tsBuildInfoFile;
  const stem = configFile.replace(/\.json$/, "");
  const moved = !outDir ? stem : rootDir ? resolve(outDir, relative(rootDir, stem)) : join(outDir, basename(stem));
  return `${withSlashes(moved)}.tsbuildinfo`;
}

export function shown(path: string): string {
  return withSlashes(relative(".", path));
}
