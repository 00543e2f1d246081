// Vite, which also serves Vue, Svelte and SvelteKit, and the tools that are built on it.
import { posix } from "node:path";
import { setUpConfigs } from "../plugins.js";
import { scriptNames, type Project } from "../project.js";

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
  setUpConfigs(project, files, PLUGIN, isUsed && "vite.config");
  return isUsed || files.length > 0;
}

export function vitest(project: Project): boolean {
  const files = project.configs(scriptNames("vitest.config"), "vitest");
  if (files.length === 0 && !project.uses("vitest")) return false;
  const shared = project.configs(scriptNames("vite.config"));
  setUpConfigs(project, files, PLUGIN, shared.length === 0 && "vitest.config");
  for (const file of files.length > 0 ? files : shared) {
    const text = project.peek(file);
    const [, projects] = text.split(/\bprojects\s*:/);
    const count = (pattern: RegExp) => projects?.match(pattern)?.length ?? 0;
    if (projects === undefined || count(/\bextends\s*:/g) >= Math.max(1, count(/\btest\s*:/g))) continue;
    project.advice.add(
      `Each of the \`projects\` in ${file} needs \`extends: true\`, or \`aboveBelow()\` in its own \`plugins\`.`,
    );
  }
  return true;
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
