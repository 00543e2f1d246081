// Drafts the undoing of `init`.
import type { Change } from "./drafts.js";
import { removeExec } from "./exec-tool.js";
import { keepFormatted } from "./formatters.js";
import type { Project } from "./project.js";
import { rewriteScripts } from "./scripts.js";
import { TOOLS } from "./tools/index.js";

/** Gives the edits that take the set-up out of these packages, which come from `openWorkspace`. Nothing is written. */
export async function removeSetUp(packages: Project[]): Promise<Change[]> {
  for (const project of packages) {
    for (const tool of TOOLS) tool.remove(project);
    // The user may have put it in front of any program.
    rewriteScripts(project, "Remove `above-below exec`.", removeExec);
  }
  return keepFormatted(packages[0]!);
}
