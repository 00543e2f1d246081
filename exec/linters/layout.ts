// What a linter's mirror is to hold. What is not copied is linked, so that every path in a configuration leads to the
// same place as in the project. This only reads the disk.
import { spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, join, resolve, sep } from "node:path";
import { entriesOf } from "../../host/files.js";
import { findPackage } from "../../host/packages.js";
import { holdsScripts, isDependency, SCRIPT_NAME } from "../../text/file-kinds.js";

/** Patterns in these are relative to the file, so a link would make them match nothing. */
const CONFIG_NAME = /^\.?(?:biome|oxlint|[jt]sconfig).*\.\w+$|^package\.json$|^\.\w*ignore$|^\.editorconfig$/;
/** Larger files are linked, unless they are code. */
export const LARGEST_COPY = 2 ** 21;

export type Entry =
  | { kind: "folder" }
  /** It leads to the project's own path, or to the mirror's place for `target`. */
  | { kind: "link"; target?: string }
  /** Only code has its `bytes` read. */
  | { kind: "copy"; stats: fs.Stats; bytes?: Buffer }
  /** A dependency's file. Nothing writes there, so it may be the very same. */
  | { kind: "shared" }
  | { kind: "text"; text: string };

export function isCode(path: string): boolean {
  return SCRIPT_NAME.test(path) || holdsScripts(path);
}

export class Layout {
  /** By the project's paths. A folder comes before what is in it. */
  readonly entries = new Map<string, Entry>();
  /** The node_modules folders in sight. */
  readonly modules = new Set<string>();
  /** A folder that is only opened holds links. */
  readonly #copied = new Set<string>();

  /** Copies a file or folder. The folders in `skipped` get links in place of copies. */
  copy(path: string, skipped: Set<string>): void {
    if (this.#copied.has(path)) return;
    this.#open(dirname(path));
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
    this.#set(link, { kind: "link", target });
  }

  /** Gives a file other contents in the mirror, or makes a dependency's file a real one there. */
  put(path: string, entry: Entry): void {
    this.#open(dirname(path));
    this.#set(path, entry);
  }

  /** The contents of each file of code. */
  *code(): Generator<[path: string, bytes: Buffer]> {
    for (const [path, entry] of this.entries) {
      if (entry.kind === "copy" && entry.bytes) yield [path, entry.bytes];
      else if (entry.kind === "text" && isCode(path)) yield [path, Buffer.from(entry.text)];
    }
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
    this.#set(path, { kind: "folder" });
    for (const entry of entriesOf(path)) {
      const child = join(path, entry.name);
      if (this.#copied.has(child)) continue;
      if (entry.name === "node_modules" || entry.name === ".git") this.#link(child);
      else this.#copy(child, entry, skipped);
    }
  }

  #copyFile(path: string): void {
    try {
      const stats = fs.statSync(path);
      if (isCode(path)) return this.#set(path, { kind: "copy", stats, bytes: fs.readFileSync(path) });
      fs.accessSync(path, fs.constants.R_OK);
      this.#set(path, stats.size > LARGEST_COPY ? { kind: "link" } : { kind: "copy", stats });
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
    this.#set(path, { kind: "link", target });
    this.copy(target, skipped);
  }

  /** Makes a real folder of links. */
  #open(folder: string): void {
    if (this.entries.get(folder)?.kind === "folder") return;
    if (dirname(folder) !== folder) this.#open(dirname(folder));
    this.#set(folder, { kind: "folder" });
    const linksAll = !holdsOnlyOthers(folder);
    for (const entry of entriesOf(folder)) {
      const child = join(folder, entry.name);
      if (entry.isFile() && CONFIG_NAME.test(entry.name) && !isDependency(child)) this.#copyFile(child);
      else if (linksAll) this.#link(child);
    }
  }

  #link(path: string): void {
    if (basename(path) === "node_modules") this.modules.add(path);
    this.#set(path, { kind: "link" });
  }

  /** A folder that was opened stays. */
  #set(path: string, entry: Entry): void {
    if (this.entries.get(path)?.kind !== "folder") this.entries.set(path, entry);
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
