import * as t from "@babel/types";
import { parseSource, type Source } from "../edit/source.js";
import { alternatives, nameOf, writtenValue } from "../edit/values.js";
import { allHavePlugin, configOf, removePlugin, setUpConfigs } from "../plugins.js";
import { scriptNames, unlessUnsafe, type Project } from "../project.js";
import { verdict, type Tool } from "../tool.js";
import { VITE_PLUGIN } from "./vite.js";

const OWN = scriptNames("vitest.config");
/** Vitest takes the first that it finds, here or in a folder further out. */
const CONFIGS = [...OWN, ...scriptNames("vite.config")];

/** Whether one of Vitest's `projects` may do without the plugin. */
function hasSeparateProject(source: Source): boolean {
  const isSetUp = (node: t.Node | null) =>
    t.isObjectExpression(node) &&
    (!!writtenValue(node, "extends") || /aboveBelow/.test(source.text.slice(node.start!, node.end!)));
  const lists = source.nodes.flatMap((node) =>
    t.isObjectProperty(node) && nameOf(node) === "projects" ? alternatives(source, node.value) : [],
  );
  return lists.some((list) => !t.isArrayExpression(list) || !list.elements.every(isSetUp));
}

function adviceOnProjects(project: Project, files: string[]): string[] {
  const split = files.filter((file) => unlessUnsafe(() => hasSeparateProject(parseSource(file, project.read(file)))));
  const lists = project
    .configs([...scriptNames("vitest.workspace"), "vitest.workspace.json"])
    .filter((file) => !project.peek(file).includes(VITE_PLUGIN.entry));
  return [
    ...split.map(
      (it) => `Each of the \`projects\` in ${it} needs \`extends: true\`, or \`aboveBelow()\` in its own \`plugins\`.`,
    ),
    ...lists.map(
      (it) =>
        `Each of the projects in ${it} needs \`aboveBelow()\` in its own \`plugins\`, or in a file that it extends.`,
    ),
  ];
}

export const vitest: Tool = {
  name: "Vitest",
  package: "vitest",
  find: (project) => project.configs(OWN).length > 0 || project.uses("vitest"),
  add(project) {
    const files = project.configs(project.configs(CONFIGS).slice(0, 1), "vitest");
    const lacksFile =
      files.length === 0 && project.worksWith("vitest") && !project.inherits(CONFIGS, "Run `init` in its folder.");
    setUpConfigs(project, files, VITE_PLUGIN, lacksFile && "vitest.config");
    for (const advice of adviceOnProjects(project, files)) project.advice.add(advice);
  },
  verify(project, command) {
    if (command.program.text !== "vitest") return undefined;
    const files = configOf(project, command, project.nearest(CONFIGS));
    const [remedy] = adviceOnProjects(project, files);
    if (remedy) return { job: "compiles", macros: "unknown", remedy };
    return verdict("compiles", allHavePlugin(project, files, VITE_PLUGIN));
  },
  remove: (project) => removePlugin(project, project.configs(OWN, "vitest"), VITE_PLUGIN),
};
