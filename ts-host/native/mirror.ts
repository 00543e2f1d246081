// For what only the `tsc` of TypeScript 7 can do, and its API cannot. The API is given its files from here, which notes
// them. A temporary copy of just those, with the twins, is then a project that `tsc` reads in the same way.
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, join, relative, resolve } from "node:path";
import { foldersFrom } from "../../host/packages.js";
import { isDependency, isSourceFile } from "../../text/file-kinds.js";
import type { Options, Output } from "../compiler.js";
import { withSlashes } from "../disk.js";
import type { Installation } from "../installation.js";
import { isDeclaration } from "../outputs.js";
import { readText, type Sources } from "../sources.js";
import { withPathsUnder } from "./config-text.js";
import { runExecutable } from "./package.js";

type Written = Omit<Output, "sources">;

export class Mirror {
  readonly #installation: Installation;
  readonly #sources: Sources;
  readonly #texts: Map<string, string>;
  readonly #paths = new Set<string>();
  readonly #read = new Set<string>();

  /** `texts` stand in for files. */
  constructor(installation: Installation, sources: Sources, texts = new Map<string, string>()) {
    this.#installation = installation;
    this.#sources = sources;
    this.#texts = texts;
  }

  /** For the API. With `undefined` it asks the real file system. */
  readonly answers = {
    readFile: (path: string): string | undefined => {
      this.#paths.add(path);
      this.#read.add(path);
      const text = this.#sources.disk.readFile(path);
      if (isSourceFile(path) && !this.#sources.find(path)) this.#sources.add(path, readText(path) ?? "");
      return this.#textOf(path) ?? text;
    },
    fileExists: (path: string): true | undefined => {
      this.#paths.add(path);
      return this.#texts.has(path) || this.#sources.disk.fileExists(path);
    },
    directoryExists: (path: string): true | undefined => this.#sources.disk.directoryExists(path),
    realpath: (path: string): string | undefined => this.#sources.disk.realpath(path),
  };

  /** Runs `tsc` on the copy, with any `texts` in place of twins. Paths in the arguments and in the answer are those of the real project. */
  run(
    args: string[],
    configFile: string | undefined,
    texts?: Map<string, string>,
  ): { stdout: string; outputs: Written[] } {
    const root = withSlashes(fs.realpathSync(fs.mkdtempSync(join(tmpdir(), "above-below-"))));
    const inside = (path: string): string => withSlashes(join(root, resolve(path).replace(/^([a-z]):/i, "$1")));
    const outside = (text: string): string =>
      process.platform === "win32"
        ? text.split(`${root}/`).reduce((all, next) => `${all}${next[0]}:${next.slice(1)}`)
        : text.replaceAll(root, "");
    try {
      for (const path of new Set([...this.#paths, ...this.#sources.twins.keys(), configFile ?? []].flat())) {
        this.#copy(path, root, inside, texts?.get(path));
      }
      fs.mkdirSync(inside("."), { recursive: true });
      const moved = args.map((arg) => (withSlashes(resolve(arg)) === withSlashes(arg) ? inside(arg) : arg));
      const { stdout } = runExecutable(
        this.#installation,
        [...moved, "--pretty", "false", "--listEmittedFiles"],
        inside("."),
      );
      const written = [...stdout.matchAll(/^TSFILE: +(.*)/gm)].map((match) => resolve(inside("."), match[1]!));
      const read = (path: string): Written => ({
        fileName: outside(withSlashes(path)),
        text: outside(fs.readFileSync(path, "utf8")),
      });
      return { stdout: outside(stdout), outputs: written.map(read) };
    } finally {
      fs.rmSync(root, { recursive: true, force: true });
    }
  }

  /** `tsc` does not tell what it made a file from. `dist/a/b.js` is from the shortest path that ends like `a/b.ts`. */
  withSources(written: Written[], { outDir, declarationDir = outDir }: Options): Output[] {
    const stemOf = (path: string): string => path.replace(/(?:\.d)?\.([cm]?)[jt]sx?(?:\.map)?$/, ".$1");
    const byName = new Map<string, string[]>();
    for (const path of this.#compiled().sort((a, b) => a.length - b.length)) {
      const name = basename(stemOf(path));
      byName.set(name, [...(byName.get(name) ?? []), path]);
    }
    return written.map((output) => {
      if (output.fileName.endsWith(".json")) return { ...output, sources: [output.fileName] };
      const stem = stemOf(output.fileName);
      const folder = isDeclaration(output.fileName) ? declarationDir : outDir;
      const ending = folder ? `/${withSlashes(relative(String(folder), stem))}` : stem;
      const source = byName.get(basename(stem))?.find((path) => stemOf(path).endsWith(ending));
      return { ...output, sources: source ? [source] : [] };
    });
  }

  commonFolder(): string {
    const paths = this.#compiled();
    const folders = foldersFrom(dirname(paths[0] ?? ".")).map(withSlashes);
    return folders.find((folder) => paths.every((path) => path.startsWith(`${folder}/`))) ?? folders.at(-1)!;
  }

  #compiled(): string[] {
    return [...this.#read].filter((path) => isSourceFile(path) && !isDependency(path));
  }

  #textOf(path: string): string | undefined {
    return this.#texts.get(path) ?? this.#sources.find(path)?.text;
  }

  #copy(path: string, root: string, inside: (path: string) => string, given: string | undefined): void {
    let text = given ?? this.#textOf(path) ?? this.#sources.disk.readFile(path) ?? readText(path);
    if (text === undefined) return;
    // An absolute path in a configuration would lead out of the copy.
    if (path.endsWith(".json") && basename(path) !== "package.json" && /"(?:compilerOptions|extends)"/.test(text)) {
      text = withPathsUnder(root, text);
    }
    fs.writeFileSync(inside(join(makeFolder(dirname(path), inside), basename(path))), text);
  }
}

/** Makes the folder's copy, with the same links on the way to it. Gives its real path. */
function makeFolder(folder: string, inside: (path: string) => string): string {
  const place = dirname(folder) === folder ? folder : join(makeFolder(dirname(folder), inside), basename(folder));
  const real = fs.lstatSync(place, { throwIfNoEntry: false })?.isSymbolicLink() ? fs.realpathSync(place) : place;
  if (fs.existsSync(inside(place))) return real;
  fs.mkdirSync(inside(real), { recursive: true });
  if (real !== place) fs.symlinkSync(inside(real), inside(place), "junction");
  return real;
}
