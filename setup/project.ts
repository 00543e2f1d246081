// The project as the tools' set-ups see it. Their edits gather here, and nothing is written until all are known.
import { isUtf8 } from "node:buffer";
import { existsSync, readFileSync, statSync } from "node:fs";
import { dirname, join, posix, resolve } from "node:path";
import { applyEdits } from "../text/edits.js";
import { commandsOf, optionOf, type Command } from "./commands.js";
import { dataOf } from "./edit/settings.js";
import { parseSource, Unsafe, type Edit, type Source } from "./edit/source.js";

export interface Change {
  /** From the project's folder, with slashes. */
  file: string;
  /** `undefined` for a new file. */
  before: string | undefined;
  after: string;
}

export type Data = Record<string, unknown>;

/** A JSON value's properties. Anything but an object has none. */
export function fields(value: unknown): Data {
  return value instanceof Object ? (value as Data) : {};
}

/** The names that a configuration script may have. */
export function scriptNames(stem: string): string[] {
  return ["js", "mjs", "ts", "cjs", "mts", "cts"].map((extension) => `${stem}.${extension}`);
}

export class Project {
  readonly changes = new Map<string, Change>();
  /** What is left for the user to do. */
  readonly advice = new Set<string>();
  readonly manifest: Data;
  /** Those of the scripts in package.json that run in the project's folder. */
  readonly commands: Command[];

  constructor(readonly root: string) {
    this.manifest = this.data("package.json");
    this.commands = Object.values(fields(this.manifest.scripts))
      .flatMap((script) => (typeof script === "string" ? commandsOf(script) : []))
      .filter(({ elsewhere }) => !elsewhere);
  }

  /** This folder and those around it, from the inside out. */
  folders(folder = this.root): string[] {
    return dirname(folder) === folder ? [folder] : [folder, ...this.folders(dirname(folder))];
  }

  has(file: string): boolean {
    const path = resolve(this.root, file);
    return this.changes.has(file) || (existsSync(path) && statSync(path).isFile());
  }

  /** With the edits so far. A byte-order mark is kept as a character. */
  read(file: string): string {
    const change = this.changes.get(file);
    if (change) return change.after;
    let bytes;
    try {
      bytes = readFileSync(resolve(this.root, file));
    } catch (error) {
      throw new Unsafe(`it cannot be read (${(error as NodeJS.ErrnoException).code})`);
    }
    if (!isUtf8(bytes) || bytes.includes(0)) throw new Unsafe("it is not in UTF-8");
    return bytes.toString();
  }

  /** A file's text, or none if it cannot be read. */
  peek(file: string): string {
    return unlessUnsafe(() => this.read(file)) ?? "";
  }

  /** A JSON file's properties, or none if it cannot be read. */
  data(file: string): Data {
    return fields(unlessUnsafe(() => dataOf(parseSource(file, this.read(file)).root)));
  }

  /** The range that package.json asks for. */
  wanted(name: string): string | undefined {
    const { dependencies, devDependencies, optionalDependencies } = this.manifest;
    const range = { ...fields(optionalDependencies), ...fields(dependencies), ...fields(devDependencies) }[name];
    return typeof range === "string" ? range : undefined;
  }

  /** Where a path inside a package is installed. */
  installed(path: string): string | undefined {
    return this.folders()
      .map((folder) => join(folder, "node_modules", path))
      .find((file) => this.has(file));
  }

