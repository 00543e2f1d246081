// tsup and its successor tsdown, which find their configuration alike, here or in a folder further out.
import { hasFlag } from "../commands.js";
import { allHavePlugin, configOf, removePlugin, setUpConfigs, type Plugin } from "../plugins.js";
import { scriptNames, type Project } from "../project.js";
import { verdict, type Tool } from "../tool.js";
import { VITE_PLUGIN } from "./vite.js";

const NO_DECLARATIONS =
  "tsup's declarations have `any` for a thread's type. Turn off its `dts`, and after tsup run:\n" +
  "above-below check --emitDeclarationOnly --outDir dist";

function libraryBundler(name: "tsup" | "tsdown", plugin: Plugin): Tool {
  const names = scriptNames(`${name}.config`);
  /** A new file would hide one further out, unless that is new as well. */
  function configs(project: Project): string[] {
    const own = project.configs(names, name);
    return own.length > 0 ? own : project.nearest(names).filter((file) => !project.isNew(file));
  }
  const losesTypes = (project: Project) =>
    name === "tsup" &&
    (project.runs(name).some((command) => hasFlag(command, /^--dts/)) ||
      configs(project).some((file) => /\bdts\s*:\s*(?:true|\{)/.test(project.peek(file))));
  return {
    name,
    package: name,
    find: (project) => project.configs(names).length > 0 || project.uses(name),
    add(project) {
      const files = configs(project);
      const scripts = files.filter((file) => !file.endsWith(".json"));
      const hasJson = project.has(`${name}.config.json`) || name in project.manifest;
      const isJson = files.length > 0 ? scripts.length < files.length : hasJson;
      setUpConfigs(project, scripts, plugin, !isJson && project.worksWith(name) && `${name}.config`);
      if (losesTypes(project)) project.advice.add(NO_DECLARATIONS);
      if (isJson) {
        project.advice.add(
          `JSON cannot hold a plugin. Move the settings for ${name} to ${name}.config.mjs, and run \`init\` again.`,
        );
      }
    },
    verify(project, command) {
      if (!new RegExp(`^${name}(?:-node)?$`).test(command.program.text)) return undefined;
      if (hasFlag(command, /^--no-config$/)) return verdict("compiles", false, "Take `--no-config` out of the script.");
      const files = configOf(project, command, project.nearest(names));
      const isSetUp = allHavePlugin(project, files, plugin);
      return isSetUp && losesTypes(project) ? { job: "compiles", macros: "unknown" } : verdict("compiles", isSetUp);
    },
    remove: (project) => removePlugin(project, project.configs(names, name), plugin),
  };
}

export const tsdown = libraryBundler("tsdown", VITE_PLUGIN);
export const tsup = libraryBundler("tsup", { entry: "above-below/esbuild", path: ["esbuildPlugins"] });
