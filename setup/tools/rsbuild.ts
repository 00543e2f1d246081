// Rsbuild, which passes a rule on to Rspack.
import { optionOf, verbOf } from "../commands.js";
import { addNamedPlugin, allHavePlugin, configOf, EMPTY_SCRIPT, removePlugin } from "../plugins.js";
import { scriptNames, type Project } from "../project.js";
import { verdict, type Tool } from "../tool.js";
import { LOADER_RULE } from "./webpack.js";

const RULE = { ...LOADER_RULE, path: ["tools", "rspack", ...LOADER_RULE.path] };
const NAMES = scriptNames("rsbuild.config");

const configs = (project: Project) => project.configs(NAMES, "rsbuild");

export const rsbuild: Tool = {
  name: "Rsbuild",
  package: "@rsbuild/core",
  find: (project) => configs(project).length + project.runs("rsbuild").length > 0,
  add(project) {
    const seeksConfig = project.runs("rsbuild").some((command) => !optionOf(command, "-c", "--config"));
    if (seeksConfig && project.configs(NAMES).length === 0) project.create("rsbuild.config.mjs", EMPTY_SCRIPT);
    for (const file of configs(project)) addNamedPlugin(project, file, RULE);
    if (project.wanted("@rsbuild/plugin-type-check"))
      project.advice.add(
        "`@rsbuild/plugin-type-check` does not know the macros. Use `above-below check` in its place.",
      );
    if (project.wanted("@rsbuild/plugin-vue") || project.wanted("@rsbuild/plugin-svelte"))
      project.advice.add("The rule for Rsbuild does not cover components. Keep the macros in files that they import.");
  },
  verify(project, command) {
    if (command.program.text !== "rsbuild") return undefined;
    if (/^(?:preview|inspect)$/.test(verbOf(command))) return null;
    return verdict("compiles", !!command.exec || allHavePlugin(project, configOf(project, command, NAMES), RULE));
  },
  remove: (project) => removePlugin(project, configs(project), RULE),
};
