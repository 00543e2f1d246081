// Some editors report no changes on the disk, so the server looks for them itself.
import { existsSync, readdirSync, statSync, watch, type FSWatcher } from "node:fs";
import { basename, dirname, join } from "node:path";
import type { FileEvent } from "vscode-languageserver-protocol";
import { foldersFrom } from "../../host/packages.js";
import { SCRIPT_NAME } from "../../text/file-kinds.js";
import { normalise, uriOf } from "./paths.js";

const [CREATED, CHANGED, DELETED] = [1, 2, 3] as const;

const isWithin = (path: string, folder: string): boolean => `${path}/`.startsWith(`${folder}/`);
const isRelevant = (path: string): boolean => SCRIPT_NAME.test(path) || path.endsWith(".json");
const isPrivate = (name: string): boolean => /(?:^|\/)(?:\.|node_modules(?:\/|$))/.test(name);
const holdsPackages = (folder: string): boolean => /\/node_modules(?:\/@[^/]*)?$/.test(folder);

export class Watcher {
  readonly #watchers = new Map<string, FSWatcher>();
  /** The files that TypeScript may know of, and every folder on the way to one. */
  readonly #files = new Set<string>();
  readonly #folders = new Set<string>();
  #changes: FileEvent[] = [];

  /**
   * On Windows a watched folder keeps those above it from being renamed, so there only the top is watched, with all
   * below it. That is cheap on macOS too. Elsewhere Node would do it by watching every folder, `node_modules` too.
   */
  constructor(
    private readonly roots: string[],
    private readonly report: (changes: FileEvent[]) => void,
    private readonly isRecursive = process.platform === "win32" || process.platform === "darwin",
  ) {}

  /** Watches a file, and the folders above it, since one of them may be deleted and come back. */
  add(path: string): void {
    this.#files.add(path);
    if (this.#folders.has(dirname(path))) return;
    const top = this.#topOf(dirname(path));
    for (let folder = dirname(path); !this.#folders.has(folder); folder = dirname(folder)) {
      this.#folders.add(folder);
      if (folder === top || !this.isRecursive) this.#watch(folder);
      if (folder === top) break;
    }
  }

  /** Watches the places where a missing import may turn up. */
  expect(importer: string, specifier: string): void {
    if (specifier.startsWith(".")) {
      const target = normalise(join(dirname(importer), specifier));
      return this.add(isFolder(target) ? `${target}/index` : target);
    }
    const name = /^(?:@[^/]+\/)?[^/]*/.exec(specifier)![0];
    for (const folder of foldersFrom(dirname(importer)).filter((it) => existsSync(`${it}/package.json`))) {
      for (const it of [name, `@types/${name.replace(/^@(.*)\//, "$1__")}`]) {
        this.add(normalise(join(folder, "node_modules", it, "package.json")));
      }
    }
  }

  /** The workspace's folder, or else the package's. */
  #topOf(start: string): string {
    const root = this.roots.find((it) => isWithin(start, it));
    if (root) return root;
    for (let folder = start; folder !== dirname(folder); folder = dirname(folder)) {
      if (existsSync(`${folder}/package.json`)) return folder;
    }
    return start;
  }

  #watch(folder: string): void {
    try {
      const watcher = watch(folder, { persistent: false, recursive: this.isRecursive }, (event, name) => {
        if (name) this.#notice(folder, normalise(name), event === "rename");
      });
      // Windows tells so that the folder is deleted.
      watcher.on("error", () => this.#scan(folder));
      this.#watchers.set(folder, watcher);
    } catch {
      // The editor's reports will have to do.
    }
  }

  #notice(folder: string, name: string, isCreatedOrDeleted: boolean): void {
    const path = `${folder}/${name}`;
    if (this.#isIgnored(path, name)) return;
    if (this.#folders.has(path) || isFolder(path)) {
      if (isCreatedOrDeleted) this.#scan(path);
    } else if (isRelevant(path)) this.#tell(path, isCreatedOrDeleted);
  }

  /** Of hidden folders and of packages, only the known ones count. `name` is the path from a watched folder. */
  #isIgnored(path: string, name: string): boolean {
    if (this.#files.has(path) || this.#folders.has(path)) return false;
    return holdsPackages(dirname(path)) || isPrivate(this.#folders.has(dirname(path)) ? basename(path) : name);
  }

  /** A folder that is made again is another folder, and may be full before it is watched. */
  #scan(top: string): void {
    for (const folder of this.#folders) {
      if (!isWithin(folder, top)) continue;
      this.#watchers.get(folder)?.close();
      this.#watchers.delete(folder);
    }
    const found = new Set([...this.#files].filter((path) => isWithin(path, top)));
    const visit = (folder: string): void => {
      this.#folders.add(folder);
      if (!this.isRecursive) this.#watch(folder);
      for (const entry of entriesOf(folder)) {
        const path = `${folder}/${entry.name}`;
        if (this.#isIgnored(path, entry.name)) continue;
        // A known folder may be a link, as a package is with pnpm.
        if (entry.isDirectory() || this.#folders.has(path)) visit(path);
        else if (isRelevant(path)) found.add(path);
      }
    };
    visit(top);
    for (const path of found) this.#tell(path, true);
  }

  /** A file that was replaced has changed, and is new as well to a TypeScript that has looked in between. */
  #tell(path: string, mayBeNew: boolean): void {
    if (this.#changes.length === 0) setImmediate(() => this.report(this.#changes.splice(0)));
    const types = !existsSync(path) ? [DELETED] : mayBeNew ? [CHANGED, CREATED] : [CHANGED];
    this.#changes.push(...types.map((type) => ({ uri: uriOf(path), type })));
    if (types[0] === DELETED) this.#files.delete(path);
    else this.#files.add(path);
  }
}

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

function entriesOf(folder: string) {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}
