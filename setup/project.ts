// The project as the tools' set-ups see it. Their edits gather here, and nothing is written until all are known.
import { existsSync, statSync } from "node:fs";
import { join, posix, resolve } from "node:path";
import { findPackage, foldersFrom } from "../host/packages.js";
import { applyEdits } from "../text/edits.js";
import { commandsOf, optionOf, type Command } from "./commands.js";
import { Drafts, pathFrom } from "./drafts.js";
import { dataOf } from "./edit/settings.js";
import { parseSource, Unsafe, type Edit, type Source } from "./edit/source.js";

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
  /** What is left for the user to do. */
  readonly advice = new Set<string>();
  readonly manifest: Data;
  /** Those of the scripts in package.json. */
  readonly allCommands: Command[];
  /** Those of them that run in the project's folder, and not after a `cd`. */
  readonly commands: Command[];

  constructor(
    readonly root: string,
    readonly drafts = new Drafts(root),
  ) {
    this.manifest = this.data("package.json");
    this.allCommands = Object.values(fields(this.manifest.scripts)).flatMap((script) =>
      typeof script === "string" ? commandsOf(script) : [],
    );
    this.commands = this.allCommands.filter(({ elsewhere }) => !elsewhere);
  }

  /** This folder and those around it, from the inside out. */
  folders(): string[] {
    return foldersFrom(this.root);
  }

  /** The first of the names in the nearest folder that has one, as a list of one path or none. */
  nearest(names: string[]): string[] {
    const paths = this.folders().flatMap((folder) => names.map((name) => join(folder, name)));
    const path = paths.find((it) => this.has(it));
    return path ? [pathFrom(this.root, path)] : [];
  }

  /** The file's name in messages: its path from the workspace's root. */
  shown(file: string): string {
    return pathFrom(this.drafts.root, resolve(this.root, file));
  }

  has(file: string): boolean {
    return this.drafts.has(resolve(this.root, file));
  }

  isChanged(file: string): boolean {
    return this.drafts.isChanged(resolve(this.root, file));
  }

  /** Whether it is only a draft so far. */
  isNew(file: string): boolean {
    return this.has(file) && !existsSync(resolve(this.root, file));
  }

  /** With the edits so far. */
  read(file: string): string {
    return this.drafts.read(resolve(this.root, file));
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

  /** Yarn's Plug'n'Play keeps packages in archives, which only Node can read. There is no node_modules. */
  isPlugAndPlay(): boolean {
    return this.nearest([".pnp.cjs"]).length > 0;
  }

  /** Where a path inside a package is installed. */
  installed(path: string): string | undefined {
    const [, name, rest] = /^((?:@[^/]+\/)?[^/]+)(.*)$/.exec(path) ?? [];
    const folders = this.folders().map((folder) => join(folder, "node_modules", path));
    const underYarn = process.versions.pnp && findPackage(name!, this.root)?.folder;
    return (underYarn ? [underYarn + rest] : folders).find((file) => this.has(file));
  }

  /** The installed version, or else the range that package.json asks for. */
  version(name: string): string | undefined {
    const manifest = this.installed(`${name}/package.json`);
    const version = manifest && this.data(manifest).version;
    return typeof version === "string" ? version : this.wanted(name);
  }

  majorVersion(name: string): number | undefined {
    const digits = /\d+(?=\.|$)/.exec(this.version(name) ?? "");
    return digits ? Number(digits[0]) : undefined;
  }

  runs(...programs: string[]): Command[] {
    return this.commands.filter(({ program }) => programs.includes(program.text));
  }

  /** The folder in which the command works, as `docs` is that of `vite build docs`. */
  folderGivenTo({ args }: Command): string {
    const [first = ".", second = "."] = args.map(({ text }) => text);
    const folder = posix.join(/^(?:dev|serve|build|preview|optimize|start)$/.test(first) ? second : first, ".");
    const path = resolve(this.root, folder);
    const isInside = !folder.startsWith("..") && !posix.isAbsolute(folder);
    return isInside && existsSync(path) && statSync(path).isDirectory() ? folder : ".";
  }

  /** As `uses`, but a workspace's root often installs a tool only for its packages. */
  worksWith(name: string): boolean {
    const isWorkspace = this.manifest.workspaces || this.has("pnpm-workspace.yaml");
    return isWorkspace ? this.runs(name).length > 0 : this.uses(name);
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
    this.drafts.set(resolve(this.root, file), text);
  }

  delete(file: string): void {
    this.drafts.set(resolve(this.root, file), undefined);
  }

  /** Deletes a file whose set-up has been removed, if no more is left than the text that it was created with. */
  deleteIfOnly(file: string, text: string): void {
    const bare = (it: string) => it.replace(/[\s;,"']/g, "");
    const isNamed = this.commands.some(({ args }) => args.some((it) => it.text.endsWith(file)));
    if (this.isChanged(file) && !isNamed && bare(this.peek(file)) === bare(text)) this.delete(file);
  }

  /** Whether a folder further out has a file with one of the names. If that is not set up, tells the user how. */
  inherits(names: string[], byHand: string): boolean {
    const [outer] = this.nearest(names);
    if (outer && this.shown(outer).startsWith("../") && !this.peek(outer).includes("above-below"))
      this.advice.add(`${this.shown(outer)} is outside the project. ${byHand}`);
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
      if (after !== text) this.drafts.set(resolve(this.root, file), after);
    } catch (error) {
      if (!(error instanceof Unsafe)) throw error;
      this.advice.add(`${this.shown(file)} was left alone, as ${error.message}. ${byHand}`);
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
