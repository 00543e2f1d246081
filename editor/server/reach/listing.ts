// Which files the loaded projects have, and where their imports lead.
import { basename } from "node:path";
import { normalise } from "../paths.js";
import type { Program, Snapshot } from "../programs.js";

/** The ways in which a module can be asked for: `ESNext`, `CommonJS` and `None` of `ModuleKind`. */
const MODES = [99, 1, 0];

const isLibrary = (path: string): boolean => /\/node_modules\/.*\.d\.[cm]?ts$|\/lib\.[^/]*d\.ts$|\.json$/.test(path);
const stemOf = (path: string): string => basename(path).replace(/(?:\.d)?\.\w+$/, "");

export class Listing {
  private constructor(
    /** The programs that each file is in, but for the declarations of libraries. */
    readonly programs: Map<string, Program[]>,
  ) {}

  static async of(snapshot: Snapshot, isScratch: (path: string) => boolean): Promise<Listing> {
    const programs = new Map<string, Program[]>();
    for (const { program } of snapshot.getProjects()) {
      for (const path of (await program.getSourceFileNames()).map(normalise)) {
        if (!isLibrary(path) && !isScratch(path)) programs.set(path, [...(programs.get(path) ?? []), program]);
      }
    }
    return new Listing(programs);
  }

  async resolve(importer: string, specifier: string): Promise<string[]> {
    const asked = (this.programs.get(importer) ?? []).flatMap((program) =>
      MODES.map(async (mode) => {
        const name = (await program.getResolvedModule(importer, specifier, mode))?.resolvedFileName;
        const path = name && normalise(name);
        if (!path || isLibrary(path)) return [];
        if (this.programs.has(path)) return [path];
        // The output of a referenced project, which is read from a source of the same name.
        const roots = new Set(program.getRootFileNames().map(normalise));
        return [...this.programs.keys()].filter((it) => stemOf(it) === stemOf(path) && !roots.has(it));
      }),
    );
    return (await Promise.all(asked)).flat();
  }
}
