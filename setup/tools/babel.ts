// Babel, which also serves React Native and Expo.
import { posix } from "node:path";
import { optionOf } from "../commands.js";
import { addNamedPlugin } from "../plugins.js";
import { scriptNames, type Project } from "../project.js";

const EXPO = `module.exports = {\n  presets: ["babel-preset-expo"],\n};\n`;

export function babelConfig(project: Project): string | undefined {
  const names = [
    ...scriptNames("babel.config"),
    "babel.config.json",
    ".babelrc",
    ".babelrc.json",
    ...scriptNames(".babelrc"),
  ];
  return project.configs(names)[0] ?? (project.manifest.babel ? "package.json" : undefined);
}

export function babel(project: Project): boolean {
  const named = project.runs("babel").map((command) => optionOf(command, "--config-file"));
  if (!babelConfig(project)) {
    // Without a file, Expo supplies its preset itself.
    if (project.uses("expo")) project.create(`babel.config.${project.manifest.type === "module" ? "cjs" : "js"}`, EXPO);
    else if (named.includes(undefined)) project.create("babel.config.json", "{}\n");
  }
  const files = project.configs(
    [babelConfig(project), ...named].flatMap((file) => (file ? posix.normalize(file) : [])),
  );
  if (files.length === 0) return false;
  if (project.mustUpgrade("@babel/core", 7, 26)) return true;
  for (const file of files)
    addNamedPlugin(project, file, { entry: "above-below/babel", key: "babel", path: ["plugins"], end: "first" });
  if (project.uses("react-native") && files.some((file) => project.changes.has(file))) {
    project.advice.add(`Start Metro once with \`${project.uses("expo") ? "--clear" : "--reset-cache"}\`.`);
  }
  return true;
}
