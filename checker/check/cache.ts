// Keeps virtual code between runs, in node_modules/.cache. Babel's parser alone takes about as long as all of
// TypeScript 7, and need not even be loaded for files that are as they were.
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { translate, type Twin } from "../../twin/index.js";
import type { Translate } from "./sources.js";

/** A file that needs no change has only its source. The segments are the bulk and seldom needed, so they stay JSON. */
type Entry = { source: string; segments?: undefined } | (Omit<Twin, "segments"> & { segments: string });

export class Cache {
  readonly #file: string | undefined;
  readonly #maker = describeMaker();
  readonly #entries: Map<string, Entry>;
  readonly #unsaved = new Map<string, Entry>();

  constructor(projectFolder: string) {
    const folder = findCacheFolder(resolve(projectFolder));
    this.#file = folder && this.#maker && join(folder, "check.json");
    this.#entries = this.#load();
  }

  readonly translate: Translate = (source, filename) => {
    const known = this.#entries.get(filename);
    if (known?.source === source) return revive(known);
    const file = translate(source, filename);
    const entry: Entry = file ? { ...file, segments: JSON.stringify(file.segments) } : { source };
    for (const entries of [this.#entries, this.#unsaved]) entries.set(filename, entry);
    return file;
  };

  save(): void {
    if (!this.#file || this.#unsaved.size === 0) return;
    // Read again, to keep what another run has added meanwhile.
    const entries = [...new Map([...this.#load(), ...this.#unsaved])].filter(([filename]) => existsSync(filename));
    this.#unsaved.clear();
    writeWhole(this.#file, JSON.stringify({ maker: this.#maker, entries }));
  }

  #load(): Map<string, Entry> {
    try {
      const { maker, entries } = JSON.parse(readFileSync(this.#file ?? "", "utf8"));
      return new Map(maker === this.#maker ? entries : []);
    } catch {
      return new Map();
    }
  }
}

function findCacheFolder(folder: string): string | undefined {
  const modules = join(folder, "node_modules");
  if (existsSync(modules)) return join(modules, ".cache/above-below");
  return dirname(folder) === folder ? undefined : findCacheFolder(dirname(folder));
}

/** Another run sees the old file or the new one, never a part. If it cannot be written, the next run is only slower. */
function writeWhole(file: string, content: string | Uint8Array): void {
  // Threads share a process id, and so may containers that share the folder.
  const draft = `${file}.${process.pid}-${Math.random().toString(36).slice(2)}`;
  try {
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(draft, content);
    renameSync(draft, file);
  } catch {
    if (existsSync(draft)) rmSync(draft, { force: true });
  }
}

/**
 * Changes with every installation or build of the code that makes virtual code, even under one version number. In a
 * bundle that code cannot be found, and nothing is kept.
 */
function describeMaker(): string | undefined {
  const stamp = (path: string): number => statSync(path).ctimeMs;
  const newest = (folder: string): number =>
    readdirSync(folder, { withFileTypes: true }).reduce((time, entry) => {
      const path = join(folder, entry.name);
      return Math.max(time, entry.isDirectory() ? newest(path) : path.endsWith(".js") ? stamp(path) : 0);
    }, stamp(folder));
  try {
    const own = ["..", "../../twin", "../../compiler", "../../text"].map((name) => newest(join(__dirname, name)));
    return [__dirname, ...own, stamp(require.resolve("@babel/parser"))].join(" ");
  } catch {
    return undefined;
  }
}

function revive(entry: Entry): Twin | undefined {
  if (entry.segments === undefined) return undefined;
  const json = entry.segments;
  let segments: Twin["segments"] | undefined;
  return {
    ...entry,
    get segments() {
      return (segments ??= JSON.parse(json))!;
    },
  };
}
