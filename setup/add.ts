// Drafts the set-up of every tool that a project uses.
import type { Project } from "./project.js";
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
