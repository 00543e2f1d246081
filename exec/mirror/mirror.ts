// A copy of the project with the macros expanded, which is kept in step with it in both directions.
import * as fs from "node:fs";
import { dirname, isAbsolute, join } from "node:path";
import { entriesOf, remove } from "../../host/files.js";
import { isSourceError } from "../../host/source-error.js";
import { writeWhole } from "../../host/write.js";
import { warn } from "../../loader/expand.js";
import { expansionOf, hasMacros, isMarked, mayBeSource } from "../expansion.js";
import { copyForNow, isForeign, isInOutputFolder, readIfFile } from "../project.js";
import type { RunFolder } from "../run-folder.js";
import { Paths } from "./paths.js";
import { Surroundings } from "./surroundings.js";

/** A faulty file is mirrored as a syntax error, so that it stops just those tools that read it. */
const FAULT = "ABOVE_BELOW CANNOT EXPAND";

const FOLDER = "folder";

/** The stamps of a path when both sides were last in step. */
interface State {
  real?: string;
  copy?: string;
  /** What stands in the mirror for a file with macros. */
  standIn?: string;
}

export class Mirror {
  readonly paths: Paths;
  /** The sources whose macros are faulty. */
  readonly faulty = new Set<string>();
  readonly #surroundings: Surroundings;
  /** The project's folders that are only linked to. */
  readonly #linked = new Set<string>();
  readonly #states = new Map<string, State>();
  /** What the tool has added to the project. */
  readonly #made = new Set<string>();
  /** Older than any copy, so that a cleaner of temporary files takes it too. */
  readonly #canary: string;
  #deletes = false;
  isLost = false;

  /** `oldOutput` has macros, and may be overwritten all the same. `onFolder` hears of each folder on either side. */
  constructor(
    root: string,
    private readonly run: RunFolder,
    private readonly oldOutput: string[],
    private readonly onFolder: (path: string) => void,
  ) {
    this.paths = new Paths(join(run.path, "mirror"), root);
    this.#surroundings = new Surroundings(this.paths);
    this.#canary = join(run.path, "canary");
    fs.writeFileSync(this.#canary, "");
    fs.utimesSync(this.#canary, 1, 1);
    this.#sync(root);
  }

  /**
   * A copy may vanish because /tmp is being cleaned. So only with `deletes`, and while the canary is there, does the
   * project lose a file that is not output.
   */
  sync({ deletes }: { deletes: boolean }): void {
    if (!this.isLost && !fs.existsSync(this.#canary)) {
      this.isLost = true;
      warn(
        `above-below exec: something is removing ${this.run.path}. The tool no longer sees the project: restart it.`,
      );
    }
    if (this.isLost) return;
    this.#deletes = deletes;
    this.#sync(this.paths.root);
    this.#surroundings.forEachNew((path) => this.#sync(path));
  }

  /** Whether the tool has passed on what stands in for a faulty file. That fails the run. */
  noticeFault(output: Buffer): boolean {
    if (this.faulty.size === 0 || !output.includes(FAULT)) return false;
    this.faulty.forEach((file) => this.run.note("faulty", file));
    return true;
  }

  #sync(path: string): void {
    const copy = this.paths.inMirror(path);
    if (this.#linked.has(path) || path === this.run.path) return;
    const [real, copied] = [stampOf(path), stampOf(copy)];
    // Outside the project the tool has replaced a link, as by `rm -r ../dist; mkdir ../dist`.
    if (real && copied && !this.#states.has(path) && !this.paths.isInProject(path)) {
      this.#states.set(path, { real, copy: real === FOLDER && copied === FOLDER ? FOLDER : undefined });
    }
    const last = this.#states.get(path) ?? {};
    if (real && !copied && !last.real && isForeign(path)) {
      this.#linked.add(path);
      return this.#surroundings.linkForeign(path);
    }
    // If both sides have changed, the user's wins.
    if (real !== last.real) this.#pull(path, real);
    else if (real && last.copy && kindOf(copied) !== kindOf(real) && !this.#mayDelete(path, real)) return;
    else if (copied !== last.copy) this.#push(path, copied, last);
    if (this.#states.get(path)?.real !== FOLDER) return;
    this.onFolder(path);
    this.onFolder(copy);
    this.#syncEntries(path);
  }

  #mayDelete(path: string, real: string): boolean {
    return this.#deletes || this.#made.has(path) || this.#isOutput(real === FOLDER ? join(path, "file") : path);
  }

  #syncEntries(folder: string): void {
    const names = [...entriesOf(folder), ...entriesOf(this.paths.inMirror(folder))].map(({ name }) => name);
    for (const name of new Set(names)) this.#sync(join(folder, name));
  }

  /** From the project to the mirror. */
  #pull(path: string, real = stampOf(path)): void {
    const copy = this.paths.inMirror(path);
    const old = stampOf(copy);
    // A file is written in place, since a watcher may follow the file and not its name.
    if (old && (kindOf(old) !== kindOf(real) || kindOf(old) === "link")) this.#remove(copy, path);
    this.faulty.delete(path);
    this.#made.delete(path);
    if (!real) return void this.#states.delete(path);
    fs.mkdirSync(real === FOLDER ? copy : dirname(copy), { recursive: true });
    if (kindOf(real) === "link") {
      const target = fs.readlinkSync(path);
      fs.symlinkSync(isAbsolute(target) ? this.paths.argument(target) : target, copy);
    }
    const standIn = kindOf(real) === "file" ? this.#copyFile(path, copy) : undefined;
    this.#states.set(path, { real, copy: stampOf(copy), standIn });
  }

  #copyFile(file: string, copy: string): string | undefined {
    const standIn = this.#standInFor(file);
    try {
      const stats = fs.statSync(file);
      const { mode, atimeMs, mtimeMs } = stats;
      if (!(mode & 0o200)) fs.rmSync(copy, { force: true });
      if (standIn === undefined) copyForNow(file, copy, stats);
      else fs.writeFileSync(copy, standIn);
      fs.chmodSync(copy, mode);
      fs.utimesSync(copy, atimeMs / 1000, mtimeMs / 1000);
    } catch (error) {
      // The file has just gone, or the tool could not read it either.
      if (!["ENOENT", "EACCES"].includes((error as NodeJS.ErrnoException).code!)) throw error;
    }
    return standIn;
  }

  #standInFor(file: string): string | undefined {
    const source = mayBeSource(file) ? readIfFile(file) : undefined;
    try {
      const expansion = source && expansionOf(file, source);
      if (!expansion) return undefined;
      expansion.warnings.forEach((warning) => this.run.say(warning));
      if (!this.#isOutput(file)) this.run.saveSource(file, source);
      return expansion.text;
    } catch (error) {
      if (!isSourceError(error)) throw error;
      this.faulty.add(file);
      return `${FAULT} ${error.message.split("\n")[0]}\n`;
    }
  }

  /** From the mirror to the project. */
  #push(path: string, copied: string | undefined, last: State): void {
    const copy = this.paths.inMirror(path);
    const bytes = kindOf(copied) === "file" ? readWritten(copy) : undefined;
    if (kindOf(copied) === "file" && !bytes) return;
    if (last.standIn !== undefined && !this.#isOutput(path)) {
      const isTouched = bytes?.toString() === last.standIn;
      if (isTouched) fs.chmodSync(path, fs.statSync(copy).mode);
      // Text that has macros is no expansion.
      else if (!bytes || isMarked(bytes) || !hasMacros(path, bytes)) this.run.refuse(path);
      else this.#write(path, bytes, copied!);
      return this.#pull(path);
    }
    if (bytes && this.noticeFault(bytes)) return void this.#states.set(path, { ...last, copy: copied });
    if (last.real === FOLDER) {
      // Entry by entry, since a source may have to stay.
      const aside = join(this.run.path, "aside");
      if (copied) fs.renameSync(copy, aside);
      this.#syncEntries(path);
      if (entriesOf(path).length > 0) return this.#pull(path);
      if (copied) fs.renameSync(aside, copy);
    }
    if (last.real && (kindOf(last.real) !== kindOf(copied) || kindOf(copied) === "link")) this.#remove(path, path);
    this.faulty.delete(path);
    if (!copied) return void this.#states.delete(path);
    if (!last.real) this.#made.add(path);
    if (copied === FOLDER) fs.mkdirSync(path, { recursive: true });
    else if (!bytes) fs.symlinkSync(this.paths.forProject(path, fs.readlinkSync(copy, "buffer")), path);
    else this.#write(path, bytes, copied);
    this.#states.set(path, { real: stampOf(path), copy: copied });
  }

