// Drafts the set-up of every tool that a project uses.
import { isStrictYarn, reachesPackage, shareDependency } from "./dependency.js";
import type { Change } from "./drafts.js";
import { keepFormatted } from "./formatters.js";
import type { Project } from "./project.js";
import { ownerOf } from "./shared-configs.js";
import type { Tool } from "./tool.js";
import { TOOLS } from "./tools/index.js";
import { adviseOnOthers } from "./tools/others.js";
import { outside, rangeOf } from "./versions.js";

export function versionOf(project: Project, tool: Tool): string | undefined {
  return tool.version?.(project) ?? (tool.package && project.version(tool.package));
}

/** Outside the supported versions, a set-up might break a project that works. */
export function adviceOnVersion(project: Project, tool: Tool): string | undefined {
  const version = versionOf(project, tool);
  const side = tool.package && outside(tool.package, version);
  if (!tool.package || !side) return undefined;
  const remedy = side === "older" ? "Upgrade it" : "Use one of those, or a newer above-below";
  const reason = `above-below supports ${rangeOf(tool.package)}, and the project has ${version}`;
  return `\`${tool.package}\` was left alone: ${reason}. ${remedy}, and run \`init\` again.`;
}

export function addTool(project: Project, tool: Tool): void {
  const advice = adviceOnVersion(project, tool);
  if (advice) project.advice.add(advice);
  else tool.add(project);
}

/** Gives the names of the tools that it found. */
export function setUpTools(project: Project): string[] {
  const found = new Set<string>();
  for (const tool of TOOLS) {
    if (!tool.find(project)) continue;
    addTool(project, tool);
    found.add(tool.name);
  }
  adviseOnOthers(project);
  return [...found];
}

export interface Plan {
  /** The names of the tools. */
  found: string[];
  changes: Change[];
  /** Whether `installWithYarn` must follow the changes. */
  needsInstall: boolean;
}

export function setUpWorkspace(packages: Project[]): Omit<Plan, "changes"> {
  const root = packages[0]!;
  const reaching = packages.filter((it) => reachesPackage(it, root));
  const install = "from its tarball or its git URL:\nnpm install --save-dev PACKAGE";
  if (reaching.length === 0 && root.has("package.json")) root.advice.add(`Install the package, ${install}`);
  const found = new Set<string>();
  const users = new Set<string>();
  for (const project of packages) {
    if (reaching.length > 0 && !reaching.includes(project)) {
      if (TOOLS.some((tool) => tool.find(project)))
        project.advice.add(
          `Nothing was set up, as above-below is not installed here. Install it at the root, ${install}`,
        );
      continue;
    }
    const names = setUpTools(project);
    for (const name of names) found.add(name);
    if (names.length > 0) users.add(project.root);
  }
  // A package of shared settings runs no tool, but may now import ours.
  for (const { file } of root.drafts.changes) users.add(ownerOf(root, file).root);
  const listing = isStrictYarn(root) ? packages.filter((it) => users.has(it.root) && shareDependency(it, root)) : [];
  return { found: [...found], needsInstall: listing.length > 0 };
}

/** For the packages that `openWorkspace` gives. Nothing is written, and what is left to do is in each one's `advice`. */
export async function planSetUp(packages: Project[]): Promise<Plan> {
  return { ...setUpWorkspace(packages), changes: await keepFormatted(packages) };
}
