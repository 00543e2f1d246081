import { basename } from "node:path";
import type { Program, Snapshot } from "typescript-7/async" with { "resolution-mode": "import" };
import { normalise } from "../paths.js";
import { isLibrary, type Listing } from "./index.js";

/** The ways in which a module can be asked for: `ESNext`, `CommonJS` and `None` of `ModuleKind`. */
const MODES = [99, 1, 0];

const stemOf = (path: string): string => basename(path).replace(/(?:\.d)?\.\w+$/, "");

export async function listingOf(snapshot: Snapshot): Promise<Listing> {
  const programs = new Map<string, Program[]>();
  for (const { program } of snapshot.getProjects()) {
    for (const path of (await program.getSourceFileNames()).map(normalise)) {
      if (!isLibrary(path)) programs.set(path, [...(programs.get(path) ?? []), program]);
    }
  }

  async function resolve(importer: string, specifier: string): Promise<string[]> {
    const asked = (programs.get(importer) ?? []).flatMap((program) =>
      MODES.map(async (mode) => {
        const name = (await program.getResolvedModule(importer, specifier, mode))?.resolvedFileName;
        const path = name && normalise(name);
        if (!path || isLibrary(path)) return [];
        if (programs.has(path)) return [path];
        // The output of a referenced project, which is read from a source of the same name.
        const roots = new Set(program.getRootFileNames().map(normalise));
        return [...programs.keys()].filter((it) => stemOf(it) === stemOf(path) && !roots.has(it));
      }),
    );
    return (await Promise.all(asked)).flat();
  }
  return { files: [...programs.keys()], resolve };
}