  #write(file: string, bytes: Buffer, stamp: string): void {
    writeWhole(file, this.paths.forProject(file, bytes));
    fs.chmodSync(file, parseInt(stamp.split(" ")[1]!));
    this.run.note("written", file);
  }

  /** A tool may replace the macros that an earlier build left. */
  #isOutput(file: string): boolean {
    return this.oldOutput.includes(file) || isInOutputFolder(this.paths.root, file);
  }

  /** Removes one side of `path`. */
  #remove(side: string, path: string): void {
    const wasFolder = stampOf(side) === FOLDER;
    remove(side);
    if (!wasFolder) return;
    for (const known of [this.#states, this.faulty, this.#linked]) {
      for (const inner of known.keys()) if (inner.startsWith(join(path, "/"))) known.delete(inner);
    }
  }
}

/** Changes whenever what is at the path does. Sockets and the like count as nothing. */
function stampOf(path: string): string | undefined {
  try {
    const stats = fs.lstatSync(path);
    if (stats.isSymbolicLink()) return `link ${fs.readlinkSync(path)}`;
    const { mode, ino, size, mtimeMs, ctimeMs } = stats;
    return stats.isDirectory()
      ? FOLDER
      : stats.isFile()
        ? `file ${mode} ${ino} ${size} ${mtimeMs} ${ctimeMs}`
        : undefined;
  } catch {
    return undefined;
  }
}

const kindOf = (stamp: string | undefined) => stamp?.split(" ", 1)[0];

/** The tool may just have removed it. */
function readWritten(file: string): Buffer | undefined {
  try {
    return fs.readFileSync(file);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ENOENT") return undefined;
    throw error;
  }
}
