// The bundlers that take Rollup's plugins, as Vite does.
import { hasFlag, type Command } from "../commands.js";
import { allHavePlugin, configOf, removePlugin, setUpConfigs } from "../plugins.js";
import { scriptNames, type Project } from "../project.js";
import { verdict, type Tool } from "../tool.js";
import { bundlesOutputOfTsc } from "../tsconfig.js";
import { VITE_PLUGIN } from "./vite.js";

const readsConfig = (command: Command) => hasFlag(command, /^(?:-[a-z]*c|--config)/);
const namesPlugin = (command: Command) => hasFlag(command, /above-below/);
const readsDisk = (project: Project, file: string) => project.peek(file).includes("@rollup/plugin-typescript");

function bundler(name: string, program: "rollup" | "rolldown"): Tool {
  const names = scriptNames(`${program}.config`);
  return {
    name,
    package: program,
    find: (project) => project.runs(program).length + project.configs(names).length > 0,
    add(project) {
      const files = project.configs(names, program);
      setUpConfigs(project, files, VITE_PLUGIN);
      const lacksPlugin = (it: Command) => !readsConfig(it) && !namesPlugin(it) && !bundlesOutputOfTsc(project, it);
      if (project.runs(program).some(lacksPlugin)) {
        project.advice.add(
          `A script runs ${program} without \`--config\`. Give it one that has the plugin of "${VITE_PLUGIN.entry}".`,
        );
      }
      for (const file of files.filter((it) => readsDisk(project, it))) {
        project.advice.add(
          `${file} uses @rollup/plugin-typescript, which reads files from disk and so skips the macros' plugin. ` +
            "Strip types with another, such as rollup-plugin-esbuild, and check them with `above-below check`.",
        );
      }
    },
    verify(project, command) {
      if (command.program.text !== program) return undefined;
      if (!readsConfig(command) && bundlesOutputOfTsc(project, command)) return null;
      const files = readsConfig(command) ? configOf(project, command, names) : [];
      const isSetUp = namesPlugin(command) || allHavePlugin(project, files, VITE_PLUGIN);
      return verdict("compiles", isSetUp && !files.some((file) => readsDisk(project, file)));
    },
    remove: (project) => removePlugin(project, project.configs(names, program), VITE_PLUGIN),
  };
}

export const rollup = bundler("Rollup", "rollup");
export const rolldown = bundler("Rolldown", "rolldown");
