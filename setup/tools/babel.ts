// Babel, which also serves React Native and Expo.
import { posix } from "node:path";
import { optionOf, verbOf } from "../commands.js";
import { addNamedPlugin, allHavePlugin, configOf, removePlugin, type Named } from "../plugins.js";
import { scriptNames, type Project } from "../project.js";
import { verdict, type Tool } from "../tool.js";

const PLUGIN: Named = { entry: "above-below/babel", key: "babel", path: ["plugins"], end: "first" };
const EXPO = `module.exports = {\n  presets: ["babel-preset-expo"],\n};\n`;
const CONFIGS = [
  ...scriptNames("babel.config"),
  "babel.config.json",
  ".babelrc",
  ".babelrc.json",
  ...scriptNames(".babelrc"),
];

/** The file that Babel finds by itself, if there is one. */
export function babelConfigs(project: Project): string[] {
  return [...project.configs(CONFIGS), ...(project.manifest.babel ? ["package.json"] : [])].slice(0, 1);
}

export function babelIsSetUp(project: Project): boolean {
  return allHavePlugin(project, babelConfigs(project), PLUGIN);
}

const namedInScripts = (project: Project) => project.runs("babel").map((it) => optionOf(it, "--config-file"));
const expoConfig = (project: Project) => `babel.config.${project.manifest.type === "module" ? "cjs" : "js"}`;

function configs(project: Project): string[] {
  const named = namedInScripts(project).flatMap((file) => (file ? posix.normalize(file) : []));
  return project.configs([...babelConfigs(project), ...named]);
}

export const babel: Tool = {
  name: "Babel",
  package: "@babel/core",
  find: (project) => configs(project).length > 0 || project.uses("expo") || namedInScripts(project).includes(undefined),
  add(project) {
    if (babelConfigs(project).length === 0) {
      // Without a file, Expo supplies its preset itself.
      if (project.uses("expo")) project.create(expoConfig(project), EXPO);
      else if (namedInScripts(project).includes(undefined)) project.create("babel.config.json", "{}\n");
    }
    const wasSetUp = babelIsSetUp(project);
    for (const file of configs(project)) addNamedPlugin(project, file, PLUGIN);
    if (project.uses("react-native") && !wasSetUp)
      project.advice.add(`Start Metro once with \`${project.uses("expo") ? "--clear" : "--reset-cache"}\`.`);
  },
  verify(project, command) {
    const { text } = command.program;
    if (!/^(?:babel|babel-node|expo|react-native)$/.test(text)) return undefined;
    if (!text.startsWith("babel") && !/^(?:start|export|bundle|run)\b/.test(verbOf(command))) return null;
    const files = configOf(project, command, babelConfigs(project), ["--config-file"]);
    return verdict("compiles", allHavePlugin(project, files, PLUGIN));
  },
  remove(project) {
    removePlugin(project, configs(project), PLUGIN, "babel.config.json");
    project.deleteIfOnly(expoConfig(project), EXPO);
  },
};
