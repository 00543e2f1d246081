// A copy of the project for a linter to read and fix. `/a/b.js` is at `<temporary folder>/a/b.js`.
//
// Making and removing a thousand files takes longer than linting them. So between runs the copies of code rest in
// node_modules/.cache. A run takes them by a rename, so no two runs share them,
// and keeps a copy only if it has the very bytes that it should.
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve, sep } from "node:path";
import { entriesOf, remove, statOf } from "../../host/files.js";
import { sweep } from "../../host/sweep.js";
import { isDependency } from "../../text/file-kinds.js";
import { copyForNow } from "../project.js";
import { isCode, LARGEST_COPY, type Entry } from "./layout.js";

/** The time of each copy, in seconds. It tells a later write on the coarsest clock. */
const LONG_AGO = 1e9;

export class Mirror {
  readonly folder = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), "above-below-lint-")));
  /** The project's files that were copied, and the time of each when it was. */
  readonly files = new Map<string, number>();
  /** What must not rest in the cache. A link there could lead a tool that packs node_modules all over the disk. */
  readonly #passing = new Set<string>();
  /** The code that was put there, unless a tool may have changed it. */
  readonly #texts = new Map<string, string>();

  /** `home` is where it rests. A mirror in which a tool is to fix code must have none. */
  constructor(private readonly home?: string) {
    if (home) move(home, this.folder);
  }

  inside(path: string): string {
    if (sep === "/") return this.folder + resolve(path);
    return join(this.folder, resolve(path).replace(/^([a-z]):/i, "$1"));
  }

  /** Turns the mirror's paths in a tool's output into the project's. */
  outside(text: string): string {
    if (sep === "/") return text.replaceAll(this.folder, "");
    const spellings = [this.folder, this.folder.replaceAll("\\", "\\\\"), this.folder.replaceAll("\\", "/")];
    const withDrive = (all: string, next: string): string => all + next.replace(/^[\\/]+([a-z])/i, "$1:");
    return spellings.reduce((result, folder) => result.split(folder).reduce(withDrive), text);
  }

  /** Makes it hold these entries and no others. */
  lay(entries: Map<string, Entry>): void {
    const rested = new Set<string>();
    for (const [path, entry] of entries) {
      const place = this.inside(path);
      if (entry.kind === "folder") {
        if (!rested.has(path)) fs.mkdirSync(place, { recursive: true });
        for (const old of entriesOf(place)) {
          const child = join(path, old.name);
          const wanted = entries.get(child);
          const fits = wanted?.kind === "folder" ? old.isDirectory() : old.isFile() && wanted && rests(child, wanted);
          if (fits) rested.add(child);
          else remove(join(place, old.name));
        }
        continue;
      }
      if (entry.kind === "copy") this.files.set(path, entry.stats.mtimeMs);
      if (entry.kind === "text" && rests(path, entry)) this.files.set(path, 0);
      if (entry.kind === "text") this.#noteText(path, entry.text);
      if (!rests(path, entry)) this.#passing.add(place);
      if (rested.has(path)) {
        if (holds(place, entry)) continue;
        fs.unlinkSync(place);
      }
      this.#make(path, place, entry);
    }
  }

  /** Gives a file other contents, in the mirror alone. */
  write(path: string, text: string): void {
    if (this.#texts.get(path) === text) return;
    this.#noteText(path, text);
    if (!isCode(path)) this.#passing.add(this.inside(path));
    remove(this.inside(path));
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

  close(): void {
    if (this.home) {
      for (const place of this.#passing) remove(place);
      if (prepare(dirname(this.home)) && move(this.folder, this.home)) return;
    }
    fs.rmSync(this.folder, { recursive: true, force: true, maxRetries: 3 });
  }

  #noteText(path: string, text: string): void {
    if (this.home && isCode(path)) this.#texts.set(path, text);
  }

  #make(path: string, place: string, entry: Entry): void {
    if (entry.kind === "text") fs.writeFileSync(place, entry.text);
    else if (entry.kind === "link") this.#link(path, place, entry.target);
    else if (entry.kind === "shared") share(path, place);
    else if (entry.kind === "copy") {
      try {
        if (entry.bytes) fs.writeFileSync(place, entry.bytes, { mode: entry.stats.mode });
        else copyForNow(path, place, entry.stats);
        fs.utimesSync(place, LONG_AGO, LONG_AGO);
      } catch (error) {
        if (fs.existsSync(path)) throw error;
        this.files.delete(path);
      }
    }
  }

  #link(path: string, place: string, target: string | undefined): void {
    if (target) return fs.symlinkSync(this.inside(target), place, statOf(target)?.isFile() ? "file" : "junction");
    if (sep === "/") return fs.symlinkSync(path, place);
    // Windows lets everyone link a folder, but not a file.
    const stats = statOf(path);
    if (stats?.isDirectory()) fs.symlinkSync(path, place, "junction");
    else if (stats && stats.size <= LARGEST_COPY) fs.copyFileSync(path, place);
  }
}

function rests(path: string, { kind }: Entry): boolean {
  return (kind === "copy" || kind === "text") && isCode(path) && !isDependency(path);
}

/** One buffer serves all comparisons. */
let room = Buffer.alloc(0);

function holds(place: string, entry: Entry): boolean {
  const wanted = entry.kind === "text" ? Buffer.from(entry.text) : entry.kind === "copy" && entry.bytes;
  if (!wanted) return false;
  if (room.length <= wanted.length) room = Buffer.allocUnsafe(2 * wanted.length + 1);
  let descriptor: number | undefined;
  try {
    // One byte more shows a copy that is too long.
    const length = fs.readSync((descriptor = fs.openSync(place, "r")), room, 0, wanted.length + 1, 0);
    return wanted.compare(room, 0, length) === 0;
  } catch {
    return false;
  } finally {
    if (descriptor !== undefined) fs.closeSync(descriptor);
  }
}

/** It fails if another run was first, or if the two are on different disks. The mirror is then made anew each time. */
function move(from: string, to: string): boolean {
  try {
    fs.renameSync(from, to);
    return true;
  } catch {
    return false;
  }
}

/** Each working directory has its own homes, so old ones go. oxlint goes into node_modules unless it is told not to. */
function prepare(folder: string): boolean {
  try {
    fs.mkdirSync(folder, { recursive: true });
    sweep(folder);
    if (!statOf(join(folder, ".gitignore"))?.size) fs.writeFileSync(join(folder, ".gitignore"), "*\n");
    return true;
  } catch {
    return false;
  }
}

function share(path: string, place: string): void {
  try {
    fs.linkSync(path, place);
  } catch {
    fs.copyFileSync(path, place);
  }
}
