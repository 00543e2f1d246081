import { hasFlag, verbOf, type Command } from "../commands.js";
import { execTool } from "../exec-tool.js";
import { addNamedPlugin, removePlugin } from "../plugins.js";
import { verdict, type Tool } from "../tool.js";

const PRESET = { entry: "above-below/biome", path: ["extends"] };
const CONFIGS = ["biome.json", "biome.jsonc", ".biome.json", ".biome.jsonc"];
const BY_HAND = `Add "${PRESET.entry}" to \`extends\`.`;

/** `exec` refuses these. */
const UNSERVED = /^--(?:watch|stdin-file-path|suppress)(?:=|$)/;
const ON_SOURCE = "With this flag Biome sees the source, so the preset hides some faults. Also lint without it.";

const lints = (command: Command): boolean => /^(?:lint|check|ci)$/.test(verbOf(command));
const scripts = execTool({
  name: "Biome",
  programs: ["biome", "@biomejs/biome"],
  job: "lints",
  readsSource: (command) => lints(command) && !hasFlag(command, UNSERVED),
});

export const biome: Tool = {
  name: "Biome",
  // An older one refuses a configuration that names a rule which it lacks.
  package: "@biomejs/biome",
  find: (project) => project.configs(CONFIGS).length > 0 || project.uses("@biomejs/biome") || project.uses("biome"),
  add(project) {
    scripts.add(project);
    if (project.isPlugAndPlay()) return;
    // The preset is for the editor extension, which sees the source.
    const files = project.configs(CONFIGS);
    for (const file of files.length > 0 ? files : project.createUnlessInherited(CONFIGS, BY_HAND)) {
      if (project.data(file).extends === "//")
        project.advice.add(`${file} extends the repository's root configuration. ${BY_HAND}`);
      else addNamedPlugin(project, file, PRESET);
    }
  },
  verify(project, command) {
    if (!/^(?:@biomejs\/)?biome(?:@|$)/.test(command.program.text)) return undefined;
    if (verbOf(command) === "format") return verdict("formats", true);
    return lints(command) && hasFlag(command, UNSERVED)
      ? { job: "lints", macros: "unknown", remedy: ON_SOURCE }
      : scripts.verify(project, command);
  },
  remove(project) {
    scripts.remove(project);
    removePlugin(project, project.configs(CONFIGS), PRESET, CONFIGS[0]);
  },
};
