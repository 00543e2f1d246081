// webpack and Rspack, which take the same rule.
import { readdirSync } from "node:fs";
import { optionOf } from "../commands.js";
import { Code } from "../edit/layout.js";
import { addNamedPlugin, allHavePlugin, configOf, EMPTY_SCRIPT, removePlugin } from "../plugins.js";
import { scriptNames, type Project } from "../project.js";
import { verdict, type Tool } from "../tool.js";
import type { Versioned } from "../versions.js";

const ENTRY = "above-below/loader";
const SCRIPTS = String.raw`/\.[cm]?[jt]sx?$/`;
export const LOADER_RULE = {
  entry: ENTRY,
  path: ["module", "rules"],
  item: { test: new Code(SCRIPTS), exclude: new Code("/node_modules/"), enforce: "pre", loader: ENTRY },
  line: `{ test: ${SCRIPTS}, exclude: /node_modules/, enforce: "pre", loader: "${ENTRY}" }`,
};

function checksTypes(project: Project, file: string): boolean {
  const text = project.peek(file);
  return /ts-?checker/i.test(text) || (/["']ts-loader\b/.test(text) && !text.includes("transpileOnly"));
}

function createConfig(project: Project, program: string): void {
  // A new file would hide one in another language.
  const other = readdirSync(project.root).find((it) => it.startsWith(`${program}.config.`) || it === `.${program}`);
  if (other) project.advice.add(`${other} was left alone. Add to \`module.rules\`:\n${LOADER_RULE.line}`);
  else project.create(`${program}.config.mjs`, EMPTY_SCRIPT);
}

function bundler(name: string, packageName: Versioned, ...programs: [string, ...string[]]): Tool {
  const [program] = programs;
  const stems = [
    `${program}.config`,
    `${program}.config.babel`,
    `.${program}/${program}.config`,
    `.${program}/${program}file`,
  ];
  const names = stems.flatMap(scriptNames);
  const configs = (project: Project) => project.configs(names, ...programs);
  return {
    name,
    package: packageName,
    find: (project) => configs(project).length + project.runs(...programs).length > 0,
    add(project) {
      if (configs(project).length === 0 && project.runs(...programs).some((it) => !optionOf(it, "-c", "--config")))
        createConfig(project, program);
      for (const file of configs(project)) {
        addNamedPlugin(project, file, LOADER_RULE);
        if (!checksTypes(project, file)) continue;
        project.advice.add(
          `${file} checks types without knowing the macros. Give ts-loader \`transpileOnly: true\`, remove any ` +
            "type-checking plugin, and run `above-below check` in the build script.",
        );
      }
      if (project.uses("vue-loader") || project.uses("svelte-loader"))
        project.advice.add(
          `The rule for ${name} does not cover components. Keep the macros in files that they import.`,
        );
    },
    verify(project, command) {
      if (!programs.includes(command.program.text)) return undefined;
      const files = configOf(project, command, names);
      return verdict(
        "compiles",
        allHavePlugin(project, files, LOADER_RULE) && !files.some((it) => checksTypes(project, it)),
      );
    },
    remove: (project) => removePlugin(project, configs(project), LOADER_RULE),
  };
}

export const webpack = bundler("webpack", "webpack", "webpack", "webpack-cli", "webpack-dev-server");
export const rspack = bundler("Rspack", "@rspack/core", "rspack");
