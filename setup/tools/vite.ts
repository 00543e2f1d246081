// Vite, which also serves Vue, Svelte and SvelteKit, and the tools that are built on it.
import { posix } from "node:path";
import * as t from "@babel/types";
import { parseSource, type Source } from "../edit/source.js";
import { alternatives, nameOf, writtenValue } from "../edit/values.js";
import { setUpConfigs } from "../plugins.js";
import { scriptNames, unlessUnsafe, type Project } from "../project.js";

const PLUGIN = { entry: "above-below/vite", path: ["plugins"] };
const IN_FRAMEWORK = { ...PLUGIN, path: ["vite", "plugins"] };

function viteConfigs(project: Project): string[] {
  // `vite docs` looks for its configuration in that folder.
  const roots = project.runs("vite").flatMap(({ args }) => args.map(({ text }) => text));
  const inRoots = roots.flatMap((root) => project.configs(scriptNames(posix.join(root, "vite.config"))));
  return [...new Set([...project.configs(scriptNames("vite.config"), "vite"), ...inRoots])];
}

export function vite(project: Project): boolean {
  const files = viteConfigs(project);
  const isUsed = project.runs("vite").length > 0 || (project.uses("vite") && project.has("index.html"));
  const [folder = "."] = project.foldersGivenTo("vite");
  setUpConfigs(project, files, PLUGIN, isUsed && posix.join(folder, "vite.config"));
  return isUsed || files.length > 0;
}

export function vitest(project: Project): boolean {
  const files = project.configs(scriptNames("vitest.config"), "vitest");
  if (files.length === 0 && !project.uses("vitest")) return false;
  const shared = project.configs(scriptNames("vite.config"));
  // Vitest also looks in the folders further out.
  const outer = [...scriptNames("vitest.config"), ...scriptNames("vite.config")];
  const lacksFile = files.length + shared.length === 0 && !project.inherits(outer, "Run `init` in its folder.");
  setUpConfigs(project, files, PLUGIN, lacksFile && "vitest.config");
  for (const file of files.length > 0 ? files : shared) {
    if (!unlessUnsafe(() => hasSeparateProject(parseSource(file, project.read(file))))) continue;
    project.advice.add(
      `Each of the \`projects\` in ${file} needs \`extends: true\`, or \`aboveBelow()\` in its own \`plugins\`.`,
    );
  }
  for (const file of project.configs([...scriptNames("vitest.workspace"), "vitest.workspace.json"])) {
    if (project.peek(file).includes(PLUGIN.entry)) continue;
    project.advice.add(
      `Each of the projects in ${file} needs \`aboveBelow()\` in its own \`plugins\`, or in a file that it extends.`,
    );
  }
  return true;
}

/** Whether one of Vitest's `projects` may do without the file's plugins. */
function hasSeparateProject(source: Source): boolean {
  const extendsFile = (node: t.Node | null) => t.isObjectExpression(node) && !!writtenValue(node, "extends");
  const lists = source.nodes.flatMap((node) =>
    t.isObjectProperty(node) && nameOf(node) === "projects" ? alternatives(source, node.value) : [],
  );
  return lists.some((list) => !t.isArrayExpression(list) || !list.elements.every(extendsFile));
}

function framework(project: Project, name: string): boolean {
  const files = project.configs(scriptNames(`${name}.config`), name);
  const isUsed = project.runs(name).length > 0;
  setUpConfigs(project, files, IN_FRAMEWORK, isUsed && `${name}.config`);
  return isUsed || files.length > 0;
}

export const astro = (project: Project) => framework(project, "astro");

export function nuxt(project: Project): boolean {
  const isUsed = framework(project, "nuxt");
  if (isUsed) project.advice.add("Nuxt builds the `server` folder without Vite, so keep the macros out of it.");
  if (project.runs("nuxt", "nuxi").some(({ args }) => args[0]?.text === "typecheck"))
    project.advice.add(
      "`nuxt typecheck` does not know the macros. Use `above-below check --with vue-tsc -b --noEmit`.",
    );
  return isUsed;
}
