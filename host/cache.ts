// Keeps compiled files between runs, in node_modules/.cache, so that a start with no edits loads no compiler.
import { createHash, randomUUID } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";

export function digest(...parts: unknown[]): string {
  return createHash("sha256").update(JSON.stringify(parts)).digest("hex").slice(0, 32);
}

/** Changes with every installation or build of the code that compiles, even under one version number. */
export function buildStamp(): string {
  const files = [__dirname, join(__dirname, "../compiler")].flatMap((folder) =>
    readdirSync(folder, { recursive: true, encoding: "utf8" })
      .filter((name) => name.endsWith(".js"))
      .map((name) => join(folder, name)),
  );
  const states = files.map((file) => statSync(file)).map(({ mtimeMs, size }) => [mtimeMs, size]);
  return digest(__dirname, process.version, states);
}

export class Cache {
  readonly #folder = findFolder(process.cwd());
  #stamp: string | undefined;

  /** Each `name` has one entry, so edits do not make the cache grow. `keep` gives back what it is given. */
  find<Value>(name: string, input: unknown): { value?: Value; keep(value: Value): Value } {
    if (!this.#folder) return { keep: (value) => value };
    const file = join(this.#folder, digest(name));
    const key = digest((this.#stamp ??= buildStamp()), input);
    const keep = (value: Value): Value => (write(file, JSON.stringify({ key, value })), value);
    try {
      const entry = JSON.parse(readFileSync(file, "utf8"));
      if (entry.key === key) return { value: entry.value, keep };
    } catch {
      // There is no entry yet.
    }
    return { keep };
  }
}

function write(file: string, text: string): void {
  try {
    // Renamed into place, since several runs may share the folder.
    const draft = `${file}.${randomUUID()}`;
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(draft, text);
    renameSync(draft, file);
  } catch {
    // The next run is only slower.
  }
}

function findFolder(folder: string): string | undefined {
  const modules = join(folder, "node_modules");
  if (existsSync(modules)) return join(modules, ".cache/above-below/run");
  return dirname(folder) === folder ? undefined : findFolder(dirname(folder));
}
