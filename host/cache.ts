// Keeps results between runs, in node_modules/.cache, so that a run with no edits need not even load the compiler.
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { foldersFrom } from "./packages.js";
import { writeWhole } from "./write.js";

/** The folders whose code makes what is kept. */
const MAKERS = ["text", "compiler", "twin", "components", "loader"];

export function digest(...parts: unknown[]): string {
  return createHash("sha256").update(JSON.stringify(parts)).digest("hex").slice(0, 32);
}

/** Changes with every installation or build of the code that compiles, even under one version number. */
export function buildStamp(): string {
  const scriptsIn = (folder: string): string[] =>
    readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
      const path = join(folder, entry.name);
      return entry.isDirectory() ? scriptsIn(path) : path.endsWith(".js") ? path : [];
    });
  const files = [...MAKERS.flatMap((name) => scriptsIn(join(__dirname, "..", name))), require.resolve("@babel/parser")];
  const states = files.map((file) => statSync(file)).map(({ mtimeMs, size }) => [mtimeMs, size]);
  return digest(__dirname, process.version, states);
}

export class Cache {
  readonly #folder: string | undefined;
  #stamp: string | undefined;

  /** `new Cache("run")` is `node_modules/.cache/above-below/run`. With no node_modules at or above `from`, nothing is kept. */
  constructor(area: string, from = process.cwd()) {
    const project = foldersFrom(from).find((folder) => existsSync(join(folder, "node_modules")));
    // In a bundle our own code cannot be found, so a new version could not be told from an old one.
    const isBundled = !existsSync(join(__dirname, "../compiler/index.js"));
    this.#folder = project && !isBundled ? join(project, "node_modules/.cache/above-below", area) : undefined;
  }

  /**
   * The `value` that was kept for this `name` and `input`, both as JSON. Each `name` has one entry, so edits do not make
   * the cache grow. `keep` gives back what it is given.
   */
  find<Value>(name: string, input: unknown): { value?: Value; keep(value: Value): Value } {
    if (!this.#folder) return { keep: (value) => value };
    const file = join(this.#folder, digest(name));
    const key = digest((this.#stamp ??= buildStamp()), input);
    const keep = (value: Value): Value => (save(file, JSON.stringify({ key, value })), value);
    try {
      const entry = JSON.parse(readFileSync(file, "utf8"));
      if (entry.key === key) return { value: entry.value, keep };
    } catch {
      // There is no entry yet.
    }
    return { keep };
  }
}

function save(file: string, text: string): void {
  try {
    mkdirSync(dirname(file), { recursive: true });
    writeWhole(file, text);
  } catch {
    // The next run is only slower.
  }
}
