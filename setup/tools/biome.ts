import { addNamedPlugin } from "../plugins.js";
import type { Project } from "../project.js";

const ENTRY = "above-below/biome";
const CONFIGS = ["biome.json", "biome.jsonc", ".biome.json", ".biome.jsonc"];
const BY_HAND = `Add "${ENTRY}" to \`extends\`.`;

export function biome(project: Project): boolean {
  const files = project.configs(CONFIGS);
  if (files.length === 0 && !project.uses("@biomejs/biome") && !project.uses("biome")) return false;
  // An older one refuses a configuration that names a rule which it lacks.
  if (project.mustUpgrade("@biomejs/biome", 2, 5)) return true;
  for (const file of files.length > 0 ? files : project.createUnlessInherited(CONFIGS, BY_HAND)) {
    if (project.data(file).extends === "//")
      project.advice.add(`${file} extends the repository's root configuration. ${BY_HAND}`);
    else addNamedPlugin(project, file, { entry: ENTRY, path: ["extends"] });
  }
  return true;
}
