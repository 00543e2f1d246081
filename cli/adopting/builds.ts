// What `doctor` knows of the projects that `adopt` is about to change.
import { existsSync, realpathSync } from "node:fs";
import { dirname } from "node:path";
import { isSourceError } from "../../host/source-error.js";
import { findUncompiling, findUnseen, openProject, openWorkspace } from "../../setup/index.js";

export interface Builds {
  /** By its real path, why no compiler will see a file. */
  unseen: Map<string, string>;
  /** One for each script that would leave macros in its output. */
  warnings: string[];
}

export function examineBuilds(paths: string[]): Builds {
  const places = [process.cwd(), ...paths.filter((path) => existsSync(path)).map((path) => realpathSync(path))];
  const roots = new Set(places.flatMap((place) => openProject(place)?.root ?? []).map(workspaceAround));
  const [unseen, warnings] = [new Map<string, string>(), new Set<string>()];
  for (const root of roots) {
    try {
      const packages = openWorkspace(root);
      for (const { file, reason } of findUnseen(packages)) if (existsSync(file)) unseen.set(realpathSync(file), reason);
      for (const { script, command, remedy = "" } of findUncompiling(packages))
        warnings.add(
          `Warning: the script \`${script}\` runs \`${command}\`, which would leave the macros in. ${remedy}`.trim(),
        );
    } catch (error) {
      if (!isSourceError(error)) throw error;
      warnings.add(`Warning: it is not known what builds this code. ${error.message}`);
    }
  }
  return { unseen, warnings: [...warnings] };
}

/** A package may be imported by the configuration of another, or of the workspace that lists both. */
function workspaceAround(root: string): string {
  const outer = dirname(root) === root ? undefined : openProject(dirname(root))?.root;
  try {
    return outer && openWorkspace(outer).some((it) => it.root === root) ? workspaceAround(outer) : root;
  } catch (error) {
    if (isSourceError(error)) return root;
    throw error;
  }
}
