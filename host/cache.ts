// Keeps results between runs, in node_modules/.cache, so that a run with no edits need not even load the compiler.
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, statSync, unlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { foldersFrom } from "./packages.js";
import { sweep } from "./sweep.js";
import { writeWhole } from "./write.js";

/** The folders whose code makes what is kept. */
const MAKERS = ["text", "host", "compiler", "twin", "components", "expansions", "eslint-plugin", "loader", "exec"];

export function digest(...parts: unknown[]): string {
  return createHash("sha256").update(JSON.stringify(parts)).digest("hex").slice(0, 32);
}

/** Changes with every installation or build of the code that compiles, even under one version number. */
export function buildStamp(): string {
  // The build lists the files that hold code, which are far fewer than the modules. The last line is a hash of them all,
  // for where every file has the same time, as under Nix.
  const scripts = readFileSync(join(__dirname, "scripts.txt"), "utf8").split("\n");
  const makers = scripts.filter((name) => MAKERS.includes(name.split("/")[0]!));
  const files = [...makers.map((name) => join(__dirname, "..", name)), require.resolve("@babel/parser")];
  const states = files.map((file) => statSync(file)).map(({ mtimeMs, size }) => [mtimeMs, size]);
  return digest(__dirname, process.version, scripts.at(-1), states);
}

export function cacheFolder(area: string, from = process.cwd()): string | undefined {
  const project = foldersFrom(from).find((folder) => existsSync(join(folder, "node_modules")));
  // In a bundle our own code cannot be found, so a new version could not be told from an old one.
  const isBundled = !existsSync(join(__dirname, "../compiler/index.js"));
  return project && !isBundled ? join(project, "node_modules/.cache/above-below", area) : undefined;
}

let stamp: string | undefined;

export interface Entry<Value> {
  value?: Value;
  /** Gives back what it is given. */
  keep(value: Value): Value;
}

export class Cache {
  readonly #folder: string | undefined;
  readonly #isLasting: boolean;
  readonly #writesLater: boolean;
  /** By name, the key of what it last had written later. */
  readonly #keys = new Map<string, string>();

  /**
   * `new Cache("run")` is `node_modules/.cache/above-below/run`. With no node_modules at or above `from`, nothing is kept.
   * Old entries are dropped, unless it `isLasting`, for what cannot be made again. If it `writesLater`, `keep` does not
   * wait for the disk, so its value must not be changed afterwards.
   */
  constructor(area: string, from = process.cwd(), { isLasting = false, writesLater = false } = {}) {
    this.#folder = cacheFolder(area, from);
    this.#isLasting = isLasting;
    this.#writesLater = writesLater;
  }

  /** What was kept for this `name` and `input`. All are JSON. Each `name` has one entry, so edits do not make the cache grow. */
  find<Value>(name: string, input: unknown): Entry<Value> {
    const encode = (value: Value): Buffer => Buffer.from(JSON.stringify(value));
    return this.#find(name, input, encode, (bytes) => JSON.parse(bytes.toString()));
  }

  findBytes(name: string, input: unknown): Entry<Buffer> {
    const same = (bytes: Buffer): Buffer => bytes;
    return this.#find(name, input, same, same);
  }

  #find<Value>(
    name: string,
    input: unknown,
    encode: (value: Value) => Buffer,
    decode: (bytes: Buffer) => Value,
  ): Entry<Value> {
    const folder = this.#folder;
    if (!folder) return { keep: (value) => value };
    const file = join(folder, digest(name));
    const key = keyOf(name, input);
    const write = (value: Value): void => {
      try {
        const bytes = encode(value);
        if (!existsSync(folder)) mkdirSync(folder, { recursive: true });
        (this.#isLasting ? writeWhole : writeAfresh)(file, Buffer.concat([Buffer.from(key + sealOf(bytes)), bytes]));
        if (!this.#isLasting) sweep(folder);
      } catch {
        // The next run is only slower.
      }
    };
    const keep = (value: Value): Value => {
      if (!this.#writesLater) return (write(value), value);
      later(file, () => write(value));
      this.#keys.set(name, key);
      return value;
    };
    // After an edit, a dev server would find only what it has kept itself.
    if ((this.#keys.get(name) ?? key) !== key) return { keep };
    try {
      if (!existsSync(file)) return { keep };
      const entry = readFileSync(file);
      const [head, bytes] = [entry.toString("latin1", 0, HEAD_LENGTH), entry.subarray(HEAD_LENGTH)];
      if (head.startsWith(key) && head.endsWith(sealOf(bytes))) return { value: decode(bytes), keep };
    } catch {
      // The entry cannot be read.
    }
    return { keep };
  }
}

const waiting = new Map<string, () => void>();

/** Writes in a moment, or as the process ends. */
function later(file: string, write: () => void): void {
  if (waiting.size === 0) {
    setTimeout(writeWaiting, 100).unref();
    process.once("exit", writeWaiting);
  }
  waiting.set(file, write);
}

function writeWaiting(): void {
  process.off("exit", writeWaiting);
  for (const write of waiting.values()) write();
  waiting.clear();
}

/**
 * Some file systems start to flush a file that replaces another, which takes longer than compiling it. This is not
 * atomic, but to a reader half an entry is a miss.
 */
function writeAfresh(file: string, contents: Buffer): void {
  if (existsSync(file)) unlinkSync(file);
  writeFileSync(file, contents, { flag: "wx" });
}

/** An entry starts with its key and its seal. */
const HEAD_LENGTH = 128;

/** The strings in `input` are hashed as they are, since to write a source as JSON takes longer than that. */
function keyOf(name: string, input: unknown): string {
  const hash = createHash("sha256");
  const parts = [(stamp ??= buildStamp()), name, ...(Array.isArray(input) ? input : [input])];
  // In UTF-8, the lone halves of surrogate pairs are all the same.
  for (const part of parts) if (typeof part === "string") hash.update(part, "utf16le");
  const rest = parts.map((part) => (typeof part === "string" ? part.length : [part]));
  return hash.update(JSON.stringify([Array.isArray(input), rest])).digest("hex");
}

/** A damaged entry is a miss even if it is still JSON. */
function sealOf(bytes: Buffer): string {
  return createHash("sha256").update(bytes).digest("hex");
}
