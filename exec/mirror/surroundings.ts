// The parts of the mirror that are links: the dependencies, and all that is outside the project.
import * as fs from "node:fs";
import { basename, dirname, join } from "node:path";
import { entriesOf } from "../../host/files.js";
import { foldersFrom } from "../../host/packages.js";
import { isDependency } from "../../text/file-kinds.js";
import type { Paths } from "./paths.js";

export class Surroundings {
  /** The real folders whose mirrors are folders of links. */
  readonly #folders: string[] = [];

  constructor(private readonly paths: Paths) {
    fs.mkdirSync(paths.inMirror(paths.root), { recursive: true });
    for (const folder of foldersFrom(paths.root).slice(1)) this.#linkEntries(folder, (path) => this.#link(path));
  }

  /** A workspace's package is linked from node_modules, and that link must lead to its mirror. */
  linkForeign(folder: string): void {
    const packages = (parent: string): string[] =>
      entriesOf(parent).flatMap((entry) => {
        const path = join(parent, entry.name);
        return entry.isSymbolicLink() ? path : entry.name.startsWith("@") ? packages(path) : [];
      });
    const link = (path: string): void => {
      const hasOwn = /^(?:@|node_modules$)/.test(basename(path)) && packages(path).some((it) => this.#ownTarget(it));
      const target = this.#ownTarget(path);
      if (hasOwn) this.#linkEntries(path, link);
      else this.#link(path, target && this.paths.inMirror(target));
    };
    link(folder);
  }

  /** What the tool has made among the links, such as `../out`. `copy` gets the real path. */
  forEachNew(copy: (path: string) => void): void {
    for (const folder of this.#folders) {
      for (const entry of entriesOf(this.paths.inMirror(folder))) {
        const path = join(folder, entry.name);
        if (!entry.isSymbolicLink() && !this.#folders.includes(path) && path !== this.paths.root) copy(path);
      }
    }
  }

  #ownTarget(path: string): string | undefined {
    const target = fs.existsSync(path) ? fs.realpathSync(path) : path;
    return target !== path && this.paths.isInProject(target) && !isDependency(target) ? target : undefined;
  }

  #linkEntries(folder: string, link: (path: string) => void): void {
    this.#folders.push(folder);
    fs.mkdirSync(this.paths.inMirror(folder), { recursive: true });
    for (const { name } of entriesOf(folder)) {
      const path = join(folder, name);
      if (!fs.existsSync(this.paths.inMirror(path)) && path !== dirname(this.paths.base)) link(path);
    }
  }

  #link(path: string, target = path): void {
    try {
      fs.symlinkSync(target, this.paths.inMirror(path), "junction");
    } catch (error) {
      // Windows may allow no link to a file.
      if ((error as NodeJS.ErrnoException).code !== "EPERM") throw error;
    }
  }
}
