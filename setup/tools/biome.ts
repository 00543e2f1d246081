import { addNamedPlugin, allHavePlugin, removePlugin } from "../plugins.js";
import { verdict, type Tool } from "../tool.js";

const PRESET = { entry: "above-below/biome", path: ["extends"] };
const CONFIGS = ["biome.json", "biome.jsonc", ".biome.json", ".biome.jsonc"];
const BY_HAND = `Add "${PRESET.entry}" to \`extends\`.`;

export const biome: Tool = {
  name: "Biome",
  // An older one refuses a configuration that names a rule which it lacks.
  package: "@biomejs/biome",
  find: (project) => project.configs(CONFIGS).length > 0 || project.uses("@biomejs/biome") || project.uses("biome"),
  add(project) {
    const files = project.configs(CONFIGS);
    for (const file of files.length > 0 ? files : project.createUnlessInherited(CONFIGS, BY_HAND)) {
      if (project.data(file).extends === "//")
        project.advice.add(`${file} extends the repository's root configuration. ${BY_HAND}`);
      else addNamedPlugin(project, file, PRESET);
    }
  },
  verify: (project, { program }) =>
    program.text === "biome" ? verdict("lints", allHavePlugin(project, project.nearest(CONFIGS), PRESET)) : undefined,
  remove: (project) => removePlugin(project, project.configs(CONFIGS), PRESET, CONFIGS[0]),
};
