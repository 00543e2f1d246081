// A copy of the project for a linter to read and fix. `/a/b.js` is at `<temporary folder>/a/b.js`, and what is not
// copied is linked, so that every path in a configuration leads to the same place as in the project.
import { spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, join, resolve, sep } from "node:path";
import { entriesOf } from "../../host/files.js";
import { findPackage } from "../../host/packages.js";
import { COMPONENT_NAME, isDependency, SCRIPT_NAME } from "../../text/file-kinds.js";

/** Patterns in these are relative to the file, so a link would make them match nothing. */
const CONFIG_NAME = /^\.?(?:biome|oxlint|[jt]sconfig).*\.\w+$|^package\.json$|^\.\w*ignore$|^\.editorconfig$/;
/** Larger files are linked, unless they are code. */
const LARGEST_COPY = 2 ** 21;
/** The time of each copy, in seconds. It tells a later write on the coarsest clock. */
const LONG_AGO = 1e9;

export class Mirror {
  readonly folder = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), "above-below-lint-")));
  /** The project's files that were copied, and the time of each when it was. */
  readonly files = new Map<string, number>();
  /** The node_modules folders in sight. */
  readonly modules = new Set<string>();
  /** Folders that are real in the mirror. Those that are only opened hold links. */
  readonly #opened = new Set<string>();
  readonly #copied = new Set<string>();

  inside(path: string): string {
    return join(this.folder, resolve(path).replace(/^([a-z]):/i, "$1"));
  }

  /** Turns the mirror's paths in a tool's output into the project's. */
  outside(text: string): string {
    if (sep === "/") return text.replaceAll(this.folder, "");
    const spellings = [this.folder, this.folder.replaceAll("\\", "\\\\"), this.folder.replaceAll("\\", "/")];
    const withDrive = (all: string, next: string): string => all + next.replace(/^[\\/]+([a-z])/i, "$1:");
    return spellings.reduce((result, folder) => result.split(folder).reduce(withDrive), text);
  }

  /** Copies a file or folder. The folders in `skipped` get links in place of copies. */
  copy(path: string, skipped: Set<string>): void {
    if (this.#copied.has(path)) return;
    this.#open(dirname(path));
    this.#unlink(path);
    this.#copy(path, fs.lstatSync(path), skipped);
  }

  /** Also copies the workspace's packages that one depends on, since their types may come from macros. */
  copyPackage(folder: string, skippedIn: (folder: string) => Set<string>, seen = new Set<string>()): void {
    seen.add(folder);
    this.copy(folder, skippedIn(folder));
    for (const name of dependenciesOf(folder, "devDependencies")) {
      const target = name === "above-below" ? undefined : findPackage(name, folder)?.folder;
      if (target && !isDependency(target) && !seen.has(target)) this.copyPackage(target, skippedIn, seen);
    }
  }

  /** Leads the links in node_modules to the packages that were copied, so that nothing reads or fixes the originals. */
  linkToCopies(): void {
    const folders = [...this.modules];
    for (const folder of folders) {
      this.#open(folder);
      for (const entry of entriesOf(folder)) {
        const path = join(folder, entry.name);
        if (entry.name.startsWith("@") && entry.isDirectory()) folders.push(path);
        const target = entry.isSymbolicLink() && fs.existsSync(path) ? fs.realpathSync(path) : undefined;
        if (target && this.#copied.has(target) && entry.name !== "above-below") this.redirect(path, target);
      }
    }
  }

  /** Has a link to a folder lead to that folder's place in the mirror. */
  redirect(link: string, target: string): void {
    this.#open(dirname(link));
    this.#open(target);
    // A folder that was opened under the link's name stays.
    if (this.#opened.has(link)) return;
    this.#unlink(link);
    fs.symlinkSync(this.inside(target), this.inside(link), "junction");
  }

  /** Makes a dependency's file a real one in the mirror. Nothing writes there, so it may be the very same. */
  share(path: string): void {
    this.#open(dirname(path));
    this.#unlink(path);
    try {
      fs.linkSync(path, this.inside(path));
    } catch {
      fs.copyFileSync(path, this.inside(path));
    }
  }

  /** Gives a file other contents, in the mirror alone. */
  write(path: string, text: string): void {
    this.#open(dirname(path));
    this.#unlink(path);
    fs.writeFileSync(this.inside(path), text);
  }

  read(path: string): string {
    return fs.readFileSync(this.inside(path), "utf8");
  }

  /** The files whose copy a tool has written. */
  changed(): string[] {
    return [...this.files.keys()].filter((path) => fs.statSync(this.inside(path)).mtimeMs !== LONG_AGO * 1000);
  }

  /** Undoes what a tool writes during `action`. */
  async trying<Result>(action: () => Promise<Result>): Promise<Result> {
    const before = new Map(this.changed().map((path) => [path, fs.readFileSync(this.inside(path))]));
    const result = await action();
    for (const path of this.changed()) fs.writeFileSync(this.inside(path), before.get(path) ?? fs.readFileSync(path));
    return result;
  }

  /** Whether the project's file has changed since it was copied. */
  isOutdated(path: string): boolean {
    return fs.statSync(path, { throwIfNoEntry: false })?.mtimeMs !== this.files.get(path);
  }

  remove(): void {
    fs.rmSync(this.folder, { recursive: true, force: true, maxRetries: 3 });
  }

  #copy(path: string, kind: fs.Stats | fs.Dirent, skipped: Set<string>): void {
    this.#copied.add(path);
    if (kind.isSymbolicLink()) return this.#copyLink(path, skipped);
    if (kind.isFile()) return this.#copyFile(path);
    if (!kind.isDirectory()) return;
    if (skipped.has(path)) {
      this.#copied.delete(path);
      return this.#open(path);
    }
    const wasOpen = this.#opened.has(path);
    this.#opened.add(path);
    fs.mkdirSync(this.inside(path), { recursive: true });
    for (const entry of entriesOf(path)) {
      const child = join(path, entry.name);
      if (this.#copied.has(child) || child === this.folder) continue;
      if (entry.name === "node_modules" || entry.name === ".git") {
        if (!wasOpen) this.#link(child);
      } else {
        if (wasOpen) this.#unlink(child);
        this.#copy(child, entry, skipped);
      }
    }
  }

  #copyFile(path: string): void {
    const isCode = SCRIPT_NAME.test(path) || COMPONENT_NAME.test(path);
    try {
      const { size, mtimeMs } = fs.statSync(path);
      if (!isCode && size > LARGEST_COPY) return this.#link(path);
      fs.copyFileSync(path, this.inside(path), fs.constants.COPYFILE_FICLONE);
      fs.utimesSync(this.inside(path), LONG_AGO, LONG_AGO);
      this.files.set(path, mtimeMs);
    } catch (error) {
      // The tool meets the same fault, and knows whether it matters.
      if (["EACCES", "EPERM", "ENOENT"].includes((error as NodeJS.ErrnoException).code!)) return this.#link(path);
      throw error;
    }
  }

  /** A link to a source leads to its copy, so that no fix gets to the project through it. */
  #copyLink(path: string, skipped: Set<string>): void {
    const target = fs.existsSync(path) ? fs.realpathSync(path) : undefined;
    if (!target || isDependency(target) || (dirname(path) + sep).startsWith(join(target, sep))) return this.#link(path);
    fs.symlinkSync(this.inside(target), this.inside(path), fs.statSync(target).isDirectory() ? "junction" : "file");
    this.copy(target, skipped);
  }

  /** Makes a real folder of links. */
  #open(folder: string): void {
    if (this.#opened.has(folder)) return;
    if (dirname(folder) !== folder) this.#open(dirname(folder));
    if (this.#opened.has(folder)) return;
    this.#opened.add(folder);
    this.#unlink(folder);
    fs.mkdirSync(this.inside(folder), { recursive: true });
    for (const entry of entriesOf(folder)) {
      const child = join(folder, entry.name);
      if (entry.isFile() && CONFIG_NAME.test(entry.name) && !isDependency(child)) this.#copyFile(child);
      else if (!holdsOnlyOthers(folder)) this.#link(child);
    }
  }

  #link(path: string): void {
    if (basename(path) === "node_modules") this.modules.add(path);
    if (sep === "/") return fs.symlinkSync(path, this.inside(path));
    // Windows lets everyone link a folder, but not a file.
    const stats = fs.statSync(path, { throwIfNoEntry: false });
    if (stats?.isDirectory()) fs.symlinkSync(path, this.inside(path), "junction");
    else if (stats && stats.size <= LARGEST_COPY) fs.copyFileSync(path, this.inside(path));
  }

  #unlink(path: string): void {
    const place = this.inside(path);
    if (fs.lstatSync(place, { throwIfNoEntry: false })?.isDirectory() === false) fs.unlinkSync(place);
  }
}

/** The system's temporary folder can hold very many entries, and none is part of the project. */
function holdsOnlyOthers(folder: string): boolean {
  return folder === fs.realpathSync(tmpdir()) && !fs.existsSync(join(folder, "node_modules"));
}

export function dependenciesOf(folder: string, others: "devDependencies" | "peerDependencies"): string[] {
  try {
    const manifest = JSON.parse(fs.readFileSync(join(folder, "package.json"), "utf8"));
    return Object.keys({ ...manifest.dependencies, ...manifest[others] });
  } catch {
    return [];
  }
}

/** The folders under this one that Git ignores as a whole. */
export function ignoredByGit(folder: string): string[] {
  const args = ["ls-files", "-z", "--others", "--ignored", "--exclude-per-directory=.gitignore", "--directory"];
  const listed =
    spawnSync("git", args, { cwd: folder, encoding: "utf8", maxBuffer: Infinity }).stdout?.split("\0") ?? [];
  return listed.flatMap((path) => (path.endsWith("/") && path !== "./" ? resolve(folder, path) : []));
}