  /** The installed version, or else the range that package.json asks for. */
  #version(name: string): string {
    const manifest = this.installed(`${name}/package.json`);
    return String(manifest ? this.data(manifest).version : this.wanted(name));
  }

  majorVersion(name: string): number | undefined {
    const digits = /\d+(?=\.|$)/.exec(this.#version(name));
    return digits ? Number(digits[0]) : undefined;
  }

  /** Whether the package is sure to be older than this version. */
  #isOlder(name: string, major: number, minor = 0): boolean {
    const [, mark, ...parts] = /^([~^]?)(\d+)(?:\.(\d+))?\S*$/.exec(this.#version(name)) ?? [];
    const [ownMajor = NaN, ownMinor = NaN] = parts.map(Number);
    return ownMajor < major || (ownMajor === major && mark !== "^" && ownMinor < minor);
  }

  /** Whether the package is too old for its set-up, which would then break a project that works. Tells the user so. */
  mustUpgrade(name: string, major: number, minor = 0): boolean {
    if (!this.#isOlder(name, major, minor)) return false;
    const oldest = minor > 0 ? `${major}.${minor}` : major;
    this.advice.add(`\`${name}\` was not set up, as that needs version ${oldest}. Upgrade it, and run \`init\` again.`);
    return true;
  }

  runs(...programs: string[]): Command[] {
    return this.commands.filter(({ program }) => programs.includes(program.text));
  }

  /** The folder in which each command of the program works, as `docs` is that of `vite build docs`. */
  foldersGivenTo(program: string): string[] {
    const folders = this.runs(program).map(({ args }) => {
      const [first = ".", second = "."] = args.map(({ text }) => text);
      const folder = posix.join(/^(?:dev|serve|build|preview|optimize|start)$/.test(first) ? second : first, ".");
      const path = resolve(this.root, folder);
      const isInside = !folder.startsWith("..") && !posix.isAbsolute(folder);
      return isInside && existsSync(path) && statSync(path).isDirectory() ? folder : ".";
    });
    return [...new Set(folders)];
  }

  uses(name: string): boolean {
    return this.wanted(name) !== undefined || this.runs(name).length > 0;
  }

  /** The files that have one of the usual names, or that a script hands to one of the programs. */
  configs(usual: string[], ...programs: string[]): string[] {
    const named = this.runs(...programs).flatMap((command) => {
      // To these, `-c` means `--check` and `--color`.
      const short = /^(?:prettier|mocha)$/.test(command.program.text) ? [] : ["-c"];
      return optionOf(command, "--config", ...short) ?? [];
    });
    const files = [...usual, ...named.map((it) => posix.normalize(it))];
    return [...new Set(files)].filter((file) => this.has(file) && !file.includes("node_modules/"));
  }

  create(file: string, text: string): void {
    this.changes.set(file, { file, before: undefined, after: text });
  }

  /** Whether a folder further out has a file with one of the names. If that is not set up, tells the user how. */
  inherits(names: string[], byHand: string): boolean {
    const paths = this.folders().flatMap((folder) => names.map((name) => join(folder, name)));
    const outer = paths.find((path) => this.has(path));
    if (outer && !this.peek(outer).includes("above-below"))
      this.advice.add(`${outer} is outside the project. ${byHand}`);
    return !!outer;
  }

  /** Makes an empty JSON file with the first of the names, unless it would hide one in a folder further out. */
  createUnlessInherited(names: string[], byHand: string): string[] {
    if (this.inherits(names, byHand)) return [];
    this.create(names[0]!, "{}\n");
    return [names[0]!];
  }

  /** `byHand` tells the user what to do if `change` throws `Unsafe`. */
  editText(file: string, byHand: string, change: (text: string) => string): void {
    try {
      const text = this.read(file);
      const after = change(text);
      if (after !== text) this.changes.set(file, { file, before: text, ...this.changes.get(file), after });
    } catch (error) {
      if (!(error instanceof Unsafe)) throw error;
      this.advice.add(`${file} was left alone, as ${error.message}. ${byHand}`);
    }
  }

  /** For a script or JSON. An edit whose result does not parse is given up. */
  edit(file: string, byHand: string, change: (source: Source) => Edit[]): void {
    this.editText(file, byHand, (text) => parseSource(file, applyEdits(text, change(parseSource(file, text)))).text);
  }
}

export function unlessUnsafe<T>(attempt: () => T): T | undefined {
  try {
    return attempt();
  } catch (error) {
    if (error instanceof Unsafe) return undefined;
    throw error;
  }
}
