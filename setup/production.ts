// A production install, and that of a published package, have no devDependencies. A script that works there must go on working.
import { fields, Project } from "./project.js";
import { scriptsRunBy } from "./script-calls.js";

function isInProduction(project: Project, name: string): boolean {
  const root = new Project(project.drafts.root, project.drafts);
  return [project, root].some(({ manifest }) => name in fields(manifest.dependencies));
}

/** Whether such an install has the tool and not above-below. Node has no package, and `npx` fetches a missing one. */
export function lacksUsInProduction(project: Project, tool: string | undefined): boolean {
  if (isInProduction(project, "above-below")) return false;
  return !tool || isInProduction(project, tool) || project.version(tool) === undefined;
}

/** Whether the script runs during an install that would have the tool's package and not ours. */
export function runsAtInstall(project: Project, script: string, tool?: string): boolean {
  const isRun = script === "prepare" || scriptsRunBy(project, /^(?:pre|post)?install$/).has(script);
  return isRun && lacksUsInProduction(project, tool);
}
