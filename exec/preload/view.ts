// Decides what one process may read and write. The other files of this folder put that into Node's functions.
import * as fs from "node:fs";
import { basename, dirname, join, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { isSourceError, shownPath, sourceError } from "../../host/source-error.js";
import { isDependency } from "../../text/file-kinds.js";
import { expansionOf, hasMacros, isMarked, mayBeSource } from "../expansion.js";
import { isInOutputFolder, projectRoot, readIfFile } from "../project.js";
import type { RunFolder } from "../run-folder.js";

const OWN_FOLDER = join(__dirname, "../..") + sep;

export class View {
  /** Whether esbuild gets its files from this process, and so does not count as a native reader. */
  servesEsbuild = false;
  #isDirect = false;
  readonly #dependencyFolders = new Set<string>();
  /** A file is often asked about several times in a row, as by `stat` and then `open`. */
  readonly #latest = new Map<string, { source: Buffer; copy: string | undefined }>();

  constructor(readonly run: RunFolder) {}

  /** Inside `action`, Node's functions see the real files. */
  directly<Result>(action: () => Result): Result {
    const before = this.#isDirect;
    this.#isDirect = true;
    try {
      return action();
    } finally {
      this.#isDirect = before;
    }
  }

  /** The path of a file that holds the expansion, if `path` has macros. Throws if they are faulty. */
  expansionPath(path: unknown): string | undefined {
    return this.#withSource(path, (file, source) => {
      const latest = this.#latest.get(file);
      if (latest?.source.equals(source) && (!latest.copy || fs.existsSync(latest.copy))) return latest.copy;
      const expansion = this.#expand(file, source);
      expansion?.warnings.forEach((warning) => this.run.say(warning));
      const copy = expansion && this.run.store(file, source, expansion.text);
      if (copy) this.#latest.set(file, { source, copy });
      return copy;
    });
  }

  /** For a reader that reports the fault in its own way. The run still fails unless it is mended. */
  isFaulty(path: unknown): boolean {
    return !!this.#withSource(path, (file, source) => {
      try {
        expansionOf(file, source);
        return false;
      } catch {
        this.run.note("faulty", file);
        return true;
      }
    });
  }

  /** The size of the expansion. Asking for it is no read, so a fault is not reported yet. */
  sizeOf(path: unknown): number | undefined {
    try {
      const expansion = this.#withSource(path, expansionOf);
      return expansion && Buffer.byteLength(expansion.text);
    } catch {
      return undefined;
    }
  }

  /** Throws if new contents at `path` could be its own expansion. `contents` gives them, if they are known. */
  beforeWrite(path: unknown, contents?: () => Buffer | undefined): void {
    this.#withFile(path, (file) => {
      const saved = this.run.savedSource(file);
      if (!saved && this.#replacesUnread(file, contents)) this.#refuse(file, "open");
      const bytes = saved && contents?.();
      const now = saved && readIfFile(file);
      // Text with macros is no expansion, and a file that has lost its macros since has none to lose.
      const isSafe = !saved || (bytes && !isMarked(bytes) && hasMacros(file, bytes)) || (now && !hasMacros(file, now));
      if (isSafe) return this.run.note("written", file);
      // The tool may have cleared the way first.
      if (!now) fs.mkdirSync(dirname(file), { recursive: true });
      if (!now) fs.writeFileSync(file, saved);
      this.#refuse(file, "open");
    });
  }

  /** An expansion may come from an earlier run, by way of a backup or a cache. */
  #replacesUnread(file: string, contents?: () => Buffer | undefined): boolean {
    const now = contents && readIfFile(file);
    return !!now && hasMacros(file, now) && isMarked(contents() ?? "") && !isInOutputFolder(projectRoot(), file);
  }

  /** A tool that moves a file by a copy would keep only the expansion. It may clean up after itself or a build. */
  beforeRemove(path: unknown, isRecursive = false): void {
    const name = this.#isDirect ? undefined : nameOf(path);
    if (isRecursive && name !== undefined) {
      // Node may remove a tree natively. A link to a folder is only unlinked.
      const folder = this.directly(() => join(realPath(dirname(resolve(name))), basename(resolve(name)), sep));
      const inside = this.directly(() => this.run.noted("expanded")).filter((file) => file.startsWith(folder));
      inside.forEach((file) => this.beforeRemove(file));
    }
    this.#withFile(path, (file) => {
      if (!this.run.savedSource(file) || isInOutputFolder(projectRoot(), file)) return;
      const stats = fs.lstatSync(path as fs.PathLike, { throwIfNoEntry: false });
      if (stats?.isFile() && stats.ctimeMs <= this.run.startMs) this.#refuse(file, "unlink");
    });
  }

  #refuse(file: string, syscall: string): never {
    this.run.refuse(file);
    const error = new Error(`EPERM: an expansion must not replace its source, ${syscall} '${file}'`);
    throw Object.assign(error, { code: "EPERM", syscall, path: file });
  }

  noteNative(file: string): void {
    this.directly(() => this.run.note("native", file));
  }

  /** Whether `path` is worth a closer look. It asks the disk nothing. */
  concerns(path: unknown): boolean {
    const name = this.#isDirect ? undefined : nameOf(path);
    return name !== undefined && mayBeSource(name);
  }

  #expand(file: string, source: Buffer) {
    try {
      return expansionOf(file, source);
    } catch (error) {
      if (!isSourceError(error)) throw error;
      // Many tools would swallow the error, or take the file for missing.
      this.run.say(error.message);
      this.run.note("faulty", file);
      throw sourceError(`Cannot expand ${shownPath(file)}: ${error.message.split("\n")[0]!.replace(/^.*?: /, "")}`);
    }
  }

  #withSource<Result>(path: unknown, action: (file: string, source: Buffer) => Result): Result | undefined {
    return this.#withFile(path, (file) => {
      const source = readIfFile(file);
      return source && action(file, source);
    });
  }

  /** Calls `action` with the real path, for the project's own files. */
  #withFile<Result>(path: unknown, action: (file: string) => Result): Result | undefined {
    if (!this.concerns(path)) return undefined;
    const given = resolve(nameOf(path)!);
    if (this.#dependencyFolders.has(dirname(given))) return undefined;
    return this.directly(() => {
      const file = realPath(given);
      // A workspace's package is reached through node_modules, but is not in it.
      if (isDependency(file) && isDependency(given)) this.#dependencyFolders.add(dirname(given));
      const isOthers = isDependency(file) || file.startsWith(OWN_FOLDER) || file.startsWith(this.run.path + sep);
      return isOthers ? undefined : action(file);
    });
  }
}

function nameOf(path: unknown): string | undefined {
  if (typeof path === "string") return path;
  if (path instanceof Uint8Array) return Buffer.from(path).toString();
  const url = path as URL | null | undefined;
  return url?.protocol === "file:" && !url.hostname && !/%2f/i.test(url.pathname) ? fileURLToPath(url.href) : undefined;
}

/** Follows the links in as much of the path as exists. */
function realPath(path: string): string {
  try {
    return fs.realpathSync.native(path);
  } catch {
    return dirname(path) === path ? path : join(realPath(dirname(path)), basename(path));
  }
}
