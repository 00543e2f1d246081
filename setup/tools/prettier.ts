import { join } from "node:path";
import { addToTomlList } from "../edit/toml.js";
import { addToYamlList } from "../edit/yaml.js";
import { addNamedPlugin } from "../plugins.js";
import { scriptNames, type Project } from "../project.js";

const ENTRY = "above-below/prettier";
const BY_HAND = `Add "${ENTRY}" to \`plugins\`, as the first.`;
const CONFIGS = [
  ...[".json", "", ".yaml", ".yml", ".json5"].map((extension) => `.prettierrc${extension}`),
  ...scriptNames(".prettierrc"),
  ...scriptNames("prettier.config"),
  ".prettierrc.toml",
];

/** The plugin goes first: some others must be last, and before Prettier 3.7 a later one's parser must win over ours. */
function addPlugin(project: Project, file: string): void {
  const isJson = /^\s*(?:\{|\/[/*])/.test(project.peek(file));
  if (file.endsWith(".toml")) project.editText(file, BY_HAND, (text) => addToTomlList(text, "", "plugins", ENTRY));
  else if (/(?:rc|\.ya?ml)$/.test(file) && !isJson)
    project.editText(file, BY_HAND, (text) => addToYamlList(text, "plugins", ENTRY));
  else addNamedPlugin(project, file, { entry: ENTRY, key: "prettier", path: ["plugins"], end: "first" });
}

export function prettier(project: Project): boolean {
  const files = project.configs(CONFIGS, "prettier");
  if (project.manifest.prettier) files.unshift("package.json");
  if (files.length === 0 && !project.uses("prettier")) return false;
  const version = project.majorVersion("prettier");
  if (version === undefined || version < 3) {
    project.advice.add("To keep a thread's steps on their own lines, install Prettier 3 and run `init` again.");
    return true;
  }
  const isInherited = project.folders().some((folder) => project.data(join(folder, "package.json")).prettier);
  if (files.length === 0 && isInherited)
    project.advice.add(`Prettier's settings are in an outer package.json. ${BY_HAND}`);
  else
    for (const file of files.length > 0 ? files : project.createUnlessInherited(CONFIGS, BY_HAND))
      addPlugin(project, file);
  return true;
}
