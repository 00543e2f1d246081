import { join } from "node:path";
import { addToTomlList, removeFromTomlLists } from "../edit/toml.js";
import { addToYamlList, removeFromYamlList } from "../edit/yaml.js";
import { addNamedPlugin, configOf, hasPlugin, removePlugin, type Named } from "../plugins.js";
import { scriptNames, type Project } from "../project.js";
import { verdict, type Tool } from "../tool.js";

const ENTRY = "above-below/prettier";
const BY_HAND = `Add "${ENTRY}" to \`plugins\`, as the first.`;
const CONFIGS = [
  ...[".json", "", ".yaml", ".yml", ".json5"].map((extension) => `.prettierrc${extension}`),
  ...scriptNames(".prettierrc"),
  ...scriptNames("prettier.config"),
  ".prettierrc.toml",
];

/** It goes first: some others must be last, and before Prettier 3.7 a later one's parser must win over ours. */
const PLUGIN: Named = { entry: ENTRY, key: "prettier", path: ["plugins"], end: "first" };

const isToml = (file: string) => file.endsWith(".toml");
const isYaml = (project: Project, file: string) =>
  /(?:rc|\.ya?ml)$/.test(file) && !/^\s*(?:\{|\/[/*])/.test(project.peek(file));

function configs(project: Project): string[] {
  return [...(project.manifest.prettier ? ["package.json"] : []), ...project.configs(CONFIGS, "prettier")];
}

function outerManifest(project: Project): string | undefined {
  return project
    .folders()
    .map((folder) => join(folder, "package.json"))
    .find((file) => project.data(file).prettier);
}

function addPlugin(project: Project, file: string): void {
  if (isToml(file)) project.editText(file, BY_HAND, (text) => addToTomlList(text, "", "plugins", ENTRY));
  else if (isYaml(project, file)) project.editText(file, BY_HAND, (text) => addToYamlList(text, "plugins", ENTRY));
  else addNamedPlugin(project, file, PLUGIN);
}

export const prettier: Tool = {
  name: "Prettier",
  package: "prettier",
  find: (project) => configs(project).length > 0 || project.uses("prettier"),
  add(project) {
    const files = configs(project);
    const outer = outerManifest(project);
    if (project.majorVersion("prettier") === undefined)
      project.advice.add("To keep a thread's steps on their own lines, install Prettier 3 and run `init` again.");
    else if (files.length > 0 || !outer)
      for (const file of files.length > 0 ? files : project.createUnlessInherited(CONFIGS, BY_HAND))
        addPlugin(project, file);
    else if (!project.peek(outer).includes(ENTRY))
      project.advice.add(`Prettier's settings are in ${project.shown(outer)}. ${BY_HAND}`);
  },
  verify(project, command) {
    if (command.program.text !== "prettier") return undefined;
    const usual = [...configs(project), ...project.nearest(CONFIGS), outerManifest(project) ?? ""];
    const [file = ""] = configOf(project, command, usual, ["--config"]);
    return verdict("formats", project.peek(file).includes(ENTRY) || hasPlugin(project, file, PLUGIN));
  },
  remove(project) {
    const byHand = `Remove "${ENTRY}".`;
    for (const file of configs(project)) {
      if (isToml(file)) project.editText(file, byHand, (text) => removeFromTomlLists(text, ENTRY));
      else if (isYaml(project, file))
        project.editText(file, byHand, (text) => removeFromYamlList(text, "plugins", ENTRY));
      else removePlugin(project, [file], PLUGIN, CONFIGS[0]);
    }
  },
};
