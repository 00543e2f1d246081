import { dirname, join, relative, resolve } from "node:path";
import { hasFlag } from "../commands.js";
import { execTool } from "../exec-tool.js";
import { addImportedPlugin, addNamedPlugin, removePlugin } from "../plugins.js";
import { scriptNames, type Project } from "../project.js";
import type { Tool } from "../tool.js";

const CONFIGS = [".oxlintrc.json", ".oxlintrc.jsonc", ...scriptNames("oxlint.config")];
const PRESET = "above-below/presets/oxlint.json";

/** In JSON, oxlint takes a path from the file, and not a package's name. */
function pathToPreset(project: Project, file: string): string {
  const manifest = !project.isPlugAndPlay() && project.installed("above-below/package.json");
  const modules = manifest ? dirname(dirname(manifest)) : join(project.root, "node_modules");
  const path = relative(dirname(resolve(project.root, file)), join(modules, PRESET)).replaceAll("\\", "/");
  return path.startsWith("../") ? path : `./${path}`;
}

const isScript = (file: string) => /\.[cm]?[jt]s$/.test(file);

function presetFor(project: Project, file: string) {
  return { entry: isScript(file) ? "above-below/oxlint" : pathToPreset(project, file), path: ["extends"] };
}

function removePreset(project: Project, files: string[]): void {
  for (const file of files) removePlugin(project, [file], presetFor(project, file), CONFIGS[0]);
}

const scripts = execTool({
  name: "oxlint",
  programs: ["oxlint"],
  job: "lints",
  readsSource: (command) => !hasFlag(command, /^(?:--init|--rules|--print-config|--lsp|-V)$/),
});

export const oxlint: Tool = {
  name: "oxlint",
  // An older one refuses a configuration that names a rule which it lacks.
  package: "oxlint",
  find: (project) => project.configs(CONFIGS).length > 0 || project.uses("oxlint"),
  add(project) {
    scripts.add(project);
    // The preset is for the editor extension, which sees the source.
    const files = project.configs(CONFIGS, "oxlint");
    // No path leads to it there, so the one that version 0.2 wrote stops oxlint.
    if (project.isPlugAndPlay())
      return removePreset(
        project,
        files.filter((file) => !isScript(file)),
      );
    if (files.length === 0)
      files.push(...project.createUnlessInherited(CONFIGS, `Add "${PRESET}", by its path, to \`extends\`.`));
    for (const file of files) {
      if (isScript(file)) addImportedPlugin(project, file, { ...presetFor(project, file), gives: "json" });
      else addNamedPlugin(project, file, presetFor(project, file));
    }
  },
  verify: scripts.verify,
  remove(project) {
    scripts.remove(project);
    removePreset(project, project.configs(CONFIGS, "oxlint"));
  },
};
