// Vite, which also serves Vue, Svelte and SvelteKit, and the frameworks that hold its settings in their own.
import { posix } from "node:path";
import { verbOf, type Command } from "../commands.js";
import { allHavePlugin, configOf, removePlugin, setUpConfigs } from "../plugins.js";
import { scriptNames, type Project } from "../project.js";
import { verdict, type Tool } from "../tool.js";

export const VITE_PLUGIN = { entry: "above-below/vite", path: ["plugins"] };
const IN_FRAMEWORK = { ...VITE_PLUGIN, path: ["vite", "plugins"] };
/** They read vite.config.js. */
const PROGRAMS = ["vite", "vite-node", "react-router"];

/** `vite docs` looks for its configuration in that folder. */
const namesFor = (project: Project, command: Command) =>
  scriptNames(posix.join(project.folderGivenTo(command), "vite.config"));

function configs(project: Project): string[] {
  const inFolders = project.runs("vite").flatMap((command) => namesFor(project, command));
  return project.configs([...scriptNames("vite.config"), ...inFolders], "vite");
}

const servesPage = (project: Project) => project.uses("vite") && project.has("index.html");

export const vite: Tool = {
  name: "Vite",
  package: "vite",
  find: (project) => project.runs(...PROGRAMS).length + configs(project).length > 0 || servesPage(project),
  add(project) {
    setUpConfigs(project, configs(project), VITE_PLUGIN);
    for (const command of project.runs(...PROGRAMS).filter((it) => verbOf(it) !== "preview")) {
      const stem = posix.join(project.folderGivenTo(command), "vite.config");
      setUpConfigs(project, configOf(project, command, scriptNames(stem)), VITE_PLUGIN, stem);
    }
    if (configs(project).length === 0) setUpConfigs(project, [], VITE_PLUGIN, servesPage(project) && "vite.config");
  },
  verify(project, command) {
    if (!PROGRAMS.includes(command.program.text)) return undefined;
    if (/^(?:preview|optimize|typegen)$/.test(verbOf(command))) return null;
    return verdict(
      "compiles",
      allHavePlugin(project, configOf(project, command, namesFor(project, command)), VITE_PLUGIN),
    );
  },
  remove: (project) => removePlugin(project, configs(project), VITE_PLUGIN),
};

/** A framework whose `PROGRAM.config.js` has a `vite` key. */
export function viteFramework(program: string): Omit<Tool, "name"> {
  const names = scriptNames(`${program}.config`);
  return {
    find: (project) => project.runs(program).length + project.configs(names).length > 0,
    add: (project) => setUpConfigs(project, project.configs(names, program), IN_FRAMEWORK, `${program}.config`),
    verify(project, command) {
      // The type check is another tool's.
      if (command.program.text !== program || /check$/.test(verbOf(command))) return undefined;
      if (!/^(?:dev|build|generate)$/.test(verbOf(command))) return null;
      return verdict("compiles", allHavePlugin(project, configOf(project, command, names), IN_FRAMEWORK));
    },
    remove: (project) => removePlugin(project, project.configs(names, program), IN_FRAMEWORK),
  };
}

export const astro: Tool = { name: "Astro", ...viteFramework("astro") };
