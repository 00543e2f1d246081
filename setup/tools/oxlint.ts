import { dirname, join, relative, resolve } from "node:path";
import { addImportedPlugin, addNamedPlugin } from "../plugins.js";
import { scriptNames, type Project } from "../project.js";

const CONFIGS = [".oxlintrc.json", ".oxlintrc.jsonc", ...scriptNames("oxlint.config")];
const PRESET = "above-below/presets/oxlint.json";

/** In JSON, oxlint takes a path from the file, and not a package's name. */
function pathToPreset(project: Project, file: string): string {
  const manifest = project.installed("above-below/package.json");
  const modules = manifest ? dirname(dirname(manifest)) : join(project.root, "node_modules");
  const path = relative(dirname(resolve(project.root, file)), join(modules, PRESET)).replaceAll("\\", "/");
  return path.startsWith("../") ? path : `./${path}`;
}

export function oxlint(project: Project): boolean {
  const files = project.configs(CONFIGS, "oxlint");
  if (files.length === 0 && !project.uses("oxlint")) return false;
  // An older one refuses a configuration that names a rule which it lacks.
  if (project.mustUpgrade("oxlint", 1, 79)) return true;
  if (files.length === 0)
    files.push(...project.createUnlessInherited(CONFIGS, `Add "${PRESET}", by its path, to \`extends\`.`));
  for (const file of files) {
    if (/\.[cm]?[jt]s$/.test(file))
      addImportedPlugin(project, file, { entry: "above-below/oxlint", path: ["extends"], gives: "json" });
    else addNamedPlugin(project, file, { entry: pathToPreset(project, file), path: ["extends"] });
  }
  return true;
}
